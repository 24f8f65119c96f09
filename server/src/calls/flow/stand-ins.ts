/** Calling a function that has no code of its own: one that is bound or wrapped, a proxy, or a promise's. */
import { argument, argumentsFrom } from "./arguments";
import { call, construct } from "./calls";
import { member } from "./members";
import { pass } from "./passing";
import type { Run } from "./run";
import {
  type Arguments,
  AWAIT,
  BOUND,
  DATA,
  HANDLER,
  ITEM,
  NOTHING,
  TARGET,
  type Thing,
  THIS,
  union,
  type Value,
} from "./values";
import { store } from "./writes";

export function callStandIn(
  run: Run,
  thing: Thing,
  self: Value,
  args: Arguments,
  isNew: boolean,
): Value {
  const field = (name: string): Value => run.heap.get(thing, name) ?? NOTHING;
  const guarded = (action: () => Value): Value => {
    const key = `calling ${thing.key}`;
    if (run.memo.has(key)) return NOTHING;
    run.memo.set(key, NOTHING);
    try {
      return action();
    } finally {
      run.memo.delete(key);
    }
  };
  switch (thing.shape) {
    case "Bound": {
      const before = Array.from({ length: 8 }, (_, i) => run.heap.get(thing, `${BOUND}${i}`));
      const list = [...before.filter((each) => each !== undefined), ...args.list];
      const more = run.heap.get(thing, BOUND);
      const all = more
        ? { list: [], rest: union(more, argumentsFrom({ ...args, list }, 0)) }
        : { list, rest: args.rest };
      return guarded(() =>
        isNew ? construct(run, field(TARGET), all) : call(run, field(TARGET), field(THIS), all),
      );
    }
    case "Wrapper":
      return guarded(() => call(run, field(TARGET), self, args));
    case "Holder":
      pass(run, field(TARGET), DATA);
      return [thing];
    case "Resolver":
      store(run, field(TARGET), ITEM, member(run, argument(args, 0), AWAIT));
      return NOTHING;
    case "Rejecter":
      run.thrown = union(run.thrown, argument(args, 0));
      return NOTHING;
    case "Proxy": {
      const traps = member(run, field(HANDLER), isNew ? "construct" : "apply");
      const given = run.list(argumentsFrom(args, 0));
      const list = isNew ? [field(TARGET), given, field(TARGET)] : [field(TARGET), self, given];
      return guarded(() =>
        union(call(run, traps, field(HANDLER), { list }), call(run, field(TARGET), self, args)),
      );
    }
    default:
      return NOTHING;
  }
}
