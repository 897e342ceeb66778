const ESCAPE_LETTERS = "abtnvfr";
const FIRST_LETTERED_CODE = 7;
const CHARACTER = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))|[^]/gu;

/** The character codes between a literal's quotes, or the first escape that stands for no byte. */
export function decodeLiteral(literal: string): { codes: number[] } | { badEscape: string } {
  const codes: number[] = [];
  for (const [written, octal, hex, short, long, letter] of literal.slice(1, -1).matchAll(CHARACTER)) {
    if (written[0] !== "\\") {
      codes.push(written.codePointAt(0)!);
      continue;
    }
    const code = letter ? codeOfLetter(letter) : octal ? parseInt(octal, 8) : parseInt(hex ?? short ?? long, 16);
    if (code < 1 || code > 255) return { badEscape: written };
    codes.push(code);
  }
  return { codes };
}

function codeOfLetter(letter: string): number {
  if (ESCAPE_LETTERS.includes(letter)) return FIRST_LETTERED_CODE + ESCAPE_LETTERS.indexOf(letter);
  return "\\'\"?".includes(letter) ? letter.charCodeAt(0) : 0;
}

/** The one spelling by which Bison shows a character token, however it was written. */
export function characterName(code: number): string {
  const character = String.fromCodePoint(code);
  const letter = code >= FIRST_LETTERED_CODE ? ESCAPE_LETTERS.at(code - FIRST_LETTERED_CODE) : undefined;
  if (letter) return `'\\${letter}'`;
  if (character === "'" || character === "\\") return `'\\${character}'`;
  return code < 32 || (code > 126 && code < 256) ? `'\\${code.toString(8).padStart(3, "0")}'` : `'${character}'`;
}
