/** Which declarations may stand behind a member of a type, and the node that stands for many of them. */
import ts from "typescript";
import type { Unit } from "../code/outline";
import { declaredIn, isShared } from "../code/scopes";
import { type Ref, refOf, type Source, sourceOf } from "../code/source";
import { declaredMembers, isOfHost, subtypesOf } from "./declared";
import type { Run } from "./run";
import type { Override, World } from "./summary";
import { DATA, link, opaque, type Opaque, UNKNOWN, type Value } from "./values";

/** With more implementations than this, they are not looked into for each call. */
export const MAX_NEAR = 8;

const FORK = /^([\w$]+)\.([\w$]+):any(\+tests)?$/;

/** Those of the subtypes. */
export function findOverrides(
  world: World,
  type: Ref,
  name: string,
  withTests: boolean,
): Override[] {
  const membersOf = (ref: Ref): ts.Node[] =>
    declaredMembers(world, opaque({ ref }), name).members.map(({ node }) => node);
  const seen = new Set(membersOf(type));
  return subtypesOf(world, type, name, withTests).flatMap((subtype) =>
    membersOf(subtype)
      .filter((node) => seen.size < seen.add(node).size)
      .map((node): Override => [refOf(node), subtype]),
  );
}

/** Each with the type that has it. */
export function implementationsOf(run: Run, type: Opaque, name: string): Map<ts.Node, Opaque> {
  const { world } = run;
  return world.once(`implementations ${name} ${type.key}`, () => {
    const found = new Map(
      declaredMembers(world, type, name).members.map(({ node }) => [node, type]),
    );
    for (const [member, ref] of world.overridesOf(type.ref!, name, run.seesTests))
      found.set(world.code.node(member), opaque({ ...type, ref, bound: undefined }));
    return found;
  });
}

/** What the `constructor` of a value of this type may be. That of plain data does nothing. */
export function classesOf({ world, seesTests }: Run, { ref, shape }: Opaque): Value {
  if (!ref || shape || isOfHost(world.code.node(ref))) return DATA;
  const refs = [ref, ...subtypesOf(world, ref, "", seesTests)];
  const isVariable = (node: ts.Node): boolean => ts.isClassDeclaration(node) && isShared(node);
  const areKnown =
    refs.length <= MAX_NEAR && refs.every((each) => isVariable(world.code.node(each)));
  return areKnown ? refs.map((each) => link(each)) : UNKNOWN;
}

/**
 * A method with many implementations is a node of its own, `Disposable.dispose:any`, with an edge to
 * each. So a call of it is one edge, and its callers depend on none of their files.
 */
export function forkOf(run: Run, type: Opaque, name: string): Unit | undefined {
  const node = run.world.code.node(type.ref!);
  const isNamed = ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
  if (!isNamed || !node.name || !ts.isSourceFile(node.parent) || sourceOf(node).package) return;
  if (!run.world.isWide(type.ref!, name, run.seesTests)) return;
  return forkNamed(sourceOf(node), `${node.name.text}.${name}:any${run.seesTests ? "+tests" : ""}`);
}

export function forkNamed(source: Source, id: string): Unit | undefined {
  const [, type, member, tests] = FORK.exec(id) ?? [];
  const nodes = type ? declaredIn(source.ast, type, "type") : [];
  const node = nodes.find(ts.isClassDeclaration) ?? nodes.find(ts.isInterfaceDeclaration);
  const empty = { roots: [], hosts: [], tags: [], classTags: [] };
  const fork = { member, withTests: !!tests };
  return node && { id: `${source.id}#${id}`, source, kind: "signature", node, fork, ...empty };
}
