import type { Dialect } from "../../grammar/reading";
import { EMPTY_INDEX } from "../../grammar/sourceIndex";

export const plain: Dialect = {
  name: "plain",
  recognises: () => true,
  read: () => ({ dialect: "plain", grammar: undefined, problems: [], hasGaps: true, index: () => EMPTY_INDEX }),
};
