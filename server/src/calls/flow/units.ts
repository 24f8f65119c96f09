/** The analysis of one node of the graph. */
import ts from "typescript";
import { effectKindOf } from "../../config/pure";
import { causeOf } from "../../files/errors";
import { callInMarkup } from "../code/markup";
import { declarationOf, holderOf, nameNodeOf } from "../code/names";
import type { Unit } from "../code/outline";
import { isShared, namesIn } from "../code/scopes";
import { refOf } from "../code/source";
import {
  dottedName,
  hasBody,
  isAccess,
  isAssignment,
  isNamed,
  isStatic,
  keyOfName,
  unwrap,
} from "../code/syntax";
import { Interruption } from "../results";
import { call, invoke } from "./calls";
import { decoratorsOf } from "./classes";
import { functionOf } from "./closures";
import { evaluate } from "./expressions";
import { apart, readCall, readIdle } from "./functions";
import { implementationsOf } from "./implementations";
import { force } from "./instances";
import { givenAway, linksIn } from "./lending";
import { member } from "./members";
import { pack } from "./pack";
import { pass } from "./passing";
import { type Mode, Run, TooMuchWork } from "./run";
import { noteSources } from "./sources";
import { execute } from "./statements";
import { owned, takeStep } from "./steps";
import type { Effect, Summary, World } from "./summary";
import {
  type Arguments,
  DATA,
  isTraced,
  link,
  NOTHING,
  opaque,
  PROTO,
  REST,
  UNDEFINED,
  UNKNOWN,
  type Value,
} from "./values";

export function analyseUnit(world: World, unit: Unit, mode: Mode): Summary {
  const run = new Run(world, mode, unit.source, unit);
  let result = UNKNOWN;
  try {
    result = run.heap.catchUp(() => read(run, unit));
    if (mode === "latent") readIdle(run);
    if (run.heap.isRestless) throw new TooMuchWork();
  } catch (error) {
    if (error instanceof Interruption) throw error;
    run.position = { site: nameNodeOf(unit), away: false, through: [] };
    run.muted = 0;
    run.giveUp(causeOf(error), "Tag it, or split it up", "this function's code");
  }
  const findings = [...run.findings.values()];
  const kept = run.kept.size > 0 ? [...run.kept.values()] : undefined;
  if (mode !== "summary") return { findings, kept };
  const links = unit.kind === "module" ? [] : linksIn([...result, ...givenAway(run)]);
  const lends = links.length > 0 ? { links, by: refOf(declarationOf(unit.node)) } : undefined;
  const conduct = pack(run, result);
  if (unit.source.package) {
    const effects = findings.map(
      ({ line, column, endLine, endColumn, through, purity, ...effect }): Effect => effect,
    );
    const distinct = new Map(effects.filter(matters).map((each) => [JSON.stringify(each), each]));
    return { conduct: { ...conduct, effects: [...distinct.values()] }, findings: [], kept, lends };
  }
  const isPassive = conduct.steps.every(
    ({ action }) => action === "parameter" || action === "cast",
  );
  const isIdle = [...run.idle.keys()].some(({ code }) => !code || !run.called.has(code));
  return {
    conduct,
    findings,
    kept,
    lends,
    ...(isPassive && { passive: true }),
    ...(isIdle && { idle: true }),
  };
}

/** Harmless globals are of no interest inside a package. */
function matters({ to, unknown }: Effect): boolean {
  return !to?.startsWith("global:") || !!unknown || effectKindOf(to) !== undefined;
}

function read(run: Run, unit: Unit): Value {
  const { kind, node } = unit;
  if (kind === "module") {
    run.frame = { ...run.frame, scope: run.heap.thing("module", "Scope", node) };
    execute(run, node);
    const call = callInMarkup(unit.source);
    const message = "The calls in its markup are not followed. Move them into the script.";
    if (call) run.find({ ...call, message, purity: true });
    return UNDEFINED;
  }
  if (unit.fork) {
    run.at(nameNodeOf(unit));
    const self = given(run, unit, "this", [opaque({ ref: refOf(node) })]);
    const args = { list: [], rest: given(run, unit, "arguments[i]") };
    return invoke(run, self, unit.fork.member, args, true);
  }
  const self = thisOf(run, unit);
  const args = argumentsOf(run, unit);
  // A decorator runs when its class is defined, and may also wrap what it decorates.
  for (const { expression } of decoratorsOf(holderOf(node) ?? node)) {
    const callee = ts.isCallExpression(expression) ? expression.expression : expression;
    const decorator = evaluate(run, callee, true);
    run.at(callee);
    const descriptor = run.record({ value: DATA }, "descriptor");
    const made =
      callee === expression ? decorator : call(run, decorator, NOTHING, { list: [], rest: DATA });
    pass(run, call(run, made, NOTHING, { list: [DATA, DATA, descriptor] }), DATA);
    pass(run, descriptor, DATA);
  }
  run.at(nameNodeOf(unit));
  if (kind === "signature") return readSignature(run, node, args);
  if (kind !== "constant") return readCall(run, node, undefined, self, args);

  // What making it does is charged to the code around it.
  const isMadeOnce = isShared(node) && !ts.isPropertyDeclaration(declarationOf(node));
  const value = isMadeOnce
    ? force(run, [link(refOf(node))])
    : apart(run, "constant", self, () => evaluate(run, node, true));
  run.at(nameNodeOf(unit));
  noteSources(
    run,
    value.filter((atom) => isTraced(atom) && atom.source.unknown),
  );
  return call(run, value, self, args);
}

/** A tagged signature calls its implementations, which makes its tag a promise about them all. */
function readSignature(run: Run, node: ts.Node, args: Arguments): Value {
  const name = keyOfName((node as ts.NamedDeclaration).name);
  if (name === undefined || ts.isFunctionDeclaration(node)) return UNKNOWN;
  const type = opaque({ ref: refOf(node.parent) });
  if (!ts.isAccessor(node)) return invoke(run, [type], name, args, true);
  for (const [each, self] of implementationsOf(run, type, name)) {
    if (each.kind === node.kind && hasBody(each))
      call(run, [functionOf(run, each, undefined)], [self], args);
  }
  return UNKNOWN;
}

function given(run: Run, unit: Unit, name: string, types = UNKNOWN): Value {
  const remote = run.mode !== "promise" || undefined;
  return owned(types, { owner: `state:${unit.id}(${name})`, given: true, remote });
}

function argumentsOf(run: Run, unit: Unit): Arguments {
  const { node } = unit;
  const code = ts.isClassLike(node)
    ? node.members.find((each) => ts.isConstructorDeclaration(each) && each.body)
    : node;
  const written =
    code && ts.isFunctionLike(code)
      ? code.parameters.filter(({ name }) => !isNamed(name, "this"))
      : undefined;
  const names = written
    ?.filter((each) => !each.dotDotDotToken)
    .map(({ name }, i) => (ts.isIdentifier(name) ? name.text : `argument ${i + 1}`)) ?? [
    "argument 1",
    "argument 2",
    "argument 3",
  ];
  // The first, at least, is told from the rest, as it is what a merge changes.
  if (written?.length === 0 && namesIn(code!).has("arguments")) names.push("arguments[i]");
  const valueOf = (name: string, place: string): Value =>
    run.mode === "summary"
      ? [takeStep(run, "parameter", undefined, { name: place })]
      : given(run, unit, name);
  const list = names.map((name, index) => valueOf(name, String(index)));
  return {
    list,
    rest: valueOf(keyOfName(written?.at(names.length)?.name) ?? "arguments[i]", `${names.length}+`),
  };
}

function thisOf(run: Run, unit: Unit): Value {
  const { node } = unit;
  const declaration = declarationOf(node);
  const container = ts.isClassLike(node) ? node : declaration.parent;
  const isClass = ts.isClassLike(container);
  if (
    isClass &&
    node !== container &&
    isStatic(declaration) &&
    isShared(container) &&
    container.name
  ) {
    return force(run, [link(refOf(container))]);
  }
  const types =
    isClass || ts.isObjectLiteralExpression(container)
      ? [opaque({ ref: refOf(container) })]
      : UNKNOWN;
  if (run.mode === "summary")
    return [takeStep(run, "parameter", undefined, { name: "this", declared: types })];

  // What a constructor is given as `this` is new.
  const isConstructor =
    ts.isClassLike(node) ||
    (/^[A-Z]/.test(keyOfName((declaration as ts.NamedDeclaration).name) ?? "") &&
      types === UNKNOWN);
  const target = isAssignment(declaration) ? unwrap(declaration.left) : undefined;
  const prototype =
    target && isAccess(target) && dottedName(target)?.at(-2) === "prototype"
      ? target.expression
      : undefined;
  if (!isConstructor && !prototype) return given(run, unit, "this", types);
  const self = run.heap.thing("this", "Object");
  if (prototype) {
    self.owner = `state:${unit.id}(this)`;
    run.heap.add(
      self,
      PROTO,
      apart(run, "prototype", undefined, () => evaluate(run, prototype, true)),
    );
    run.heap.add(self, REST, given(run, unit, "this"));
  } else if (isShared(declaration) && (declaration as ts.NamedDeclaration).name) {
    run.heap.add(
      self,
      PROTO,
      run.quietly(() => member(run, [link(refOf(declaration))], "prototype")),
    );
  } else run.heap.add(self, PROTO, types);
  return [self];
}
