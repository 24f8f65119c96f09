/** Objects of the host, such as elements and responses, known by their types in the DOM's library. */
import ts from "typescript";
import { effectKindOf, isClassified, isCreationTime, isHarmlessGlobal } from "../../config/pure";
import { HOST_MUTATORS, pathOfMember } from "../../config/pure/host";
import { libraryFile } from "../code/library";
import { declaredIn } from "../code/scopes";
import { refOf } from "../code/source";
import { argument, argumentsFrom } from "./arguments";
import { declaredMembers, typeOfMember, typeOfResult } from "./declared";
import { sourceAt, useOutside } from "./leaves";
import { passAll } from "./passing";
import type { Run } from "./run";
import { madeFrom } from "./sources";
import { isCallers, touch } from "./state";
import { owned } from "./steps";
import type { World } from "./summary";
import { annotationOf, globalDeclarations, valueOfNode } from "./types";
import {
  ANY,
  type Arguments,
  DATA,
  isPrimitive,
  isUnknown,
  NOTHING,
  opaque,
  type Opaque,
  outside,
  unionOf,
  type Value,
} from "./values";
import { store } from "./writes";

/** A member is named for the interface that declares it. */
function pathOf(run: Run, type: Opaque, name: string): string[] {
  const container =
    declaredMembers(run.world, type, name).members.at(0)?.node.parent ??
    run.world.code.node(type.ref!);
  return pathOfMember(
    (container as ts.InterfaceDeclaration).name?.text ?? "Object",
    name.startsWith("<") ? undefined : name,
  );
}

/** The other interfaces only describe plain objects, such as the options of a call. */
function isLive(world: World, type: Opaque): boolean {
  const node = world.code.node(type.ref!) as ts.InterfaceDeclaration;
  if (!node.name) return false;
  return (
    declaredIn(node.parent, node.name.text, "value").length > 0 ||
    node.members.some(ts.isMethodSignature)
  );
}

/** With `writes`, nothing if the write is an effect of its own and so no change of state. */
export function memberOfHost(run: Run, type: Opaque, name: string, writes = false): Value {
  const path = pathOf(run, type, name);
  const types = typeOfMember(run.world, [type], name);
  const isMethod = declaredMembers(run.world, type, name).members.some(({ node }) =>
    ts.isMethodSignature(node),
  );
  const global = outside({ id: "global", path });
  if (isMethod && !writes) return [global];
  const to = `global:${path.join(".")}`;
  if (isCreationTime(to) && !isCallers(type.owner))
    run.find({ to, unknown: `${name} may be the time at which its object was made`, purity: true });
  const isUse = isLive(run.world, type) && !/^<(?:await|text|deep)>$/.test(name);
  const isEffect = isUse && useOutside(run, global, writes ? "write" : "read");
  if (isEffect && writes) return NOTHING;
  const value = owned(types.length > 0 ? types : DATA, { owner: type.owner });
  return isEffect && isPrimitive(value) ? sourceAt(run, global) : value;
}

export function callHost(run: Run, type: Opaque, name: string, args: Arguments): Value {
  const path = pathOf(run, type, name);
  const method = outside({ id: "global", path });
  const isEffect = useOutside(run, method, "call");
  const id = `global:${path.join(".")}`;
  if (HOST_MUTATORS.test(name) && !isClassified(id) && isHarmlessGlobal(id))
    touch(run, type.owner, ANY);
  if (name === "encodeInto") store(run, argument(args, 1), ANY, NOTHING);
  passAll(run, args, DATA);
  const result = asData(typeOfResult(run.world, typeOfMember(run.world, [type], name)));
  const isInput = isEffect && (isPrimitive(result) || effectKindOf(id) !== "page");
  return madeFrom(run, result, isInput ? sourceAt(run, method) : argumentsFrom(args, 0));
}

/** What the DOM declares that a global gives when called, or with `new`. */
export function resultOfGlobal(world: World, path: readonly string[]): Value {
  const [root, ...members] = path;
  if (!libraryFile(root)) return DATA;
  const types = unionOf(globalDeclarations(world, root, "value"), (node) =>
    ts.isFunctionDeclaration(node)
      ? [opaque({ shape: "Function", ref: refOf(node) })]
      : valueOfNode(world, annotationOf(node)),
  );
  return asData(
    typeOfResult(
      world,
      members.reduce((each, name) => typeOfMember(world, each, name), types),
    ),
  );
}

function asData(types: Value): Value {
  return types.length === 0 ? DATA : unionOf(types, (type) => (isUnknown(type) ? DATA : [type]));
}
