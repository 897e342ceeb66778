import type { Rule } from "../../../grammar/model";

/** Levels lie this far apart, which leaves room for `@left` just above each and `@right` just below. */
export const LEVEL_STEP = 4;

/** What the markers in one gap amount to. Zero is "none". */
export interface Rank {
  readonly precedence: number;
  readonly cut: number;
  /** Of the `~` markers, ascending. */
  readonly tags: readonly number[];
}

export interface MarkedProduction extends Rule {
  /** One for the gap before each symbol, and one for the gap after the last. */
  readonly ranks: readonly Rank[];
  /** Reductions are entered into the table in this order. */
  readonly order: number;
  readonly skip: number;
  readonly isOfRepetition: boolean;
  /** Its rule has unreadable text with markers in it, or is named in such text. */
  readonly isNearLostMarkers: boolean;
}

/** All that decides between actions, and none of the text. */
export interface MarkedGrammar {
  readonly productions: readonly MarkedProduction[];
  readonly symbolNames: readonly string[];
  /** From the lowest level up. */
  readonly levelNames: readonly string[];
  /** An item's attributes are its inherited tags, then the skip sets that may follow it. */
  readonly tagNames: readonly string[];
  readonly skipCount: number;
}

export function rankKey({ precedence, cut, tags }: Rank): string {
  return precedence === 0 && cut === 0 && tags.length === 0 ? "" : `${precedence}/${cut}/${tags.join("+")}`;
}
