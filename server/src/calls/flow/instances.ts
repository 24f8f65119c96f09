/** Turns the plain data of a summary back into values. */
import type { Run } from "./run";
import { ownerOf } from "./steps";
import type { Conduct, Packed } from "./summary";
import {
  type Atom,
  DATA,
  isTraced,
  link,
  type Link,
  NOTHING,
  opaque,
  type Opaque,
  outside,
  type Owner,
  PRIMITIVE,
  SCOPE,
  type Step,
  type Thing,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

/** From the innermost. Scopes that were merged may lie in themselves. */
export function scopesOf(run: Run, thing: Thing, inclusive = false): Set<Thing> {
  const scopes = new Set<Thing>(inclusive ? [thing] : []);
  for (let scope = scopeOf(run, thing); scope && !scopes.has(scope); scope = scopeOf(run, scope))
    scopes.add(scope);
  return scopes;
}

export function scopeOf(run: Run, thing: Thing): Thing | undefined {
  const [scope] = run.heap.fieldsOf(thing).get(SCOPE)?.now ?? NOTHING;
  if (scope?.kind === "link") return linked(run, scope)[0] as Thing | undefined;
  return scope?.kind === "thing" ? scope : undefined;
}

/** The values of one call of a function, as the outcomes of its steps become known. */
export class Instance {
  readonly outcomes: Value[] = [];
  private readonly made = new Map<number, Thing>();
  /** What stands for the effects that its arguments came from. */
  private sources = NOTHING;

  constructor(
    private readonly run: Run,
    private readonly conduct: Conduct,
    private readonly place: string,
  ) {}

  settle(step: number, outcome: Value): void {
    this.outcomes[step] = outcome;
    if (outcome.some(isTraced)) this.sources = union(this.sources, outcome.filter(isTraced));
  }

  value(packed: readonly Packed[] = []): Value {
    return unionOf(packed, (each): Value => {
      if (typeof each === "number")
        return each < 0 ? [this.thing(-1 - each)] : (this.outcomes[each] ?? NOTHING);
      if (!("kind" in each))
        return [opaque({ ...(each.opaque as Opaque), owner: this.owner(each.owner) })];
      // Data that is no literal may have been worked out from any of them.
      const isComputed = each.key === PRIMITIVE[0].key || each.key === DATA[0].key;
      return isComputed ? union([each], this.sources) : [each];
    });
  }

  /** Gives the objects what later steps have found. */
  refill(): void {
    for (const [index, thing] of this.made) this.fill(thing, index);
  }

  private owner(step: number): Owner | undefined {
    return this.outcomes[step]?.map(ownerOf).find(Boolean);
  }

  private thing(index: number): Thing {
    let thing = this.made.get(index);
    if (!thing) {
      const { shape, origin, code, owner, isMany } = this.conduct.things[index];
      const node = code === undefined ? undefined : this.run.world.code.node(code);
      this.made.set(index, (thing = this.run.heap.thing(`${this.place} ${index}`, shape, node)));
      thing.origin ??= origin;
      if (isMany) thing.loop = { isOver: true };
      thing.owner ??= typeof owner === "number" ? this.owner(owner) : owner;
      this.fill(thing, index);
    }
    return thing;
  }

  private fill(thing: Thing, index: number): void {
    for (const [name, packed] of this.conduct.things[index].fields) {
      this.run.heap.add(thing, name, this.value(packed));
    }
  }
}

/** What a link leads to. Its objects belong to the variable, and get their fields on first use. */
function linked(run: Run, to: Link): Value {
  let value = run.linked.get(to.key);
  if (!value) run.linked.set(to.key, (value = unpackLink(run, to)));
  return value;
}

function unpackLink(run: Run, { ref, index }: Link): Value {
  const conduct = run.world.valueOf(ref);
  if (!conduct) return NOTHING;
  const owner = conduct.state;
  if (owner) run.variables.set(owner, ref);
  const unpack = (packed: Packed): Atom => {
    if (typeof packed !== "number") {
      const atom = "kind" in packed ? packed : packed.opaque;
      if (atom.kind === "outside" && atom.made)
        return outside({ ...atom, owner: atom.owner ?? owner });
      return atom.kind === "opaque" && !atom.owner
        ? opaque({ ...atom, owner, given: undefined })
        : atom;
    }
    const place = -1 - packed;
    const stored = conduct.things.at(place);
    if (!stored) return UNKNOWN[0];
    const { shape, code, fields } = stored;
    const thing = run.heap.thing(
      `${ref} ${place}`,
      shape,
      code === undefined ? undefined : run.world.code.node(code),
    );
    if (!thing.link) {
      Object.assign(thing, { owner, link: link(ref, place) });
      thing.fill = () => {
        for (const [name, value] of fields) {
          const now = value.map((each) =>
            typeof each === "number" ? link(ref, -1 - each) : unpack(each),
          );
          thing.fields.set(name, { now, ever: now });
        }
      };
    }
    return thing;
  };
  return index === undefined ? conduct.result.map(unpack) : [unpack(-1 - index)];
}

/** The value without links. */
export function force(run: Run, value: Value): Value {
  if (!value.some(({ kind }) => kind === "link")) return value;
  if (value.length === 1) {
    const only = linked(run, value[0] as Link);
    if (!only.some(({ kind }) => kind === "link")) return only;
  }
  const atoms = new Map(value.map((atom) => [atom.key, atom]));
  const found: Exclude<Atom, Link | Step>[] = [];
  for (const atom of atoms.values()) {
    if (atom.kind !== "link") found.push(atom as never);
    else for (const each of linked(run, atom)) if (!atoms.has(each.key)) atoms.set(each.key, each);
  }
  return found;
}
