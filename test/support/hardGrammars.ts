/** The LR(0) automaton must remember which of the n letters it has seen: 2ⁿ states. */
export function exponentialGrammar(n) {
  const letters = Array.from({ length: n }, (_, at) => at);
  const others = (skipped) => letters.filter((at) => at !== skipped).map((at) => `t${at} n${skipped}`);
  return `s -> ${letters.map((at) => `n${at}`).join(" | ")}\n${letters.map((at) => `n${at} -> ${others(at).join(" | ")} | end${at}`).join("\n")}`;
}
