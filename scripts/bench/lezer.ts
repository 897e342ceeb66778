import { buildParserFile } from "@lezer/generator";
import { readFileSync } from "node:fs";
import { comparison, median, megabytesOf, printTable } from "./measure";
import { Typist } from "./typist";

/** For each official grammar: a rule whose alternatives the edit joins. */
const HOSTS = { javascript: "statement" };

function generatorTime(text: string): number {
  const start = performance.now();
  try {
    buildParserFile(text, { warn: () => undefined });
  } catch (error) {
    if (String(error).includes("conflict")) return performance.now() - start;
    throw error;
  }
  throw new Error("The generator found no conflict.");
}

export async function benchLezer(): Promise<void> {
  const row = printTable(
    "Lezer: an edit that adds a conflict",
    "grammar",
    "states",
    "LR Lens",
    "warm generator",
    "ratio",
    "peak memory",
  );
  for (const [language, host] of Object.entries(HOSTS)) {
    const name = `${language}.grammar`;
    const text = readFileSync(`node_modules/@lezer/${language}/src/${name}`, "utf8");
    const opening = new RegExp(`^${host}(\\[.*\\])? *\\{`, "m").exec(text)!;
    const slot = opening.index + opening[0].length;
    const typist = await Typist.open({ name, before: `${text.slice(0, slot)}\n`, after: `\n${text.slice(slot)}` });
    const { status } = await typist.client.settled(typist.uri);
    const [ours, peer]: number[][] = [[], []];
    for (let edit = 0; edit < 9; edit++) {
      const token = `"\\u00a7${edit}"`;
      const time = await typist.timeEdit(`ProbeA { ${token} } | ProbeB { ${token} } |`, "Probe");
      await typist.rest();
      if (edit < 5) continue;
      ours.push(time);
      peer.push(generatorTime(typist.text));
    }
    // The generator's first run warms it.
    const times = comparison(median(ours), median(peer.slice(1)));
    row(name, status.counts!.states, ...times, `${megabytesOf(typist.client.pid).peak} MB`);
    await typist.client.stop();
  }
}
