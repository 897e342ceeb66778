import type { Survey } from "../grammar/survey";
import type { Table } from "./table";

export function surveyOf(table: Table): Survey {
  const { automaton, lookaheads } = table;
  const { items, cores } = automaton;
  return {
    stateCount: table.stateCount,
    core: (state) => automaton.core[state],
    kernel: (core) => Array.from(cores.kernels.of(core), (item) => items.dotted(item)),
    liveTokens: (state) => table.liveTokens(state),
    attributes: (state, { production, dot }) => lookaheads.attributes(state, items.first[production] + dot),
    *decisions() {
      for (const [state, cells] of table.settled) {
        for (const [token, { decisions }] of cells)
          for (const decision of decisions) yield { ...decision, state, token };
      }
    },
  };
}
