/** Earley's recogniser, which shares nothing with the LR engine. The input may hold nonterminals. */
export function earley(productions, start, input) {
  const sets = Array.from({ length: input.length + 1 }, () => new Map());
  const add = (at, production, dot, origin) =>
    sets[at].set(`${production} ${dot} ${origin}`, { production, dot, origin });
  const predict = (at, symbol) => productions.forEach(({ lhs }, index) => lhs === symbol && add(at, index, 0, at));
  predict(0, start);
  sets.forEach((set, at) => {
    // Repeating until nothing is added takes care of empty productions.
    for (let size = -1; size !== set.size;) {
      size = set.size;
      for (const { production, dot, origin } of set.values()) {
        const { lhs, rhs } = productions[production];
        if (dot < rhs.length) {
          predict(at, rhs[dot]);
          if (rhs[dot] === input[at]) add(at + 1, production, dot + 1, origin);
          continue;
        }
        for (const parent of sets[origin].values()) {
          if (productions[parent.production].rhs[parent.dot] !== lhs) continue;
          add(at, parent.production, parent.dot + 1, parent.origin);
        }
      }
    }
  });
  const last = [...sets[input.length].values()];
  return {
    accepts: last.some(({ production, dot, origin }) => {
      const { lhs, rhs } = productions[production];
      return lhs === start && dot === rhs.length && origin === 0;
    }),
    /** The symbols that can come next. */
    next: new Set(last.flatMap(({ production, dot }) => productions[production].rhs[dot] ?? [])),
    /** How many symbols of the input begin some sentence. */
    viable: sets.findLastIndex((set) => set.size > 0),
  };
}
