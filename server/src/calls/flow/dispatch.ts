/** The members of a value of which only the type is known. */
import ts from "typescript";
import { outlineOf, type Unit } from "../code/outline";
import { sourceOf } from "../code/source";
import { hasBody } from "../code/syntax";
import { callBuiltIn } from "./built-in-methods";
import { looksBuiltIn } from "./built-in-types";
import { call, invoke } from "./calls";
import { functionOf } from "./closures";
import {
  declaredMembers,
  isInjected,
  isOfHost,
  membersIn,
  typeOfMember,
  typeOfResult,
} from "./declared";
import { callHost, memberOfHost } from "./host";
import { classesOf, forkOf, implementationsOf, MAX_NEAR } from "./implementations";
import { member } from "./members";
import { passAll } from "./passing";
import { callRemote } from "./replay";
import { remedyFor, type Run } from "./run";
import { touch } from "./state";
import { owned } from "./steps";
import { isReplaced, lentTo, storedIn } from "./stored";
import { keyOfUnit } from "./summary";
import {
  ANY,
  type Arguments,
  AWAIT,
  DATA,
  EACH,
  isObject,
  isPrimitive,
  isUnknown,
  NO_ARGUMENTS,
  NOTHING,
  type Opaque,
  STRANGER,
  TEXT,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

/** Inside this many calls, implementations are not looked into. */
const MAX_NESTING = 4;

const PROTOCOLS = new Map([
  [TEXT, ["[Symbol.toPrimitive]", "toString", "valueOf"]],
  [EACH, ["[Symbol.iterator]", "[Symbol.asyncIterator]"]],
  [AWAIT, ["then"]],
]);

export function memberOfType(run: Run, type: Opaque, name: string): Value {
  const { world } = run;
  if (name === "constructor") return classesOf(run, type);
  if (type.shape === "Iterator" && name === EACH) touch(run, type.owner, ANY);
  if (!type.ref || type.shape) return owned(typeOfMember(world, [type], name), type);
  if (isOfHost(world.code.node(type.ref))) return memberOfHost(run, type, name);
  const hooks = PROTOCOLS.get(name)?.filter(
    (each) => declaredMembers(world, type, each).members.length > 0,
  );
  const given = unionOf(
    hooks ?? [],
    (each) => invokeOnType(run, type, each, { list: [DATA, DATA] }) ?? NOTHING,
  );
  if (name === EACH && given.length > 0)
    return member(
      run,
      given.filter(({ key }) => key !== type.key),
      EACH,
    );
  if (name.startsWith("<")) return owned(typeOfMember(world, [type], name), type);

  const { members, bases } = declaredMembers(world, type, name);
  if (members.length > 0 && members.every(({ node }) => isOfHost(node)))
    return memberOfHost(run, type, name);
  if (bases.length > 0) return member(run, owned(bases, type), name);
  // A subtype may have a getter where this type has a property.
  const isOverridable =
    members.some(({ node }) => ts.isFunctionLike(node)) ||
    world.code.filesThat("gets", name).length > 0;
  const all = isOverridable
    ? implementationsOf(run, type, name)
    : new Map(members.map(({ node }) => [node, type]));
  let value = NOTHING;
  for (const [node, self] of all) {
    if (ts.isGetAccessor(node) && node.body)
      value = union(value, callMember(run, node, self, NO_ARGUMENTS, all.size));
    else if (isMethodWithBody(node)) value = union(value, [functionOf(run, node, undefined)]);
  }
  if (value.length > 0 && members.every(({ node }) => hasBody(node))) return value;

  const types = typeOfMember(world, [type], name);
  const isField = members.some(({ node }) => !ts.isTypeElement(node));
  const remote = members.some(({ node }) => isInjected(node)) || type.remote ? true : undefined;
  const like = { owner: type.owner, remote, given: isField ? undefined : type.given } as const;
  const isVague = (atom: Value[number]): boolean =>
    isUnknown(atom) || (atom.kind === "opaque" && atom.shape === "Function");
  if (!isField || !types.some(isVague)) {
    const lent =
      isField && !isPrimitive(types) ? unionOf(members, ({ node }) => lentTo(run, node)) : NOTHING;
    return union(union(value, lent), owned(types.length > 0 ? types : UNKNOWN, like));
  }
  const stored = unionOf(members, ({ node }) => storedIn(run, node, type));
  return union(value, stored.length > 0 ? stored : owned(types, like));
}

/** True if the member is the host's, or has a setter. */
export function writeToType(run: Run, type: Opaque, name: string, value: Value): boolean {
  if (isOfHost(run.world.code.node(type.ref!)))
    return memberOfHost(run, type, name, true).length === 0;
  if (name.startsWith("<") || run.world.code.filesThat("gets", name).length === 0) return false;
  const setters = [...implementationsOf(run, type, name)].filter(
    ([node]) => ts.isSetAccessor(node) && node.body,
  );
  for (const [node, self] of setters)
    callMember(run, node, self, { list: [value] }, setters.length);
  return setters.length > 0;
}

/** Undefined if the type has no such member. */
export function invokeOnType(
  run: Run,
  type: Opaque,
  name: string,
  args: Arguments,
): Value | undefined {
  const { world } = run;
  if (type.shape === "Record" && !(name in Object.prototype))
    return call(run, member(run, [type], name), [type], args);
  if (type.shape && name !== ANY) return callBuiltIn(run, [type], name, args);
  if (type.shape) return call(run, member(run, [type], name), [type], args);
  if (!type.ref) {
    if (name === "constructor") return DATA;
    // A method under a symbol is a hook, which is the concern of whoever gave it, as a callback is.
    if (type.given && name.startsWith("@@")) return call(run, [type], [type], args);
    if (looksBuiltIn(name, args)) return callBuiltIn(run, [type], name, args);
    if (name === ANY) run.giveUp("the name of the member is computed", "Use a table of functions");
    else
      run.giveUp(
        type.reason ?? "the type of its object is not known",
        type.reason ? remedyFor(type.reason) : "Give the object a type",
        calleeOf(run, name),
      );
    passAll(run, args);
    return owned(UNKNOWN, { remote: type.remote });
  }
  const { members, bases } = declaredMembers(world, type, name);
  if (members.length > 0 && members.every(({ node }) => isOfHost(node)))
    return callHost(run, type, name, args);
  const declared = (): Value =>
    owned(typeOfResult(world, typeOfMember(world, [type], name)), {
      remote: type.remote,
      owner: STRANGER,
    });

  // A tagged signature has the edges to its implementations, and answers for them.
  const promise = members
    .map(({ node }) => unitOf(node))
    .find((unit) => unit?.kind === "signature");
  if (promise && promise !== run.unit) {
    run.find({ to: promise.id, unit: keyOfUnit(promise) });
    passAll(run, args);
    return declared();
  }
  const fork = promise ? undefined : forkOf(run, type, name);
  if (fork && (fork.id !== run.unit?.id || run.frames.length > 0)) {
    callRemote(run, fork, args);
    return declared();
  }
  const all = implementationsOf(run, type, name);
  if (all.size === 0) {
    if (bases.length > 0) return invoke(run, owned(bases, type), name, args);
    if (name in Object.prototype) return callBuiltIn(run, [type], name, args);
    const held = typeOfMember(world, [type], name);
    return held.length > 0 ? call(run, owned(held, type), [type], args) : undefined;
  }
  let result = NOTHING;
  let implemented = false;
  for (const [node, self] of all) {
    const value = isMethodWithBody(node)
      ? undefined
      : ts.isGetAccessor(node) && node.body
        ? callMember(run, node, self, NO_ARGUMENTS, all.size)
        : storedIn(run, node, self);
    implemented ||= !value || value.some(isObject);
    if (isReplaced(run, node, name))
      run.giveUp(
        "other code assigns it",
        "Call it through a tagged member of an interface",
        calleeOf(run, name),
      );
    result = union(
      result,
      value ? call(run, value, [self], args) : callMember(run, node, self, args, all.size),
    );
  }
  if (implemented)
    return result.length > 0 && !result.some(isUnknown)
      ? result
      : union(
          result.filter((each) => !isUnknown(each)),
          declared(),
        );
  const held = typeOfMember(world, [type], name);
  const isOption = type.given && members.every(({ node }) => ts.isPropertySignature(node));
  if (held.some(({ kind }) => kind === "outside")) return call(run, held, [type], args);
  if (!isOption && !promise)
    run.giveUp("nothing in the workspace implements it", "Tag the member", calleeOf(run, name));
  passAll(run, args);
  return declared();
}

function calleeOf(run: Run, name: string): string | undefined {
  return run.position.away ? `the method ${name}` : undefined;
}

function isMethodWithBody(node: ts.Node): boolean {
  return hasBody(node) && !ts.isAccessor(node);
}

function unitOf(node: ts.Node): Unit | undefined {
  return outlineOf(sourceOf(node)).unitAt(node);
}

function callMember(run: Run, node: ts.Node, self: Opaque, args: Arguments, among: number): Value {
  const unit = unitOf(node);
  const isFar = self.remote || among > MAX_NEAR || run.replays.length > MAX_NESTING;
  if (!unit || !isFar || unit.source.package)
    return call(run, [functionOf(run, node, undefined)], [self], args);
  return callRemote(run, unit, args);
}

/** The one method that a value of these types can have under this name, if it is a class's. */
export function onlyMethod(run: Run, types: Value, name: string): ts.Node | undefined {
  const objects = types.filter(isObject);
  const [type] = objects;
  if (objects.length !== 1 || type.kind !== "opaque" || !type.ref || type.shape) return undefined;
  const container = run.world.code.node(type.ref);
  if (
    !ts.isClassLike(container) ||
    (membersIn(container, name).length === 0 && !container.heritageClauses)
  )
    return undefined;
  if (forkOf(run, type, name)) return undefined;
  const nodes = [...implementationsOf(run, type, name).keys()];
  if (nodes.some((node) => isReplaced(run, node, name))) return undefined;
  const bodies = nodes.filter(isMethodWithBody);
  return bodies.length === 1 && nodes.every(ts.isMethodDeclaration) && unitOf(bodies[0])
    ? bodies[0]
    : undefined;
}
