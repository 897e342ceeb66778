import type { Dialect } from "../../grammar/reading";
import { EMPTY_INDEX } from "../../grammar/sourceIndex";

export const foreign: Dialect = {
  name: "foreign",
  recognises: () => false,
  read: () => ({ dialect: "foreign", grammar: undefined, problems: [], hasGaps: true, index: () => EMPTY_INDEX }),
};
