/** Turns the outcome of an analysis into plain data. */
import { namesIn } from "../code/scopes";
import { refOf } from "../code/source";
import { withAdditions } from "./data";
import { scopesOf } from "./instances";
import type { Run } from "./run";
import type { Conduct, Packed, PackedStep, PackedThing } from "./summary";
import {
  type Atom,
  opaque,
  type Opaque,
  PLACE,
  SCOPE,
  type Step,
  type Thing,
  THIS,
  union,
  UNKNOWN,
  UNSET,
  type Value,
} from "./values";

/** With more objects than this, a function's are told apart only by where they are made. */
const MAX_DISTINCT = 16;

export function pack(run: Run, value: Value): Conduct {
  const result = withAdditions(run, value);
  // Each turn of a recursion would make its objects anew.
  const apart =
    run.isRecursive && run.mode !== "variable" ? undefined : new Packer(run, false).pack(result);
  return apart ?? new Packer(run, true).pack(result)!;
}

function originOf(thing: Thing): string {
  const { origin, code, shape } = thing;
  if (typeof origin === "string") return origin;
  const node = origin?.[0] ?? code;
  return (thing.origin = `${shape} ${node ? refOf(node) : ""}${origin?.[1] ?? ""}`);
}

class Packer {
  private readonly steps: ReadonlyMap<Step, number>;
  private readonly places = new Map<Thing, number>();
  private readonly origins = new Map<string, number>();
  private readonly things: { first: Thing; fields: Map<string, Map<string, Packed>> }[] = [];

  constructor(
    private readonly run: Run,
    private readonly merges: boolean,
  ) {
    this.steps = new Map([...run.steps.values()].map((step, index) => [step, index]));
  }

  /** Undefined if there are too many objects to keep apart. */
  pack(value: Value): Conduct | undefined {
    const result = this.value(value);
    const steps = [...this.steps.keys()].map((step) => this.step(step));
    const limit = this.merges || this.run.mode === "variable" ? Infinity : MAX_DISTINCT;
    for (const thing of this.places.keys()) {
      if (this.things.length > limit) return undefined;
      this.keep(thing, (name) => thing.shape !== "Scope" || name === SCOPE);
      if (!thing.code || thing.shape === "Scope") continue;
      // A scope is kept only as far as the functions that outlive it mention its variables.
      for (const scope of scopesOf(this.run, thing)) {
        const names = namesIn(thing.code);
        this.keep(
          scope,
          (name) => name === SCOPE || names.has(name === THIS ? "this" : name.split(" ")[0]),
        );
      }
    }
    const things = this.things.map(({ first, fields }): PackedThing => {
      const { shape, code, owner } = first;
      return {
        shape,
        origin: this.run.mode === "variable" ? undefined : originOf(first),
        code: code && refOf(code),
        owner: typeof owner === "object" ? this.steps.get(owner) : owner,
        isMany: this.merges || first.loop ? true : undefined,
        fields: [...fields].map(([name, atoms]) => [name, [...atoms.values()]]),
      };
    });
    return { steps, things, result };
  }

  private step({ action, target, name, type, through, args, self }: Step): PackedStep {
    return {
      action,
      target: target && this.steps.get(target),
      name,
      type,
      through: through.length > 0 ? through : undefined,
      list: args.list.length > 0 ? args.list.map((each) => this.value(each)) : undefined,
      rest: args.rest && this.value(args.rest),
      self: self.length > 0 ? this.value(self) : undefined,
    };
  }

  private keep(thing: Thing, wanted: (name: string) => boolean): void {
    const place = this.places.get(thing);
    if (place === undefined) return;
    const { fields } = this.things[place];
    for (const [name, { now, ever }] of this.run.heap.fieldsOf(thing)) {
      if (!wanted(name) || name.startsWith(PLACE) || (name.startsWith(UNSET) && now.length === 0))
        continue;
      const atoms = fields.get(name) ?? fields.set(name, new Map()).get(name)!;
      for (const atom of thing.shape === "Scope" ? union(now, ever) : now) {
        const packed = this.atom(atom);
        atoms.set(typeof packed === "number" ? `${packed}` : atom.key, packed);
      }
    }
  }

  private value(value: Value): Packed[] {
    return [...new Set(value.map((atom) => this.atom(atom)))];
  }

  private atom(atom: Atom): Packed {
    if (atom.kind === "step") return this.steps.get(atom) ?? (UNKNOWN[0] as Opaque);
    if (atom.kind === "opaque" && typeof atom.owner === "object") {
      return {
        opaque: opaque({ ...atom, owner: undefined }),
        owner: this.steps.get(atom.owner) ?? 0,
      };
    }
    if (atom.kind !== "thing") return atom;
    if (atom.link) return atom.link;
    if (!this.places.has(atom)) {
      const owner = typeof atom.owner === "object" ? atom.owner.key : atom.owner;
      const origin = this.merges ? `${originOf(atom)} ${owner}` : atom.key;
      if (!this.origins.has(origin))
        this.origins.set(origin, this.things.push({ first: atom, fields: new Map() }) - 1);
      this.places.set(atom, this.origins.get(origin)!);
    }
    return -1 - this.places.get(atom)!;
  }
}
