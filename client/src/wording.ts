/** "1 state", "6,220 states". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "2 shift/reduce, 1 reduce/reduce", or "no conflicts". */
export function conflictCounts({ shiftReduce, reduceReduce }: { shiftReduce: number; reduceReduce: number }): string {
  const kinds = [
    shiftReduce > 0 && `${shiftReduce.toLocaleString("en")} shift/reduce`,
    reduceReduce > 0 && `${reduceReduce.toLocaleString("en")} reduce/reduce`,
  ];
  return kinds.filter(Boolean).join(", ") || "no conflicts";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
