/** The objects and variables of one analysis, and how branches and loops change them. */
import type ts from "typescript";
import { type Cell, isObject, NOTHING, type Thing, union, unionOf, type Value } from "./values";

/** Each pass can carry a value one assignment further back. Few loops need a third. */
export const MAX_PASSES = 12;

export class Heap {
  /** Rises whenever something that has been read gains a value. */
  version = 0;
  /** Some loop or recursion was left before it came to rest. */
  isRestless = false;
  private readonly things = new Map<string, Thing>();
  private readonly names = new Map<string, string>();
  private readonly trail: [Cell, Value][] = [];
  /** The innermost loop. Once that is over, each thing that it made stands for many. */
  private loop?: { isOver: boolean };
  /** Where the trail stood at each open `landing`, and what cells held when control left for one. */
  private readonly landings: number[] = [];
  private readonly carried: [Cell, Value][] = [];
  private attempts = 0;
  private cellCount = 0;
  /** The innermost `leavable`: the cells that there were when it was last left, and what they lost since. */
  private exit?: { cellCount: number; lost: [Cell, Value][] };
  private deferrals = 0;
  /** What deferred code has read since `catchUp`, and what cells were given after such a read. */
  private readonly readEarly = new Set<Cell | Thing>();
  private readonly givenLater = new Map<Cell, Value>();
  private isBehind = false;
  private readonly widened = new WeakMap<Value, Value>();

  /** The same thing for the same `place`, so that loops come to rest. */
  thing(place: string, shape: string, code?: ts.Node): Thing {
    let thing = this.things.get(place);
    if (!thing) {
      thing = {
        kind: "thing",
        key: `t${this.things.size}`,
        shape,
        code,
        fields: new Map(),
        loop: this.loop,
      };
      this.things.set(place, thing);
    }
    return thing;
  }

  /** A short name for a long place. Places nest, and would otherwise grow with the depth of calls. */
  shorten(place: string): string {
    let name = this.names.get(place);
    if (name === undefined) this.names.set(place, (name = `@${this.names.size}`));
    return name;
  }

  fieldsOf(thing: Thing): Map<string, Cell> {
    const { fill } = thing;
    thing.fill = undefined;
    fill?.();
    return thing.fields;
  }

  get(thing: Thing, name: string): Value | undefined {
    const cell = this.fieldsOf(thing).get(name);
    if (this.deferrals > 0) this.readEarly.add(cell ?? thing);
    if (!cell) return void (thing.read = true);
    cell.read = true;
    return this.deferrals > 0 ? union(cell.now, this.givenLater.get(cell) ?? NOTHING) : cell.now;
  }

  /** For code that runs at some later time. It sees what other code assigns afterwards, by `catchUp`. */
  defer<Result>(action: () => Result): Result {
    this.deferrals++;
    try {
      return action();
    } finally {
      this.deferrals--;
    }
  }

  /** Does it again for as long as deferred code has missed an object or a function. */
  catchUp<Result>(action: () => Result): Result {
    for (let pass = 1; ; pass++) {
      this.isBehind = false;
      this.readEarly.clear();
      const result = action();
      this.isRestless ||= this.isBehind && pass === MAX_PASSES;
      if (!this.isBehind || this.isRestless) return result;
      this.version++;
    }
  }

  /** The field may hold this too. */
  add(thing: Thing, name: string, value: Value): void {
    const cell = this.cell(thing, name, value);
    if (cell) this.assign(cell, union(cell.now, value));
  }

  /** The field holds this and nothing else. */
  set(thing: Thing, name: string, value: Value): void {
    const cell = this.cell(thing, name, value);
    if (!cell) return;
    const { exit } = this;
    if (exit && (cell.order ?? 0) <= exit.cellCount)
      exit.lost.push([cell, this.widened.get(cell.now) ?? cell.now]);
    this.assign(cell, value);
  }

  /** A test has shown that the variable holds only this, until the branches meet again. */
  narrow(cell: Cell, value: Value): void {
    const copy = [...value];
    this.widened.set(copy, this.widened.get(cell.now) ?? cell.now);
    this.trail.push([cell, cell.now]);
    cell.now = copy;
  }

  /** Takes each way from the same start. A way says false if it leaves the function of `scope`. */
  branch(ways: readonly (() => boolean | void)[], scope?: Thing): boolean {
    const { trail } = this;
    const mark = trail.length;
    const cells = new Set<Cell>();
    const ends = ways.map((way) => {
      const goesOn = way() !== false;
      const values = new Map<Cell, Value>();
      while (trail.length > mark) {
        const [cell, before] = trail.pop()!;
        if (!values.has(cell)) values.set(cell, cell.now);
        cells.add(cell);
        cell.now = before;
      }
      return { goesOn, values };
    });
    const going = ends.filter(({ goesOn }) => goesOn);
    for (const cell of cells) {
      const joined = scope && cell.scope === scope && going.length > 0 ? going : ends;
      const value = unionOf(joined, ({ values }) => {
        const last = values.get(cell) ?? cell.now;
        return joined.length > 1 && last !== cell.now ? (this.widened.get(last) ?? last) : last;
      });
      if (value === cell.now) continue;
      trail.push([cell, cell.now]);
      cell.now = value;
    }
    return going.length > 0;
  }

  maybe(action: () => unknown): void {
    this.branch([() => {}, () => void action()]);
  }

  /** If so, what changes now makes that go round again. */
  get isInLoop(): boolean {
    return this.loop !== undefined;
  }

  /** Any number of times. */
  repeat(action: () => unknown): void {
    const outer = this.loop;
    const loop = { isOver: false };
    this.loop = loop;
    try {
      for (let pass = 0, seen = -1; seen !== this.version; pass++) {
        if (pass === MAX_PASSES) return void (this.isRestless = true);
        seen = this.version;
        this.maybe(action);
      }
    } finally {
      loop.isOver = true;
      this.loop = outer;
    }
  }

  /** Code that a `jump` may leave early. With `anywhere`, as a `try` block is, any step of it may. */
  landing(action: () => unknown, anywhere = false): void {
    const { landings, carried } = this;
    const start = carried.length;
    landings.push(this.trail.length);
    this.attempts += Number(anywhere);
    try {
      action();
    } finally {
      landings.pop();
      this.attempts -= Number(anywhere);
    }
    for (const [cell, value] of carried.slice(start)) this.assign(cell, union(cell.now, value));
    if (landings.length === 0) carried.length = 0;
  }

  /**
   * Code that may not run at all, as one of several callees, and that `leave` may end early. What it
   * overwrites may therefore still be there afterwards.
   */
  leavable<Result>(action: () => Result): Result {
    const outer = this.exit;
    const { lost } = (this.exit = { cellCount: this.cellCount, lost: [] as [Cell, Value][] });
    try {
      return action();
    } finally {
      this.exit = outer;
      for (const [cell, value] of lost) this.assign(cell, union(cell.now, value));
    }
  }

  leave(): void {
    if (this.exit) this.exit.cellCount = this.cellCount;
  }

  jump(): void {
    for (const [cell] of this.trail.slice(this.landings.at(-1) ?? Infinity))
      this.carried.push([cell, this.widened.get(cell.now) ?? cell.now]);
  }

  /** For code that runs at some later time: each variable may hold whatever it ever did. */
  forgetOrder(scope: Thing): void {
    for (const cell of scope.fields.values()) cell.now = union(cell.now, cell.ever);
  }

  /** Undefined if it is new, and so holds the value already. */
  private cell(thing: Thing, name: string, value: Value): Cell | undefined {
    const cell = this.fieldsOf(thing).get(name);
    if (cell) return cell;
    const scope = thing.shape === "Scope" ? thing : undefined;
    const made = { now: value, ever: value, scope, order: ++this.cellCount };
    thing.fields.set(name, made);
    if (this.readEarly.has(thing)) this.giveLater(made, value);
    if (thing.read && value !== NOTHING) this.version++;
    return undefined;
  }

  private giveLater(cell: Cell, value: Value): void {
    if (this.deferrals > 0) return;
    const before = this.givenLater.get(cell) ?? NOTHING;
    const after = union(before, value.filter(isObject));
    this.givenLater.set(cell, after);
    this.isBehind ||= after !== before;
  }

  private assign(cell: Cell, value: Value): void {
    if (value === cell.now) return;
    if (this.readEarly.has(cell))
      this.giveLater(
        cell,
        value.filter((atom) => !cell.now.includes(atom)),
      );
    // What is only added to is not lost on the way.
    if (this.attempts > 0 && union(value, cell.now) !== value) this.carried.push([cell, cell.now]);
    this.trail.push([cell, cell.now]);
    cell.now = value;
    const ever = union(cell.ever, value);
    if (ever !== cell.ever && cell.read) this.version++;
    cell.ever = ever;
  }
}
