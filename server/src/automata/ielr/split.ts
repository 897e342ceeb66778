import type { ResolutionPolicy } from "../../grammar/policy";
import type { Automaton } from "../automaton";
import type { Engine } from "../engine";

export function splitStates(_engine: Engine, _policy: ResolutionPolicy): Automaton {
  throw new Error("IELR(1) is not built yet.");
}
