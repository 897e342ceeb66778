import { NONE } from "../base/ids";
import { type Checkpoint, LimitExceeded, UNINTERRUPTED } from "../base/limits";
import { memoByOwner } from "../base/memo";
import { Items } from "../grammar/items";
import type { Method, Rules } from "../grammar/model";
import { NO_RESOLUTION, type ResolutionPolicy } from "../grammar/policy";
import { SymbolSets } from "../grammar/sets";
import { ShortestSentences } from "../grammar/shortest";
import type { Automaton } from "./automaton";
import { splitStates } from "./ielr/split";
import { type Lookaheads, mergedLookaheads } from "./lookaheads";
import { buildLr0 } from "./lr0/build";
import { buildLr1 } from "./lr1/build";
import { ShortestPaths } from "./paths";
import { type Machine, Table } from "./table";

/** Every automaton and table of one set of rules, each built on first use. Any of them may throw `LimitExceeded`. */
export class Engine {
  readonly items: Items;
  readonly sets: SymbolSets;
  private readonly built = new Map<string, unknown>();

  constructor(
    readonly rules: Rules,
    readonly checkpoint: Checkpoint = UNINTERRUPTED,
  ) {
    this.items = Items.of(rules);
    this.sets = new SymbolSets(this.items);
  }

  /** The table as the dialect's generator would build it. */
  table(method: Method): Table {
    return this.once(`table ${method}`, () => {
      const { sets, rules, checkpoint } = this;
      const table = new Table(method, this.machine(method), sets, rules.policy, checkpoint);
      // Splitting can orphan a state, as removing a shift can.
      const mayHaveOrphans = table.settled.size > 0 || method === "ielr1";
      return rules.conventions.dropsUnreachableStates && mayHaveOrphans ? this.dropUnreachable(table) : table;
    });
  }

  /** The table with precedence set aside. */
  unresolvedTable(method: Method): Table {
    return this.once(`unresolved ${method}`, () => {
      const machine = method === "ielr1" ? this.split(NO_RESOLUTION) : this.machine(method);
      return new Table(method, machine, this.sets, NO_RESOLUTION, this.checkpoint);
    });
  }

  /** The states are as built: none is dropped, and for the first three methods each is its own core. */
  machine(method: Method): Machine {
    if (method === "lr1") {
      return this.once(method, () => buildLr1(this.machine("lalr1").automaton, this.sets, this.checkpoint));
    }
    if (method === "ielr1") return this.once(method, () => this.split(this.rules.policy));
    return this.once("lalr1", () => this.merged(buildLr0(this.items, this.checkpoint)));
  }

  get shortestSentences(): ShortestSentences {
    return this.once("shortest sentences", () => new ShortestSentences(this.sets));
  }

  /** Shortest prefixes that take no shift that the policy removed. */
  paths(table: Table): ShortestPaths {
    return pathsOf(table);
  }

  private split(policy: ResolutionPolicy): Machine {
    return this.merged(splitStates(this.machine("lalr1"), this.sets, policy, this.checkpoint));
  }

  private merged(automaton: Automaton): Machine {
    return { automaton, lookaheads: mergedLookaheads(automaton, this.sets) };
  }

  /** Moves the unreachable states to the end. They stay in the automaton, as Bison keeps the lookaheads they gave. */
  private dropUnreachable(table: Table): Table {
    const { distance } = this.paths(table);
    if (!distance.includes(NONE)) return table;
    const states = distance.map((_, state) => state);
    const reachable = states.filter((state) => distance[state] !== NONE);
    const order = Int32Array.from([...reachable, ...states.filter((state) => distance[state] === NONE)]);
    const original = table.lookaheads;
    const lookaheads: Lookaheads = {
      tokens: (state, item) => original.tokens(order[state], item),
      attributes: (state, item) => original.attributes(order[state], item),
    };
    const machine = { automaton: table.automaton.renumbered(order), lookaheads };
    return new Table(table.method, machine, this.sets, this.rules.policy, this.checkpoint, reachable.length);
  }

  /** A refusal is remembered like a result; an interruption is not. */
  private once<Value>(key: string, build: () => Value): Value {
    if (!this.built.has(key)) {
      try {
        this.built.set(key, build());
      } catch (error) {
        if (!(error instanceof LimitExceeded)) throw error;
        this.built.set(key, error);
      }
    }
    const value = this.built.get(key);
    if (value instanceof LimitExceeded) throw value;
    return value as Value;
  }
}

const pathsOf = memoByOwner((table: Table) => new ShortestPaths(table.automaton, table.settled));
