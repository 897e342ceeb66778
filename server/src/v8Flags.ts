import { setFlagsFromString } from "node:v8";

/**
 * By default V8 inlines so much that compiling takes as long as a search does, or a dozen edits. The code is then a little
 * slower once warm. Call this before loading cached code, which is refused under other flags than it was made with.
 */
export function compileSooner(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120");
}

/** For a short run, nearly all of whose objects stay alive: doubling the young space step by step copies them often. */
export function growSooner(): void {
  setFlagsFromString("--semi-space-growth-factor=16");
}

/** In megabytes. A text longer than PostgreSQL's leaves more behind at each edit, and gets room in proportion. */
const OLD_SPACE = { least: 64, most: 512, longestForLeast: 500_000, charactersPerMegabyte: 2000 };

/** For the server, before it starts its worker on a first text. A worker's `resourceLimits` has neither setting. */
export function tuneHeaps(textLength: number): void {
  const { least, most, longestForLeast, charactersPerMegabyte } = OLD_SPACE;
  const room = Math.min(most, least + Math.floor(Math.max(0, textLength - longestForLeast) / charactersPerMegabyte));
  // With V8's default, a large grammar costs a full collection at every edit.
  setFlagsFromString(`--initial-old-space-size=${room}`);
  // By default a heap may grow to four times what is alive, with the readings of earlier texts.
  setFlagsFromString("--heap-growing-percent=50");
}
