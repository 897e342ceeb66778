import type { Dialect } from "../../grammar/reading";
import { EMPTY_INDEX } from "../../grammar/sourceIndex";

export const yacc: Dialect = {
  name: "yacc",
  recognises: () => false,
  read: () => ({ dialect: "yacc", grammar: undefined, problems: [], hasGaps: true, index: () => EMPTY_INDEX }),
};
