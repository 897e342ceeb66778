import fc from "fast-check";

/** Builds a text from a stream of random numbers. */
function generated(write) {
  return fc.array(fc.nat(999_999), { minLength: 400, maxLength: 400 }).map((numbers) => {
    let at = 0;
    const below = (bound) => numbers[at++ % numbers.length] % bound;
    const pick = (...options) => options[below(options.length)];
    const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
    return write({ below, pick, some });
  });
}

/** Grammars over a few literals. `names` are the rules, and `markers` what may stand in a gap. */
export function randomRules({ names, markers = [], props = [], skips = false }) {
  return generated(({ below, pick, some }) => {
    const gap = () => (markers.length > 0 && below(3) === 0 ? `${pick(...markers)} ` : "");
    const term = (depth) => {
      const kind = below(depth > 0 ? 20 : 14);
      if (kind < 9) return pick('"a"', '"b"', '"c"', '"d"', '"e"');
      if (kind < 14) return pick(...names);
      if (kind < 16) return term(depth - 1) + pick("?", "*", "+", "+");
      if (kind < 17) return `(${choice(depth - 1)})`;
      if (kind < 18) return `${pick("List", "pair")}<${term(depth - 1)}>`;
      return kind < 19 ? `${pick("N", "n")} { ${choice(depth - 1)} }` : "()";
    };
    const sequence = (depth) => some(1, 3, () => gap() + term(depth)).join(" ") + ` ${gap()}`;
    const choice = (depth) => some(1, depth + 1, () => sequence(depth)).join("| ");
    const rules = names.map((name) => {
      const rule = `${name}${props.length > 0 && below(4) === 0 ? pick(...props) : ""} { ${choice(1)}}`;
      return skips && below(4) === 0 ? `@skip { ${pick("", '"_"', '"_" | "#" "a"?')} } { ${rule} }` : rule;
    });
    return [
      "@precedence { high @left, middle @right, low, cut @cut }",
      skips ? '@skip { " " }' : "",
      `@top T { ${choice(2)}}`,
      ...rules,
      'List<x> { x ("," x)* } pair<x> { x x }',
    ].join("\n");
  });
}

/** Grammars whose rules are harmless, and whose tokens may well overlap. */
export const randomTokens = generated(({ below, pick, some }) => {
  const pattern = (depth) => {
    const kind = below(depth > 0 ? 14 : 9);
    if (kind < 5) return pick('"a"', '"b"', '"c"', '"ab"', '"1"', '"😀"');
    if (kind < 8) return pick("$[a-c]", "$[bc1]", "@digit", "![a-z]", "$[\\u{1f000}-\\u{1f7ff}]", "@eof", "_");
    if (kind < 9) return pick("part", "twice<'a'>", '"x"', '"y"');
    if (kind < 12) return `(${pattern(depth - 1)} ${pattern(depth - 1)}${pick("?", "*", "+", "")})`;
    return kind < 13 ? `(${pattern(depth - 1)} | ${pattern(depth - 1)})` : pattern(depth - 1) + pick("+", "+", "*");
  };
  const token = () => pick("A", "B", "C", '"a"', '"ab"', "E", "L", "M", '@specialize<A, "k">');
  const main = () => pick("A", "B", "C", '"a"', '"ab"');
  const isLocal = below(4) === 0;
  const local = `L { ${pattern(1)} } M { ${pattern(1)} } ${pick("", "", "@precedence { L, M }")}`;
  return [
    `@top T { ${some(1, 3, (_, at) => `"${"<=>"[at]}" (${[...new Set(some(1, 3, token))].join(" | ")}) ${pick("", '";"')}`).join(" | ")} }`,
    pick("", "", "", "@skip { C }", '@skip { " " }'),
    `@external tokens external from "none" { E ${pick("", "", "@conflict { B }")} }`,
    isLocal ? `@local tokens { ${local} }` : "",
    `@tokens { ${["A", "B", "C"].map((name) => `${name} { ${pattern(2)} }`).join(" ")} ${isLocal ? "" : local}`,
    `part { "b" ${pick("", "part?", "part?", '(part "c")?')} } twice<x> { x x }`,
    ...some(0, 2, () => `@precedence { ${[...new Set(some(2, 3, main))].join(", ")} }`),
    below(8) === 0 ? "@conflict { A, B } }" : "}",
  ].join("\n");
});
