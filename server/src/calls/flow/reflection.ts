/** `call`, `apply` and `bind`. */
import type ts from "typescript";
import { isNamed, thisScopeOf } from "../code/syntax";
import { argument, withoutFirst } from "./arguments";
import { call } from "./calls";
import { lookUp } from "./look-up";
import { member } from "./members";
import type { Run } from "./run";
import {
  type Arguments,
  type Atom,
  BOUND,
  isUnknown,
  ITEM,
  TARGET,
  type Thing,
  THIS,
  type Value,
} from "./values";

/** Whether its method of this name is that of every function. */
export function isReflective(run: Run, atom: Atom, name: string): boolean {
  if (atom.kind === "thing")
    return atom.shape !== "Object" && lookUp(run, atom, name).found.length === 0;
  if (atom.kind === "outside") return atom.path.at(-1) !== "Reflect";
  const types = atom.kind === "step" ? atom.declared : [atom];
  return types.some(
    (type) => isUnknown(type) || (type.kind === "opaque" && type.shape === "Function"),
  );
}

/** In `f.apply(this, arguments)` each keeps its place, unless the function does more with them. */
function ownArguments(run: Run, node: ts.Node | undefined): Arguments | undefined {
  const code = node && isNamed(node, "arguments") ? thisScopeOf(node) : undefined;
  if (!code || /\barguments\[[^\]]*\]\s*=[^=]|\(arguments\b/.test(code.getText())) return undefined;
  const frame = run.frames.findLast(({ scope }) => scope.code === code);
  return frame && { list: frame.args.list, rest: frame.args.rest };
}

export function reflect(run: Run, code: Atom, name: string, args: Arguments): Value {
  const self = argument(args, 0);
  if (name === "call") return call(run, [code], self, withoutFirst(args));
  if (name === "apply") {
    const own = ownArguments(run, args.nodes?.[1]);
    return call(run, [code], self, own ?? { list: [], rest: member(run, argument(args, 1), ITEM) });
  }
  const before = args.list
    .slice(1)
    .map((value, index): [string, Value] => [`${BOUND}${index}`, value]);
  const bound = run.record(
    {
      [TARGET]: [code],
      [THIS]: self,
      ...Object.fromEntries(before),
      ...(args.rest && { [BOUND]: args.rest }),
    },
    "",
    "Bound",
  );
  if (!run.position.away) run.idle.set(bound[0] as Thing, run.position.site);
  return bound;
}
