/** What a conduct says, apart from the order in which it came to say it. */
import type { Conduct, Packed } from "./summary";

export function factsOf({ steps, things, result, effects = [] }: Conduct): string[] {
  const paths: string[] = [];
  for (const { action, target, name, type } of steps) {
    paths.push(`${paths[target ?? -1] ?? ""}/${action} ${name} ${type?.ref ?? ""}`);
  }
  const nameOf = (atom: Packed): string => {
    if (typeof atom !== "number") return "kind" in atom ? atom.key : atom.opaque.key;
    return atom < 0 ? (things[-1 - atom].origin ?? `${atom}`) : paths[atom];
  };
  const facts = [...paths, ...effects.map((effect) => JSON.stringify(effect))];
  const add = (place: string, value: readonly Packed[] = []): void => {
    for (const atom of value) facts.push(`${place}=${nameOf(atom)}`);
  };
  add("result", result);
  steps.forEach(({ list = [], rest, self }, index) => {
    [self, rest, ...list].forEach((value, place) => add(`${paths[index]} ${place}`, value));
  });
  things.forEach(({ fields }, index) => {
    for (const [name, value] of fields) add(`${nameOf(-1 - index)}.${name}`, value);
  });
  return facts;
}
