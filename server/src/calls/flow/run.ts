/** The state of the analysis of one function or variable. */
import ts from "typescript";
import { outlineOf, type Unit } from "../code/outline";
import { isTestFile, type Ref, type Source, sourceOf } from "../code/source";
import { isAccess, isFunctionLiteral, unwrap } from "../code/syntax";
import { Heap } from "./heap";
import type { Effect, Finding, Kept, State, World } from "./summary";
import {
  type Arguments,
  type Atom,
  ITEM,
  NOTHING,
  type Step,
  type Thing,
  type Value,
} from "./values";

/**
 * `summary`: the arguments are steps, for callers to fill in. `promise`: they are anything of their
 * declared types. `remote`: so too, and no method of them is looked into. `latent`: as that, and
 * the inner functions that never run are read as well. `variable`: there is no function.
 */
export type Mode = "summary" | "promise" | "remote" | "latent" | "variable";

/** One call of a function whose code is being read. */
export interface Frame {
  readonly scope: Thing;
  /** Tells the objects that this call makes from those of other calls. */
  readonly place: string;
  self?: Value;
  args: Arguments;
  result: Value;
  yields: Value;
  /** What stands for the effects that decide what it gives. */
  deciders?: Value;
  recursed?: boolean;
}

/** Where findings are put. */
interface Position {
  /** In the unit's own code. */
  site: ts.Node;
  /** The code being read is another unit's, so the site stays where that was entered. */
  away: boolean;
  through: readonly string[];
  /** The package whose code is being followed. */
  inside?: string;
}

export class TooMuchWork extends Error {
  override message = "there is too much to follow";
}

/** In steps and calls. Ordinary functions take a few dozen. */
const WEARY_WORK = 800;
const MAX_WORK = 6000;
/** Long code is allowed more, and a package's too, as no call there can be left as an edge. */
const WORK_PER_CHARACTER = 1 / 8;
const PACKAGE_WORK = 14_000;
/** A finding about more objects of one variable than this is about all of them. */
const MAX_PARTS = 16;
/** What it costs to move one atom. */
export const SMALL_WORK = 1 / 8;

export class Run {
  readonly heap = new Heap();
  readonly findings = new Map<string, Finding>();
  readonly kept = new Map<string, Kept>();
  readonly steps = new Map<string, Step>();
  readonly frames: Frame[] = [];
  /** The inner functions that were made, and the functions that were handed on, but never called. */
  readonly idle = new Map<Thing, ts.Node>();
  /** What each link leads to, by its key. */
  readonly linked = new Map<string, Value>();
  /** The variables that links have led to, by their ids as state. */
  readonly variables = new Map<string, Ref>();
  /** The regular expressions whose `lastIndex` it has set to 0, so that no earlier match counts. */
  readonly rewound = new Set<Atom>();
  readonly called = new Set<ts.Node>();
  /** What has been worked out once, by keys that each user makes its own. */
  readonly memo = new Map<string, Value>();
  /** Module variables that are being given their value here, or are known by another name for one. */
  readonly building = new Map<ts.Node, Thing | undefined>();
  /** The functions that write to the variable being built, which are read where they are called. */
  readonly fillers = new Set<ts.Node>();
  position: Position;
  frame: Frame;
  /** The piece of code that is being read, in whichever unit. */
  reading: ts.Node;
  /** The calls and steps that are being taken again, each inside the one before. */
  replays: string[] = [];
  /** It has used the summary of a function that leads back to it. */
  isRecursive = false;
  /** All that the code read so far throws. */
  thrown = NOTHING;
  /** How many writes to members, and to the variable being built, it has read. */
  writes = 0;
  latent = false;
  muted = 0;
  private readonly found = new Map<readonly Effect[], Set<string>>();
  private work = 0;
  private allowed: number;

  constructor(
    readonly world: World,
    readonly mode: Mode,
    readonly source: Source,
    readonly unit?: Unit,
  ) {
    this.position = { site: unit?.node ?? source.ast, away: false, through: [] };
    this.reading = this.position.site;
    const { pos, end } = this.reading;
    this.allowed = MAX_WORK + (source.package ? PACKAGE_WORK : (end - pos) * WORK_PER_CHARACTER);
    const scope = this.heap.thing("", "Scope");
    this.frame = { scope, place: "", args: { list: [] }, result: NOTHING, yields: NOTHING };
  }

  /** What follows happens at this piece of the code being read. */
  at(node: ts.Node): void {
    this.reading = node;
    if (!this.position.away) this.position.site = node;
  }

  within<Result>(changes: Partial<Position>, action: () => Result): Result {
    const outer = this.position;
    this.position = { ...outer, ...changes };
    try {
      return action();
    } finally {
      this.position = outer;
    }
  }

  inFrame<Result>(frame: Frame, action: () => Result): Result {
    const outer = this.frame;
    this.frame = frame;
    try {
      return action();
    } finally {
      this.frame = outer;
    }
  }

  /** Goes on inside other functions, whose findings all go to the present site. */
  beyond<Result>(through: readonly string[], action: () => Result): Result {
    const { inside, through: before } = this.position;
    const added = inside
      ? []
      : through.filter(
          (id, index) =>
            !before.includes(id) && id !== this.unit?.id && through.indexOf(id) === index,
        );
    const entered = inside ?? added.find((id) => id.startsWith("npm:"));
    return this.within({ away: true, through: before.concat(added), inside: entered }, action);
  }

  /** For the value of code that runs at another time. */
  quietly<Result>(action: () => Result): Result {
    this.muted++;
    try {
      return this.within({ away: true }, action);
    } finally {
      this.muted--;
    }
  }

  owns(node: ts.Node): boolean {
    return sourceOf(node) === this.source && outlineOf(this.source).ownerOf(node) === this.unit;
  }

  /** A new object, or the one that this place in the code made before. */
  make(shape: string, label = "", node = this.reading, code?: ts.Node): Thing {
    const place = `${this.frame.place} ${this.replays.at(-1) ?? ""} ${node.pos}-${node.end}${shape}${label}`;
    const thing = this.heap.thing(place, shape, code);
    thing.origin ??= [node, label.replace(/^t\d+$/, "")];
    return thing;
  }

  /** The same for the same call of `callee`, so that loops come to rest. */
  placeOfCall(callee: string): string {
    const { frame, replays, reading } = this;
    return this.heap.shorten(`${frame.place} ${replays.at(-1) ?? ""} ${reading.end} ${callee}`);
  }

  /** A new list, or another container, that holds these. */
  list(items: Value, label = "", shape = "Array"): Value {
    const list = this.make(shape, label);
    this.heap.add(list, ITEM, items);
    return [list];
  }

  /** A new object with these fields. */
  record(fields: Readonly<Record<string, Value>>, label = "", shape = "Object"): Value {
    const record = this.make(shape, label);
    for (const [name, value] of Object.entries(fields)) this.heap.add(record, name, value);
    return [record];
  }

  /** It has done so much that further calls are to be edges, and no more looked into. */
  get isWeary(): boolean {
    return this.work > WEARY_WORK && this.mode !== "variable";
  }

  get isFinding(): boolean {
    return this.muted === 0 && this.mode !== "variable";
  }

  get isInPackage(): boolean {
    return !!(this.source.package ?? this.position.inside);
  }

  /** Whether the implementations in test files count. */
  get seesTests(): boolean {
    return this.unit?.fork?.withTests ?? isTestFile(this.source.id);
  }

  /** All that decides where a finding goes. */
  get context(): string {
    const { site, through } = this.position;
    return `${site.end} ${through[0]} ${this.muted} ${this.latent}`;
  }

  spend(amount = 1): void {
    const { inside } = this.position;
    if (inside && !this.source.package)
      this.allowed = Math.max(this.allowed, MAX_WORK + PACKAGE_WORK);
    if ((this.work += amount) > this.allowed) throw new TooMuchWork();
  }

  find(effect: Effect): void {
    if (!this.isFinding) return;
    const { site, inside } = this.position;
    const through = effect.through ?? this.position.through;
    const { to, subpath, names, state, message, weak, remote } = effect;
    // What a module does to its own variables at load is part of making them.
    const isAtLoad = state && !state.isCode && this.unit?.kind === "module" && !this.latent;
    if (isAtLoad && to!.startsWith(`state:${this.source.package ?? this.source.id}#`)) return;
    const what = `${to}${subpath}${names?.join()}${state?.member}${state?.reads}${state?.isBlind}${message}`;
    const key = `${this.source.package ? "" : site.end} ${what}${weak}${remote}${effect.inner} ${through[0]}`;
    const known = this.findings.get(key);
    if (known?.state?.parts)
      this.findings.set(key, { ...known, state: joined(known.state, state!) });
    if (known) return;
    this.findings.set(key, {
      ...this.source.spanOf(isFunctionLiteral(site) ? site.getFirstToken()! : site),
      ...effect,
      ...(through.length > 0 && { through }),
      ...((inside || state) && { purity: true }),
      ...(this.latent && { latent: true }),
    });
  }

  /** A package's function may have hundreds, and be called as often from one place. */
  findAll(effects: readonly Effect[]): void {
    const { site, through } = this.position;
    const where = `${this.source.package ? "" : site.end} ${through[0]} ${this.latent}`;
    const places = this.found.get(effects) ?? this.found.set(effects, new Set()).get(effects)!;
    if (!this.isFinding || places.size === places.add(where).size) return;
    for (const effect of effects) this.find(effect);
  }

  /** Records a call that cannot be followed. `remedy` is a sentence without its full stop. */
  giveUp(reason: string, remedy: string, callee?: string): void {
    const { inside = this.source.package, site, away } = this.position;
    const what = callee ?? (away ? "a function value" : quote(site));
    this.find({
      message: inside
        ? `The code of ${inside.slice("npm:".length).split("#")[0]} cannot be followed: ${reason}. Label the package or the export in monotone.json.`
        : `The call of ${what} cannot be followed: ${reason}. ${remedy}.`,
    });
  }

  isIgnored(): boolean {
    return this.world.code.isIgnored(this.source, this.position.site);
  }
}

/** For a value of which nothing is known, for this reason. */
export function remedyFor(reason: string): string {
  return /to follow|of itself/.test(reason)
    ? "Tag the function that uses it"
    : "Correct the import";
}

function joined(a: State, b: State): State {
  if (b.parts?.every((part) => a.parts!.includes(part)) && a.writes === b.writes) return a;
  const parts = b.parts && a.writes === b.writes ? [...new Set([...a.parts!, ...b.parts])] : [];
  return { ...a, parts: parts.length > 0 && parts.length <= MAX_PARTS ? parts : undefined };
}

function quote(node: ts.Node): string {
  if (ts.isSourceFile(node)) return "its code";
  const text = node.getText().replace(/\s+/g, " ");
  if (text.length <= 60) return text;
  return isAccess(unwrap(node)) ? `…${text.slice(-50)}` : `${text.slice(0, 50)}…`;
}
