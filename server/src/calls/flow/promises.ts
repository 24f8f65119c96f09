/** What promises do. Whatever one is rejected with counts as thrown. */
import { argument } from "./arguments";
// monotone-ignore cycles -- following code recurses as the code does
import { call } from "./calls";
import { deferred } from "./deferral";
import { member } from "./members";
import { each, type Model, modelIn, type Models } from "./object-functions";
import type { Run } from "./run";
import {
  type Arguments,
  AWAIT,
  isObject,
  NOTHING,
  TARGET,
  union,
  UNKNOWN,
  type Value,
} from "./values";

const promiseOf = (run: Run, value: Value): Value =>
  run.list(member(run, value, AWAIT), "", "Promise");
const outcomesOf = (run: Run, list: Value): Value => member(run, each(run, list), AWAIT);

/** What a `catch` of either kind may be given. */
export function caught(run: Run): Value {
  return union(UNKNOWN, run.thrown);
}

/** The two functions that settle a promise. */
export function settlersOf(run: Run, promise: Value): [resolve: Value, reject: Value] {
  return [run.record({ [TARGET]: promise }, "", "Resolver"), run.record({}, "", "Rejecter")];
}

const MODELS: Models = [
  [
    /^Promise(?:\.withResolvers)?$/,
    (run, first) => {
      const promise = promiseOf(run, NOTHING);
      const [resolve, reject] = settlersOf(run, promise);
      call(run, first, NOTHING, { list: [resolve, reject] });
      return first.some(isObject) ? promise : run.record({ promise, resolve, reject });
    },
  ],
  [/^Promise\.resolve$/, promiseOf],
  [
    /^Promise\.reject$/,
    (run, first) => ((run.thrown = union(run.thrown, first)), promiseOf(run, first)),
  ],
  [/^Promise\.(?:race|any)$/, (run, first) => promiseOf(run, each(run, first))],
  [/^Promise\.all$/, (run, first) => promiseOf(run, run.list(outcomesOf(run, first)))],
  [
    /^Promise\.allSettled$/,
    (run, first) =>
      promiseOf(run, run.list(run.record({ value: outcomesOf(run, first), reason: caught(run) }))),
  ],
];

export function promiseModelOf(name: string): Model | undefined {
  return modelIn(MODELS, name);
}

/** `then`, `catch` and `finally`. */
export function chain(run: Run, receiver: Value, name: string, args: Arguments): Value {
  const { reading } = run;
  const results = deferred(run, () => {
    const outcome = member(run, receiver, AWAIT);
    const isHandled = name === "then" && argument(args, 0).every(isObject);
    let results = isHandled ? NOTHING : outcome;
    args.list.forEach((handler, index) => {
      if (args.nodes?.[index]) run.at(args.nodes[index]);
      const given = name === "then" && index === 0 ? outcome : caught(run);
      run.heap.maybe(
        () => (results = union(results, call(run, handler, NOTHING, { list: [given] }))),
      );
    });
    return results;
  });
  run.reading = reading;
  return promiseOf(run, results);
}
