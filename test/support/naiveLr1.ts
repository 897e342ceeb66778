// Canonical LR(1) as a textbook writes it, on the JSON productions alone. It shares no code with the engine.

export function naiveLr1(productions, end = "$") {
  const heads = new Map();
  productions.forEach(({ lhs }, number) => heads.set(lhs, [...(heads.get(lhs) ?? []), number]));
  const nullable = new Set();
  const first = new Map([...heads.keys()].map((head) => [head, new Set()]));
  const firstOf = (symbols) => {
    const tokens = new Set();
    for (const symbol of symbols) {
      for (const token of first.get(symbol) ?? [symbol]) tokens.add(token);
      if (!nullable.has(symbol)) break;
    }
    return tokens;
  };
  const size = () => [...first.values()].reduce((sum, set) => sum + set.size, nullable.size);
  for (let before = -1; before !== size();) {
    before = size();
    for (const { lhs, rhs } of productions) {
      if (rhs.every((symbol) => nullable.has(symbol))) nullable.add(lhs);
      for (const token of firstOf(rhs)) first.get(lhs).add(token);
    }
  }

  /** An item set maps "production.dot" to its lookaheads. */
  const parse = (item) => item.split(".").map(Number);
  function close(items) {
    const pending = [...items.keys()];
    while (pending.length > 0) {
      const item = pending.pop();
      const [production, dot] = parse(item);
      const [next, ...rest] = productions[production].rhs.slice(dot);
      if (!heads.has(next)) continue;
      const tokens = [...firstOf(rest), ...(rest.every((symbol) => nullable.has(symbol)) ? items.get(item) : [])];
      for (const number of heads.get(next)) {
        const known = items.get(`${number}.0`);
        if (known && tokens.every((token) => known.has(token))) continue;
        items.set(`${number}.0`, new Set([...(known ?? []), ...tokens]));
        pending.push(`${number}.0`);
      }
    }
    return items;
  }
  const nextOf = (item) => productions[parse(item)[0]].rhs[parse(item)[1]];
  const gotos = new WeakMap();
  function goto(items, symbol) {
    if (!gotos.has(items)) gotos.set(items, new Map());
    if (!gotos.get(items).has(symbol)) {
      const moved = [...items].filter(([item]) => nextOf(item) === symbol);
      const kernel = new Map(
        moved.map(([item, tokens]) => [`${parse(item)[0]}.${parse(item)[1] + 1}`, new Set(tokens)]),
      );
      gotos.get(items).set(symbol, close(kernel));
    }
    return gotos.get(items).get(symbol);
  }
  const start = close(new Map(heads.get(productions[0].lhs).map((number) => [`${number}.0`, new Set([end])])));
  const coreOf = (items) => [...items.keys()].sort().join(" ");
  const keyOf = (items) =>
    [...items]
      .map(([item, tokens]) => `${item}:${[...tokens].sort()}`)
      .sort()
      .join(" ");

  return {
    nullable,
    first,
    coreOf,
    keyOf,
    /** The items that are valid after the prefix; none if it is not viable. */
    after: (prefix) => prefix.reduce(goto, start),
    /** Whether the item set has this action ("s…", "rN" or "acc") on the token. */
    allows(items, action, token) {
      if (action[0] === "s") return [...items.keys()].some((item) => nextOf(item) === token);
      const production = action === "acc" ? 0 : Number(action.slice(1));
      return items.get(`${production}.${productions[production].rhs.length}`)?.has(token) ?? false;
    },
    /** Breadth first, each with the length of its shortest prefix. */
    states() {
      const found = new Map([[keyOf(start), { items: start, depth: 0 }]]);
      for (const { items, depth } of found.values()) {
        for (const symbol of new Set([...items.keys()].map(nextOf))) {
          const target = symbol === undefined ? start : goto(items, symbol);
          if (!found.has(keyOf(target))) found.set(keyOf(target), { items: target, depth: depth + 1 });
        }
      }
      return [...found.values()];
    },
  };
}
