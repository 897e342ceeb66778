import { stripVTControlCharacters } from "node:util";

export interface Tally {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

/** A stage that is one check. */
export function tallyOfCheck(succeeded: boolean): Tally {
  return { passed: succeeded ? 1 : 0, failed: succeeded ? 0 : 1, skipped: 0 };
}

/** Reads mocha's summary. A run that crashed, or that ran no test, has failed whatever it printed. */
export function tallyOfMocha(output: string, succeeded: boolean): Tally {
  const summary = /^ +(\d+) passing \(\w+\)\s*?(?:\n +(\d+) pending\s*?)?(?:\n +(\d+) failing)?$/gm;
  const last = [...stripVTControlCharacters(output).replaceAll("\r", "").matchAll(summary)].at(-1);
  const [passed, skipped, failed] = [1, 2, 3].map((group) => Number(last?.[group] ?? 0));
  return { passed, skipped, failed: succeeded && passed > 0 ? failed : Math.max(failed, 1) };
}

export function sumOf(tallies: readonly Tally[]): Tally {
  const sum = (field: keyof Tally): number => tallies.reduce((total, tally) => total + tally[field], 0);
  return { passed: sum("passed"), failed: sum("failed"), skipped: sum("skipped") };
}
