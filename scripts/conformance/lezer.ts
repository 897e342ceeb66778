import { setImmediate } from "node:timers/promises";
import { markerMutants, OFFICIAL_GRAMMARS, officialGrammar } from "./lezerMutants";
import { cachedVerdict } from "./lezerOracle";
import { ownVerdict } from "./lezerVerdict";

/** The generator passes inherited tags on too late (docs/lezer.md), which in Java splits some states that are equal. */
const STATES_DIFFER = new Set(["java"]);

/** Each official grammar, whole and without each marker, against the generator. True if all verdicts agree. */
export async function runLezerConformance(): Promise<boolean> {
  let differences = 0;
  for (const name of OFFICIAL_GRAMMARS) {
    const original = officialGrammar(name);
    const mutants = markerMutants(original);
    const faults: string[] = [];
    let conflicting = 0;
    for (const { label, text } of [{ label: "nothing", text: original }, ...mutants]) {
      const [expected, own] = [cachedVerdict(text), ownVerdict(text)];
      if (expected.verdict === "conflict") conflicting++;
      if (own.verdict !== expected.verdict) {
        faults.push(`without ${label}: ${own.verdict}, but the generator says ${expected.verdict}`);
      } else if (expected.verdict === "ok" && own.states !== expected.states && !STATES_DIFFER.has(name)) {
        faults.push(`without ${label}: ${own.states} states, but the generator has ${expected.states}`);
      }
      // Lets the output through.
      await setImmediate();
    }
    const outcome = faults.length === 0 ? "ok  " : "FAIL";
    console.log(`${outcome} @lezer/${name}: ${mutants.length} markers deleted in turn, ${conflicting} conflict`);
    for (const fault of faults) console.log(`     ${fault}`);
    differences += faults.length;
  }
  return differences === 0;
}
