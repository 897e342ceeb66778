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

/** For the server, before it starts its worker. A worker's `resourceLimits` has neither setting. */
export function tuneHeaps(): void {
  // With V8's default, a large grammar costs a full collection at every edit.
  setFlagsFromString("--initial-old-space-size=64");
  // By default a heap may grow to four times what is alive, with the readings of earlier texts.
  setFlagsFromString("--heap-growing-percent=50");
}
