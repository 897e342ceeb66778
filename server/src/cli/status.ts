/** The exit statuses of docs/command-line.md. Of several, the highest counts. */
export const STATUS = { clean: 0, problems: 1, refused: 2 } as const;
export type ExitStatus = (typeof STATUS)[keyof typeof STATUS];

export function worseOf(a: ExitStatus, b: ExitStatus): ExitStatus {
  return a > b ? a : b;
}

/** The command cannot do what was asked; the message says why, to the user. */
export class Refusal extends Error {}

/** "ENOENT: no such file or directory, open 'x'" says only "no such file or directory". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}
