/** A name, a character or a string as it is typed. */
export type SpellingId = number;

/**
 * Numbers the spellings in a text. The readings of its later versions add to the same numbers, so a rule that they
 * share can name its symbols without holding those of any one reading.
 */
export class Spellings {
  readonly texts: string[] = [];
  private readonly ids = new Map<string, SpellingId>();

  find(text: string): SpellingId | undefined {
    return this.ids.get(text);
  }

  idOf(text: string): SpellingId {
    const known = this.ids.get(text);
    if (known !== undefined) return known;
    // A slice of a string keeps the whole alive, which here would be a version of the file.
    const copy = ` ${text}`.slice(1);
    this.ids.set(copy, this.texts.length);
    return this.texts.push(copy) - 1;
  }
}
