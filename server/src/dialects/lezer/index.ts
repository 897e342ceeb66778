import type { Dialect } from "../../grammar/reading";
import { EMPTY_INDEX } from "../../grammar/sourceIndex";

export const lezer: Dialect = {
  name: "lezer",
  recognises: () => false,
  read: () => ({ dialect: "lezer", grammar: undefined, problems: [], hasGaps: true, index: () => EMPTY_INDEX }),
};
