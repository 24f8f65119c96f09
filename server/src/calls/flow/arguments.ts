/** The arguments of a call. */
import { type Arguments, NOTHING, UNDEFINED, union, type Value } from "./values";

export function argument({ list, rest }: Arguments, index: number): Value {
  return list[index] ?? (rest ? union(rest, UNDEFINED) : UNDEFINED);
}

export function argumentsFrom({ list, rest = NOTHING }: Arguments, index: number): Value {
  return list.slice(index).reduce(union, rest);
}

export function withoutFirst({ list, rest, nodes }: Arguments): Arguments {
  return { list: list.slice(1), rest, nodes: nodes?.slice(1) };
}

export function keyOfCall(self: Value, { list, rest = NOTHING }: Arguments): string {
  return [self, ...list, rest].map((value) => value.map(({ key }) => key).join()).join(";");
}

export function joinArguments(a: Arguments, b: Arguments): Arguments {
  const length = Math.max(a.list.length, b.list.length);
  const list = Array.from({ length }, (_, i) => union(argument(a, i), argument(b, i)));
  const rest = a.rest && b.rest ? union(a.rest, b.rest) : (a.rest ?? b.rest);
  return rest === a.rest && list.every((each, i) => each === a.list[i]) ? a : { list, rest };
}
