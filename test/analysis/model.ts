/** Small random workspaces, and the answers for them by exhaustive search. */
import fc from "fast-check";

export const EXTERNAL = "node:fs";

export function nodeArbitrary(size) {
  return fc.record({
    label: fc.constantFrom(true, true, false, undefined, undefined),
    // The number `size` stands for the built-in.
    targets: fc.array(fc.nat(size), { maxLength: 3 }),
  });
}

export const modelArbitrary = fc
  .integer({ min: 2, max: 7 })
  .chain((size) => fc.array(nodeArbitrary(size), { minLength: size, maxLength: size }));

const idOf = (model, index) => (index === model.length ? EXTERNAL : `m${index}.ts`);

export function sourceOf(model, index) {
  const { label, targets } = model[index];
  const tag = label === undefined ? "" : label ? "// @pure\n" : "// @impure\n";
  const specifier = (target) => (target === model.length ? "fs" : `./m${target}`);
  return tag + targets.map((target) => `import "${specifier(target)}";\n`).join("");
}

export function filesOf(model) {
  return {
    "monotone.json": `{ "properties": { "pure": { "calls": false } } }`,
    ...Object.fromEntries(model.map((_, index) => [idOf(model, index), sourceOf(model, index)])),
  };
}

export function labelsOf(model) {
  return new Map([...model.map(({ label }, i) => [idOf(model, i), label]), [EXTERNAL, false]]);
}

/** One for each import, so with repeats. */
export function edgesOf(model) {
  return model.flatMap(({ targets }, i) => targets.map((to) => [idOf(model, i), idOf(model, to)]));
}

export function isMonotone(labels, edges) {
  const reached = new Set([...labels.keys()].filter((id) => labels.get(id)));
  for (const id of reached) for (const [from, to] of edges) if (from === id) reached.add(to);
  return [...reached].every((id) => labels.get(id) !== false);
}

export function flipped(labels, ids) {
  return new Map([...labels].map(([id, label]) => [id, ids.includes(id) ? !label : label]));
}

/** All the smallest subsets that `works` accepts. */
export function smallestSubsets(items, works) {
  let level = [{ chosen: [], next: 0 }];
  for (;;) {
    const found = level.map(({ chosen }) => chosen).filter(works);
    if (found.length > 0) return found;
    level = level.flatMap(({ chosen, next }) =>
      items.slice(next).map((item, i) => ({ chosen: [...chosen, item], next: next + i + 1 })),
    );
  }
}

/** Each violation's chain: the least of all its simple paths, by length and then by id. */
export function chainsOf(model) {
  const labels = labelsOf(model);
  const edges = edgesOf(model);
  const extend = (path) => {
    const label = labels.get(path.at(-1));
    if (label !== undefined) return label ? [] : [path];
    const steps = edges.filter(([from, to]) => from === path.at(-1) && !path.includes(to));
    return steps.flatMap(([, to]) => extend([...path, to]));
  };
  const order = (a, b) => a.length - b.length || (a.join() < b.join() ? -1 : 1);
  return edges
    .filter(([from]) => labels.get(from))
    .flatMap(([from, to]) =>
      extend([to])
        .sort(order)
        .slice(0, 1)
        .map((path) => [from, ...path]),
    );
}
