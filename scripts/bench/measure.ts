import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../scratch";

const scratch = scratchFolder().path;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function runTimed(command: string, args: readonly string[]): { ms: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (error) throw error;
  return { ms: performance.now() - start, stdout, stderr };
}

/** Bison's fastest check of a Yacc text. */
export function runBison(text: string, ...flags: string[]): ReturnType<typeof runTimed> {
  const path = join(scratch, "peer.y");
  writeFileSync(path, text);
  return runTimed("bison", ["-fsyntax-only", ...flags, path]);
}

/** Resident memory of a process, now and at its peak. Linux only. */
export function megabytesOf(pid: number): { now: number; peak: number } {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  const field = (name: string): number => Math.round(Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)![1]) / 1024);
  return { now: field("VmRSS"), peak: field("VmHWM") };
}

export const ms = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

/** Prints a Markdown table row by row, as the figures come in. */
export function printTable(title: string, ...columns: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
  return row;
}

export function comparison(ours: number, peer: number): string[] {
  return [ms(ours), ms(peer), (ours / peer).toFixed(ours / peer < 0.1 ? 3 : 2)];
}
