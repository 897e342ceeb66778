import { Analysis } from "../../server/src/features/analysis";
import { checkFile } from "../../server/src/features/check";

/** `check --json` on one text, with what the independent checker needs. */
export function checked(text, { examples = "full", ...options } = {}) {
  const analysis = new Analysis(text, options);
  const result = checkFile(analysis, { examples });
  const itemsOf = (state) => {
    const { automaton } = analysis.table();
    return automaton.closure(state).map((item) => `${automaton.items.production[item]}.${automaton.items.dot(item)}`);
  };
  const file = result.json("test");
  const messages = (code) => file.diagnostics.filter((each) => each.code === code).map(({ message }) => message);
  return { analysis, result, file, itemsOf, messages };
}
