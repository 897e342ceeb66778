import type { Analysis } from "./analysis";
import type { Requests } from "./protocol";

/** The conflict requests also need the background search, so the worker answers them itself. */
export type ViewName = Exclude<keyof Requests, "lrLens/conflicts" | "lrLens/conflict" | "lrLens/searchLonger">;

/** Each is called only for an analysis with a grammar, and may throw `LimitExceeded`. */
export const VIEWS: {
  [Name in ViewName]: (analysis: Analysis, params: Requests[Name]["params"]) => Requests[Name]["result"];
} = {};
