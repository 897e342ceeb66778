import { setTimeout as sleep } from "node:timers/promises";
import { comparison, median, megabytesOf, ms, printTable, runBison } from "./measure";
import { floodRules, multiplied, probeRules, type Subject } from "./subject";
import { Typist } from "./typist";

/** V8 optimises code by how long it has run, so a small grammar takes more edits to warm the server. */
const WARM_UP = { edits: 10, ms: 6000 };
const ROUNDS = 31;
let edits = 0;

const probe = (typist: Typist, subject: Subject): Promise<number> =>
  typist.timeEdit(probeRules(subject, ++edits), `"probe-${edits}"`);

async function warm(typist: Typist, edit: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  for (let count = 0; count < WARM_UP.edits || performance.now() - start < WARM_UP.ms; count++) {
    await edit();
    await typist.rest();
  }
}

/** Median times of an edit and of Bison on the same text, run turn about. */
async function race(
  typist: Typist,
  subject: Subject,
  edit: () => Promise<number>,
  rounds = ROUNDS,
): Promise<[number, number]> {
  await warm(typist, edit);
  const [ours, peer]: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    ours.push(await edit());
    await typist.rest();
    peer.push(runBison(subject.peerHeader + typist.text).ms);
  }
  return [median(ours), median(peer)];
}

/** Whether Bison gets as far as the automaton; it stops early on a file for another generator. */
function bisonBuilds(subject: Subject): boolean {
  const text = subject.peerHeader + subject.before + probeRules(subject, 0) + subject.after;
  return runBison(text).stderr.includes("shift/reduce");
}

export async function benchEachGrammar(subjects: readonly Subject[]): Promise<void> {
  const row = printTable("An edit that changes a rule", "grammar", "states", "LR Lens", "Bison", "ratio");
  for (const subject of subjects.filter(bisonBuilds)) {
    const typist = await Typist.open(subject);
    const { status } = await typist.client.settled(typist.uri);
    row(
      subject.name,
      status.counts!.states,
      ...comparison(...(await race(typist, subject, () => probe(typist, subject)))),
    );
    await typist.client.stop();
  }
}

export async function benchLargest(subject: Subject): Promise<void> {
  const row = printTable(subject.name, "measure", "LR Lens", "Bison", "ratio");
  const typist = await Typist.open(subject);
  const [edit, peer] = await race(typist, subject, () => probe(typist, subject));
  row("an edit that changes a rule", ...comparison(edit, peer));

  const rules = probeRules(subject, ++edits);
  const inert = subject.peerHeader
    ? (n: number) => `${rules} /* ${n} */`
    : (n: number) => `${rules.slice(0, -1)}{ f(${n}); } ;`;
  const inertEdit = await race(typist, subject, () => typist.timeEdit(inert(++edits)));
  row(`an edit in ${subject.peerHeader ? "a comment" : "an action"}`, ...comparison(...inertEdit));

  row("a hover sent right after an edit", ms(await hoverTime(typist, subject)), "", "");
  row("the result after the last of 30 keys, 30 ms apart", ms(await burstTime(typist, subject)), "", "");

  const flood = await race(typist, subject, () => typist.timeEdit(floodRules(subject, ++edits)), 5);
  const { shiftReduce, reduceReduce, causes } = (await typist.client.settled(typist.uri)).status.counts!;
  row(`an edit that makes ${shiftReduce + reduceReduce} conflicts from ${causes} causes`, ...comparison(...flood));
  await typist.client.stop();

  row("an edit under IELR(1)", ...comparison(...(await ielrTimes(subject))));
  row("memory after 100, 200 … 500 edits", await memoryOverEdits(subject), "", "");
}

async function hoverTime(typist: Typist, subject: Subject): Promise<number> {
  const { span } = subject.grammar.symbols[subject.grammar.terminalCount + 1];
  const lines = subject.before.slice(0, span.start).split("\n");
  const params = {
    textDocument: { uri: typist.uri },
    position: { line: lines.length - 1, character: lines.at(-1)!.length },
  };
  const times: number[] = [];
  for (let round = 0; round < WARM_UP.edits + ROUNDS; round++) {
    await typist.type(probeRules(subject, ++edits));
    const start = performance.now();
    if (!(await typist.client.connection.sendRequest("textDocument/hover", params))) throw new Error("No hover.");
    times.push(performance.now() - start);
    await typist.rest();
  }
  return median(times.slice(WARM_UP.edits));
}

async function burstTime(typist: Typist, subject: Subject): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < 5; round++) {
    for (let key = 1; key < 30; key++) await Promise.all([typist.type(probeRules(subject, ++edits)), sleep(30)]);
    times.push(await probe(typist, subject));
  }
  return median(times);
}

async function ielrTimes(subject: Subject): Promise<[number, number]> {
  const define = "%define lr.type ielr\n";
  const ielr = subject.peerHeader
    ? { ...subject, before: `%method ielr1 ;\n${subject.before}` }
    : { ...subject, before: define + subject.before };
  const typist = await Typist.open(ielr);
  const [ours, peer]: number[][] = [[], []];
  await warm(typist, () => probe(typist, ielr));
  for (let round = 0; round < 5; round++) {
    ours.push(await probe(typist, ielr));
    await typist.rest();
    peer.push(runBison(define + subject.peerHeader + subject.before + probeRules(subject, edits) + subject.after).ms);
  }
  await typist.client.stop();
  return [median(ours), median(peer)];
}

async function memoryOverEdits(subject: Subject): Promise<string> {
  const typist = await Typist.open(subject);
  const sizes: number[] = [];
  for (let edit = 1; edit <= 500; edit++) {
    await probe(typist, subject);
    if (edit % 100 === 0) sizes.push(megabytesOf(typist.client.pid).now);
  }
  const { peak } = megabytesOf(typist.client.pid);
  await typist.client.stop();
  return `${sizes.join(", ")} MB; peak ${peak} MB`;
}

export async function benchGrowth(plain: Subject): Promise<void> {
  const row = printTable(`Copies of ${plain.name}`, "copies", "states", "LR Lens", "Bison", "ratio", "peak memory");
  for (const copies of [1, 5, 10]) {
    const subject = multiplied(plain, copies);
    const typist = await Typist.open(subject);
    const { status } = await typist.client.settled(typist.uri);
    const times = await race(typist, subject, () => probe(typist, subject), copies === 1 ? ROUNDS : 5);
    row(copies, status.counts!.states, ...comparison(...times), `${megabytesOf(typist.client.pid).peak} MB`);
    await typist.client.stop();
  }
}
