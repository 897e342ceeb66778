import { NONE } from "../../base/ids";
import type { Span } from "../../base/text";

const [DOLLAR, ZERO, NINE] = Array.from("$09", (one) => one.charCodeAt(0));
/** The greatest `$n` that has a bit in a small integer. */
const LAST_PLAIN = 29;

/**
 * Nearly every action holds only `$$`, `@$` and small numbers that are in range. This tells so without scanning the
 * code or allocating. Ask about a text's actions in their order, and no part of it is searched twice.
 */
export class PlainValues {
  /** The next `$` and `@` at or after the last action seen. */
  private readonly next = { $: -1, "@": -1 };

  constructor(private readonly text: string) {}

  /** The values that an action after `holder` symbols uses as bits, `$$` being the lowest; `NONE` if one is not plain. */
  in(code: Span, holder: number): number {
    return this.references("@", code, holder) === NONE ? NONE : this.references("$", code, holder);
  }

  private references(sigil: "$" | "@", code: Span, holder: number): number {
    const { text } = this;
    let used = 0;
    let at = this.next[sigil] < code.start ? this.find(sigil, code.start) : this.next[sigil];
    for (; at < code.end; at = this.find(sigil, at)) {
      let character = text.charCodeAt(++at);
      if (character === DOLLAR) {
        used |= 1;
        at++;
        continue;
      }
      let number = 0;
      for (; character >= ZERO && character <= NINE; character = text.charCodeAt(++at))
        number = number * 10 + character - ZERO;
      if (number === 0 && sigil === "$" && text[at - 2] === "@") continue;
      if (number < 1 || number > Math.min(holder, LAST_PLAIN)) return NONE;
      used |= 1 << number;
    }
    return used;
  }

  private find(sigil: "$" | "@", from: number): number {
    const found = this.text.indexOf(sigil, from);
    return (this.next[sigil] = found < 0 ? this.text.length : found);
  }
}
