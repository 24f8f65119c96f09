/**
 * Results that record what they read. One is reused while all it read is as it was, and a result
 * that comes out the same after an edit disturbs nothing that read it.
 */
import { digestOf } from "../files/cache";
import { type Answer, Circle, type Habits, type Member, UNANSWERED } from "./circles";

export interface Recipe extends Habits {
  /** The present state of an input, or undefined if the key is that of a result. */
  input(key: string): string | undefined;
  compute(key: string): unknown;
  /** The part of a result that other results may rely on. */
  faceOf(value: unknown): unknown;
}

interface Reads {
  readonly keys: readonly string[];
  readonly states: readonly string[];
  /** The last revision in which all were found unchanged. */
  checked: number;
  /** One was found to have changed. */
  stale?: true;
}

interface Entry {
  readonly value: unknown;
  readonly state: string;
  /** Shared among results that depend on one another. */
  readonly reads: Reads;
}

/** A result in the making. The numbers are those of Tarjan's search for strong components. */
interface Task extends Member {
  readonly index: number;
  /** The lowest index of an unfinished task that it has asked for, however indirectly. */
  low: number;
  /** How many tasks were waiting when it began. */
  readonly mark: number;
  /** Of all its attempts, as each has a say in which circle it is in. */
  readonly reads: Map<string, string>;
  stage: "checking" | "computing" | "computed";
  /** The circle that it is the head of, while that is being solved. */
  circle?: Circle<Task>;
}

/** One computation of a task. */
interface Attempt {
  readonly task: Task;
  readonly circle?: Circle<Task>;
  readonly notes: Map<string | object, unknown>;
}

export interface Saved {
  /** Every key and state, so that the rest can be numbers. */
  readonly words: string[];
  readonly reads: number[][];
  readonly entries: [key: number, state: number, reads: number, value: unknown][];
}

/** How many computations may be open on the engine's stack. Deeper ones start afresh from below. */
const MAX_DEPTH = 20;

/** Unwinds the engine's stack. Whoever catches errors in a computation must let this pass. */
export class Interruption extends Error {}
const TOO_DEEP = new Interruption();

export class Results {
  /** Whether anything was computed since `save`. */
  learned = false;
  private readonly entries = new Map<string, Entry>();
  private inputs = new Map<string, string | undefined>();
  private revision = 1;
  private readonly stack: Task[] = [];
  /** Those that are in a circle with one that is still on the stack. */
  private readonly waiting: Task[] = [];
  private readonly unfinished = new Map<string, Task>();
  private current?: Attempt;
  private beforeWork?: () => void;
  private begun = 0;
  private depth = 0;

  constructor(private readonly recipe: Recipe) {}

  /** Any input may have changed. `beforeWork` may throw an `Interruption`, and no finished result is lost. */
  advance(beforeWork?: () => void): void {
    this.beforeWork = beforeWork;
    this.revision++;
    this.inputs = new Map();
    this.stack.length = this.waiting.length = this.depth = 0;
    this.unfinished.clear();
    this.current = undefined;
  }

  /** Notes that the result in the making depends on an input. */
  read(key: string): void {
    const reads = this.current?.task.reads;
    if (reads && !reads.has(key)) reads.set(key, this.input(key)!);
  }

  get<Value>(key: string): Value | undefined {
    return this.ask(key).value as Value | undefined;
  }

  /** With the value, whether it is in a circle with the result in the making. */
  ask(key: string): Answer {
    const found = this.settle(key);
    const { current } = this;
    if (!("stage" in found)) {
      current?.task.reads.set(key, found.state);
      return found;
    }
    current!.task.isCircular = true;
    return current!.circle?.answer(found) ?? UNANSWERED;
  }

  /** For what is too small to be a result, but is wanted again and again within one. */
  once<Value>(key: string | object, compute: () => Value): Value {
    const notes = this.current?.notes;
    const known = notes?.get(key);
    if (known !== undefined) return known as Value;
    const value = compute();
    notes?.set(key, value);
    return value;
  }

  save(): Saved {
    const words = new Map<string, number>();
    const lists = new Map<Reads, number>();
    const number = <Key>(table: Map<Key, number>, key: Key): number =>
      table.get(key) ?? table.set(key, table.size).size - 1;
    const entries: Saved["entries"] = [];
    for (const [key, { value, state, reads }] of this.entries) {
      if (reads.checked !== this.revision) continue;
      entries.push([number(words, key), number(words, state), number(lists, reads), value]);
    }
    const reads = [...lists.keys()].map(({ keys, states }) =>
      [...keys, ...states].map((word) => number(words, word)),
    );
    this.learned = false;
    return { words: [...words.keys()], reads, entries };
  }

  load({ words, reads, entries }: Saved): void {
    const lists = reads.map((numbers): Reads => {
      const all = numbers.map((number) => words[number]);
      return { states: all.splice(all.length / 2), keys: all, checked: 0 };
    });
    for (const [key, state, list, value] of entries) {
      this.entries.set(words[key], { value, state: words[state], reads: lists[list] });
    }
  }

  /** Forgets what has not been wanted for a while. */
  sweep(revisions: number): void {
    for (const [key, { reads }] of this.entries) {
      if (reads.checked < this.revision - revisions) this.entries.delete(key);
    }
  }

  private input(key: string): string | undefined {
    let state = this.inputs.get(key);
    if (state === undefined && (state = this.recipe.input(key)) !== undefined) {
      this.inputs.set(key, state);
    }
    return state;
  }

  private settle(key: string): Entry | Task {
    let task = this.unfinished.get(key);
    if (!task) {
      const entry = this.entries.get(key);
      if (entry?.reads.checked === this.revision) return entry;
      const index = this.begun++;
      const mark = this.waiting.length;
      task = { key, index, low: index, mark, reads: new Map(), stage: "checking", state: "" };
      this.unfinished.set(key, task);
      this.stack.push(task);
      if (this.depth >= MAX_DEPTH) throw TOO_DEEP;
      if (this.depth > 0) this.work();
      else this.workOffStack();
      if (!this.unfinished.has(key)) return this.entries.get(key)!;
    }
    const reader = this.stack.at(-1)!;
    reader.low = Math.min(reader.low, task.low);
    return task;
  }

  private workOffStack(): void {
    while (this.stack.length > 0) {
      try {
        this.work();
      } catch (error) {
        if (error !== TOO_DEEP) throw error;
      }
    }
  }

  /** Takes the top task off the stack, finished or waiting. An interrupted one goes on where it was. */
  private work(): void {
    const task = this.stack.at(-1)!;
    const outer = this.current;
    this.depth++;
    try {
      this.current = undefined;
      const holds = task.stage === "checking" && this.stillHolds(task);
      if (!holds && task.stage !== "computed") this.compute(task);
      if (task.isCircular) this.solve(task);
      this.stack.pop();
      if (holds) this.unfinished.delete(task.key);
      else if (task.low === task.index) this.finish([task, ...this.waiting.splice(task.mark)]);
      else this.waiting.push(task);
    } finally {
      this.depth--;
      this.current = outer;
    }
  }

  private stillHolds(task: Task): boolean {
    const reads = this.entries.get(task.key)?.reads;
    const isSame = (key: string, index: number): boolean => {
      const state = this.input(key) ?? this.settle(key).state;
      return state === reads!.states[index] && !this.unfinished.has(key) && !reads!.stale;
    };
    if (reads && !reads.stale && reads.keys.every(isSame)) {
      reads.checked = this.revision;
      return true;
    }
    if (reads) reads.stale = true;
    // What it used to read it may read no longer, so that must not put it in a circle.
    for (const { key } of this.waiting.splice(task.mark)) this.unfinished.delete(key);
    task.low = task.index;
    task.stage = "computing";
    return false;
  }

  private compute(task: Task, circle?: Circle<Task>): void {
    this.beforeWork?.();
    this.current = { task, circle, notes: new Map() };
    task.value = this.recipe.compute(task.key);
    task.state = digestOf(JSON.stringify(this.recipe.faceOf(task.value)) ?? "").slice(0, 12);
    task.stage = "computed";
    this.learned = true;
  }

  /** Solving a circle can bring in more members. Then it starts again, or is left to a lower head. */
  private solve(head: Task): void {
    const size = (): number => 1 + this.waiting.length - head.mark;
    for (;;) {
      if (!head.circle) {
        if (head.low < head.index) return;
        const members = [head, ...this.waiting.slice(head.mark)];
        head.circle = new Circle(members, this.recipe);
      }
      const { circle } = head;
      const hasGrown = (): boolean => head.low < head.index || size() > circle.size;
      circle.solve((member) => this.compute(member, circle), hasGrown);
      head.circle = undefined;
      if (!hasGrown()) return;
    }
  }

  private finish(members: readonly Task[]): void {
    const all = members[0].reads;
    for (const member of members.slice(1))
      member.reads.forEach((state, key) => all.set(key, state));
    const reads = { keys: [...all.keys()], states: [...all.values()], checked: this.revision };
    for (const { key, value, state } of members) {
      this.unfinished.delete(key);
      this.entries.set(key, { value, state, reads });
    }
  }
}
