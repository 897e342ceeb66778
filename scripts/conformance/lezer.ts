import { Analysis } from "../../server/src/features/analysis";
import { markerMutants, OFFICIAL_GRAMMARS, officialGrammar } from "./lezerMutants";
import { cachedVerdict } from "./lezerOracle";

export async function runLezerConformance(): Promise<boolean> {
  return OFFICIAL_GRAMMARS.flatMap((name) => markerMutants(officialGrammar(name))).every(
    ({ text }) => (cachedVerdict(text).verdict === "conflict") === new Analysis(text).table().rivalries.length > 0,
  );
}
