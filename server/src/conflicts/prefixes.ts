import { ShortestPaths } from "../automata/paths";
import type { Table } from "../automata/table";
import { hasBit } from "../base/bits";
import { NONE } from "../base/ids";
import { MinQueue } from "../base/minQueue";
import { END_OF_INPUT, type ItemId, SHIFT, type StateId, type SymbolId } from "../grammar/ids";
import { bothOf, type Conflict, type Pair } from "./conflict";
import { type Path, Route } from "./route";

export class Prefixes {
  constructor(
    readonly routes: Pair<Route>,
    /** One prefix serves both actions, so canonical LR(1) has the conflict too. */
    readonly shared: boolean,
    /** False where the token can follow the reduction after no prefix, as happens under LR(0) and SLR(1). */
    readonly possible: Pair<boolean>,
    /** The shared prefix takes no shift that the policy removed. */
    readonly strict: boolean,
  ) {}

  /** Spelt out anew each time. */
  get paths(): Pair<Path> {
    const [first, second] = this.routes;
    const path = first.path();
    return [path, first === second ? path : second.path()];
  }
}

/** An item whose LR(1) lookaheads must hold the token, or `MET` once the path makes sure of that. */
export type Need = ItemId;
export const MET: Need = NONE;

interface Trail {
  readonly state: StateId;
  /** What was needed of the path up to that state. */
  readonly needs: Pair<Need>;
  readonly next: Trail | undefined;
}

/** A search that goes back this far leaves its results for later ones, which in a deep grammar would retrace it. */
const FAR_BACK = 32;
const MOST_REMEMBERED = 200_000;

/** States that all lead into `next`. They are tried nearest to the start first, and the first nearly always serves. */
interface Frontier {
  states: Int32Array;
  /** Which of them is in the queue. */
  at: number;
  /** It is back in the queue only to move on to the next, should the search come to that. */
  tried: boolean;
  sorted: boolean;
  readonly needs: Pair<Need>;
  readonly length: number;
  readonly next: Trail | undefined;
  /** The rest of the way back, from an earlier search. */
  readonly known: Route | undefined;
}

/**
 * Finds shortest prefixes after which a lookahead is really possible, without the LR(1) automaton: an A* search back
 * from the conflict follows the token to the item that generates it, and from there any shortest path will do.
 */
export class PrefixFinder {
  /** Work done so far, for budgets. */
  steps = 0;
  private unrestrictedPaths?: ShortestPaths;
  /** The shortest route to a state that meets two needs; null if there is none. */
  private readonly remembered = new Map<string, Route | null>();

  constructor(
    private readonly table: Table,
    private readonly allowedPaths: ShortestPaths,
  ) {}

  /** `strict` leaves out the shifts that the policy removed. */
  paths(strict: boolean): ShortestPaths {
    return strict ? this.allowedPaths : (this.unrestrictedPaths ??= new ShortestPaths(this.table.automaton));
  }

  find(conflict: Conflict): Prefixes {
    const { state, token } = conflict;
    const needs = bothOf(conflict, (choice) => (choice === SHIFT ? MET : this.table.sets.items.last(choice)));
    const strictly = (wanted: Pair<Need>): Route | undefined => this.search([state], token, wanted, true);
    const anyhow = (wanted: Pair<Need>): Route | undefined =>
      this.table.settled.size > 0 ? this.search([state], token, wanted, false) : undefined;
    const shortest = (wanted: Pair<Need>): Route | undefined => strictly(wanted) ?? anyhow(wanted);
    const strict = strictly(needs);
    const shared = strict ?? anyhow(needs);
    if (shared) return new Prefixes([shared, shared], true, [true, true], !!strict);
    const own = bothOf(conflict, (_, side) => shortest([needs[side], MET]));
    const any = own[0] ?? own[1] ?? shortest([MET, MET])!;
    return new Prefixes([own[0] ?? any, own[1] ?? any], false, [!!own[0], !!own[1]], false);
  }

  /** A shortest path to one of `states` after which both needs are met. */
  search(states: ArrayLike<StateId>, token: SymbolId, needs: Pair<Need>, strict: boolean): Route | undefined {
    const { table } = this;
    const { automaton } = table;
    const paths = this.paths(strict);
    const queue = new MinQueue<Frontier>();
    this.offer(frontierOf(new Int32Array(states), needs, 0, undefined), queue, paths);
    const seen = new Set<string>();
    const visited: Trail[] = [];
    let farthest = 0;
    for (let frontier = queue.pop(); frontier; frontier = queue.pop()) {
      if (frontier.known) return this.finish(frontier.known, frontier, token, strict);
      if (frontier.tried) {
        this.offer(frontier, queue, paths);
        continue;
      }
      const { length, next } = frontier;
      const state = frontier.states[frontier.at];
      this.steps++;
      const blocked = strict && next !== undefined && table.isOverruled(state, automaton.symbol[next.state], SHIFT);
      const known =
        blocked || this.remembered.size === 0
          ? undefined
          : this.remembered.get(keyOf(state, frontier.needs, token, strict));
      // It goes before all that is no shorter.
      if (known) queue.push((known.length + length - 1) * 2 ** 24 + 1, { ...frontier, known });
      const trail = { state, needs: frontier.needs, next };
      if (!blocked) visited.push(trail);
      farthest = Math.max(farthest, length);
      const firsts = blocked || known !== undefined ? [] : this.kernelNeeds(state, frontier.needs[0], token);
      const seconds = firsts.length > 0 ? this.kernelNeeds(state, frontier.needs[1], token) : [];
      if (firsts[0] === MET && seconds[0] === MET)
        return this.finish(Route.shortest(paths, state), frontier, token, strict);
      for (const first of firsts) {
        for (const second of seconds) {
          const key = `${state} ${first} ${second}`;
          if (seen.has(key)) continue;
          seen.add(key);
          const earlier: Pair<Need> = [before(first), before(second)];
          this.offer(frontierOf(automaton.predecessorsFor(state).of(state), earlier, length + 1, trail), queue, paths);
        }
      }
      frontier.tried = true;
      queue.push(priorityOf(frontier, paths), frontier);
    }
    if (farthest >= FAR_BACK)
      for (const dead of visited) this.remember(keyOf(dead.state, dead.needs, token, strict), null);
    return undefined;
  }

  private offer(frontier: Frontier, queue: MinQueue<Frontier>, paths: ShortestPaths): void {
    if (!frontier.sorted) this.steps += frontier.states.length / 64;
    frontier.tried = false;
    if (moveToNextNearest(frontier, paths.distance)) queue.push(priorityOf(frontier, paths), frontier);
  }

  private finish(start: Route, { length, next }: Frontier, token: SymbolId, strict: boolean): Route {
    let route = start;
    for (let rest = next; rest; rest = rest.next) {
      route = route.extendedTo(rest.state);
      if (length >= FAR_BACK) this.remember(keyOf(rest.state, rest.needs, token, strict), route);
    }
    return route;
  }

  private remember(key: string, route: Route | null): void {
    if (this.remembered.size === MOST_REMEMBERED) this.remembered.clear();
    this.remembered.set(key, route);
  }

  /** `[MET]` if the state itself generates the token for the item; else the kernel items that could pass it down. */
  private kernelNeeds(state: StateId, need: Need, token: SymbolId): Need[] {
    if (need === MET) return [MET];
    const { automaton, lookaheads, sets } = this.table;
    const { items } = sets;
    if (!hasBit(lookaheads.tokens(state, need), token)) return [];
    if (items.isKernel(need)) return [token === END_OF_INPUT && items.accepts(items.production[need]) ? MET : need];
    const { start, values } = automaton.cores.kernels;
    const kernel: Need[] = [];
    const heads = new Set([items.lhsOf(need)]);
    for (const head of heads) {
      const core = automaton.core[automaton.goto(state, head)];
      for (let at = start[core]; at < start[core + 1]; at++) {
        const after = values[at];
        if (sets.restCanStartWith(after, token)) return [MET];
        if (sets.restNullable[after] === 0) continue;
        if (items.isKernel(after - 1)) kernel.push(after - 1);
        else heads.add(items.lhsOf(after - 1));
      }
    }
    if (token === END_OF_INPUT && kernel.some((item) => items.accepts(items.production[item]))) return [MET];
    return kernel.filter((item) => hasBit(lookaheads.tokens(state, item), token));
  }
}

const before = (need: Need): Need => (need === MET ? MET : need - 1);

function keyOf(state: StateId, [first, second]: Pair<Need>, token: SymbolId, strict: boolean): string {
  return `${state} ${first} ${second} ${token} ${strict}`;
}

/** Of equally promising steps the one furthest back goes first, as it is nearest to an answer. */
function priorityOf({ states, at, length }: Frontier, { distance }: ShortestPaths): number {
  return (distance[states[at]] + length) * 2 ** 24 - length;
}

function frontierOf(states: Int32Array, needs: Pair<Need>, length: number, next: Trail | undefined): Frontier {
  return { states, at: NONE, tried: false, sorted: false, needs, length, next, known: undefined };
}

/** Returns false when none is left. The states are sorted only if the nearest did not serve. */
function moveToNextNearest(frontier: Frontier, distance: Int32Array): boolean {
  const { states, at } = frontier;
  if (frontier.sorted) return ++frontier.at < states.length;
  if (at !== NONE) {
    const rest: StateId[] = [];
    for (let index = 0; index < states.length; index++)
      if (index !== at && distance[states[index]] !== NONE) rest.push(states[index]);
    frontier.states = new Int32Array(rest.sort((a, b) => distance[a] - distance[b]));
    frontier.at = 0;
    frontier.sorted = true;
    return rest.length > 0;
  }
  for (let index = 0, least = Infinity; index < states.length; index++) {
    const own = distance[states[index]];
    if (own === NONE || own >= least) continue;
    least = own;
    frontier.at = index;
  }
  return frontier.at !== NONE;
}
