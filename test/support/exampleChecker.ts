// Holds `check --json` to the promises of docs/command-line.md, from the JSON alone.
import assert from "node:assert/strict";
import { naiveLr1 } from "./naiveLr1";

const DOT = { dot: true };
const leaves = (tree) => (tree.children ? tree.children.flatMap(leaves) : [tree.dot ? DOT : tree]);
const withoutDot = (tree) =>
  tree.children ? [tree.production, tree.children.filter((child) => !child.dot).map(withoutDot)] : tree;

function checkDerivation(productions, { prefix, derivation }, action, lookahead) {
  const symbolOf = (tree) => (tree.children ? productions[tree.production].lhs : tree);
  for (const pending = [derivation]; pending.length > 0;) {
    const { production, children } = pending.pop();
    const { rhs } = productions[production];
    assert.deepEqual(children.filter((child) => !child.dot).map(symbolOf), rhs, "a node is one of the productions");
    const dot = children.findIndex((child) => child.dot);
    if (dot >= 0 && action[0] === "s")
      assert.equal(children[dot + 1], lookahead, "the dot stands before the shifted token");
    else if (dot >= 0)
      assert.deepEqual([production, dot], [action === "acc" ? 0 : Number(action.slice(1)), rhs.length]);
    pending.push(...children.filter((child) => child.children));
  }
  const all = leaves(derivation);
  const dot = all.indexOf(DOT);
  assert.equal(all.filter((leaf) => leaf === DOT).length, 1, "one dot");
  assert.ok(dot <= prefix.length);
  assert.deepEqual(all.slice(0, dot), prefix.slice(prefix.length - dot), "the leaves before the dot end the prefix");
  assert.equal(all[dot + 1] ?? lookahead, lookahead, "the leaf after the dot is the lookahead");
}

/** `itemsOf(state)` gives the state's items as "production.dot". Returns how many examples were checked. */
export function checkExamples(file, itemsOf) {
  const { productions, conflicts, method } = file;
  const lr1 = naiveLr1(productions, file.dialect === "yacc" ? "$end" : "$");
  for (const { state, lookahead, actions, verdict, examples } of conflicts) {
    const where = `state ${state} on ${lookahead}: ${actions}`;
    assert.equal(examples.length, 2, where);
    examples.forEach((example, side) => {
      const items = lr1.after(example.prefix);
      assert.equal(lr1.coreOf(items), itemsOf(state).sort().join(" "), `the prefix leads to ${where}`);
      const mayBeImpossible = verdict === "method" && (method === "lr0" || method === "slr1");
      assert.ok(mayBeImpossible || lr1.allows(items, actions[side], lookahead), `the lookahead is real, ${where}`);
      if (example.derivation) checkDerivation(productions, example, actions[side], lookahead);
    });
    if (verdict !== "method") assert.deepEqual(examples[0].prefix, examples[1].prefix, `one prefix, ${where}`);
    if (verdict !== "ambiguous") continue;
    const [a, b] = examples.map(({ derivation }) => derivation);
    assert.equal(productions[a.production].lhs, productions[b.production].lhs, `the same root, ${where}`);
    assert.deepEqual(leaves(a), leaves(b), `the same leaves, ${where}`);
    assert.notDeepEqual(withoutDot(a), withoutDot(b), `two different trees, ${where}`);
  }
  return conflicts.length * 2;
}
