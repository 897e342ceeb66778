/** The names whose values are true. */
export function classNames(always: string, names: Record<string, unknown>): string {
  return [always, ...Object.keys(names).filter((name) => names[name])].join(" ");
}
