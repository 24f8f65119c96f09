/** Sorts chains by what causes them, so that a hundred violations through one logger are one thing. */
import type { CutStep } from "../../../shared/report";
import { type EffectKind, effectKindOf } from "../config/pure";
import { isExternal } from "../files/ids";
import type { Chain, LabelledGraph } from "./labelled-graph";
import { ownStateOf, shortName } from "./names";
import { repairOf } from "./repair";
import type { Arc, Vertex } from "./topology";
import { adjective } from "./wording";

export interface Cause {
  /** It tells this cause from the graph's others. */
  readonly text: string;
  readonly chains: Chain[];
  /** The unlabelled vertices at which the chains leave the workspace. */
  readonly culprits: Set<Vertex>;
}

export function causesOf(graph: LabelledGraph, chains: readonly Chain[]): Cause[] {
  const causes = new Map<string, Cause>();
  for (const chain of chains) {
    const exit = chain.find(({ to }) => isExternal(to.id));
    const text = graph.structure ? crossingOf(graph, chain) : endOf(graph, chain, exit);
    if (!causes.has(text)) causes.set(text, { text, chains: [], culprits: new Set() });
    const cause = causes.get(text)!;
    cause.chains.push(chain);
    if (exit && exit !== chain[0]) cause.culprits.add(exit.from);
  }
  return [...causes.values()];
}

/** The file that is false, or the last file on the chain with what it uses. */
function endOf(graph: LabelledGraph, chain: Chain, exit: Arc | undefined): string {
  if (!exit) return `${fileOf(chain.at(-1)!.to)}, which is ${adjective(graph.property, false)}`;
  const isDirect = exit === chain[0];
  if (ownStateOf(exit.to.id) !== undefined) {
    return `Changes to the caller's data${isDirect ? "" : `, in ${fileOf(exit.from)}`}`;
  }
  const outside = familyOf(graph, exit);
  return isDirect ? `Direct use of ${outside}` : `${fileOf(exit.from)} → ${outside}`;
}

/** What imports the layer or group that is out of bounds: another one, or a file that is in none. */
function crossingOf(graph: LabelledGraph, chain: Chain): string {
  const { from, to } = chain.at(-1)!;
  return [from, to].map((end) => graph.placeOf(end)?.name ?? fileOf(end)).join(" → ");
}

function fileOf({ node, id }: Vertex): string {
  return node?.file ?? id;
}

const BARREL = /(?:^|\/)index\.\w+$/;
const MANY = 10;

/** For when so many chains pass through a barrel that `reexports` is worth a try. */
export function barrelAdvice(
  { kind, property }: LabelledGraph,
  chains: readonly Chain[],
): string | undefined {
  if (kind === "calls" || property.settings.reexports) return undefined;
  const { length } = chains.filter((chain) =>
    chain.slice(1).some(({ from }) => BARREL.test(from.id)),
  );
  if (length < MANY) return undefined;
  const advice = `"reexports": "used" in ${property.name} counts only the names that are taken.`;
  return `${length.toLocaleString("en-US")} violations pass through an index file. ${advice}`;
}

const EFFECTS: Record<EffectKind, string> = {
  network: "the network",
  disk: "the disk",
  console: "the console",
  clock: "the clock",
  chance: "chance",
  environment: "the environment",
  page: "the page",
  state: "shared state",
};

/** Twenty members of a canvas are one cause, and so are all the exports of a package. */
function familyOf({ property }: LabelledGraph, { to }: Arc): string {
  if (to.id.startsWith("state:")) {
    const file = /^state:(.*\.\w+)#/s.exec(to.id)?.[1];
    return `the state ${shortName(to)}${file ? ` of ${file}` : ""}`;
  }
  if (!to.id.startsWith("global:")) return to.id.replace(/^npm:|#.*/g, "");
  const kind = property.name === "pure" ? effectKindOf(to.id) : undefined;
  return kind ? EFFECTS[kind] : to.id.replace(/^global:|\..*/g, "");
}

/** For each cause, the steps of the smallest cut that lie on its chains, and on how many. */
export function cutsFor(
  graph: LabelledGraph,
  violations: readonly Chain[],
): (cause: Cause) => { arc: Arc; count: number }[] {
  const keyOf = ({ from, to }: Pick<CutStep, "from" | "to">): string => `${from}\0${to}`;
  const cut = new Set(repairOf(graph, violations).cut.map(keyOf));
  return ({ chains }) => {
    const steps = new Map<string, { arc: Arc; count: number }>();
    for (const arc of chains.flat()) {
      const key = keyOf({ from: arc.from.id, to: arc.to.id });
      if (!cut.has(key)) continue;
      if (!steps.has(key)) steps.set(key, { arc, count: 0 });
      steps.get(key)!.count++;
    }
    return [...steps.values()].sort((a, b) => b.count - a.count);
  };
}
