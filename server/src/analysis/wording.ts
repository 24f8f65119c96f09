/**
 * The sentences that describe findings, the same in the editor, the terminal and the report. Each
 * is listed under its file, so it leads with the way from there and never with that file's path.
 */
import type { LabelValue, Location, Violation } from "../../../shared/report";
import type { Property } from "../config/property";
import type { Chain, LabelledGraph } from "./labelled-graph";
import { displayName, ownStateOf, shortName } from "./names";
import type { Arc, Vertex } from "./topology";

export { printable } from "../files/printable";
export { displayName, shortName };

/** A list of problems shows about 115 characters, and the verdict must fit in them too. */
const MAX_WAY = 80;
/** For a way and the names of two layers or groups. */
const MAX_CROSSING = 100;

/** "total → logger.info → console.info, which is impure." */
export function describeViolation(graph: LabelledGraph, chain: Chain): string {
  return `${describeBreach(graph, chain[0].from, chain)}.${typeHint(chain)}`;
}

/** For unlabelled code: `after` starts in it, and `before` leads there from the promise. */
export function describeBrokenPromise(graph: LabelledGraph, before: Chain, after: Chain): string {
  const { from } = before[0];
  const is = graph.structure ? "" : ` is ${graph.property.name}, and`;
  const promise = `${shortName(from)}${is} depends on this`;
  return `${describeBreach(graph, from, after)}. ${promise}.${typeHint(after)}`;
}

function describeBreach(graph: LabelledGraph, promiser: Vertex, path: Chain): string {
  const end = path.at(-1)!.to;
  const [own, other] = [graph.placeOf(promiser), graph.placeOf(end)];
  const crossing = own && other && describeCrossing(graph, own.name, other.name);
  const way = describeWay(graph, path, crossing ? MAX_CROSSING - crossing.length : MAX_WAY);
  const is = way.includes(" → ") ? `${way}, which is` : `${way} is`;
  if (crossing) return `${is} ${crossing}`;
  const handed = ownStateOf(end.id);
  if (handed !== undefined) {
    const changer = shortName(path[0].from);
    // A parameter without a name is called "argument 1" already.
    const argument = handed.replace(/^argument /, "");
    const what = handed === "this" ? "its own object" : `its argument ${argument}`;
    const helpers = path.slice(0, -1).map(({ to }) => shortName(to));
    const how = helpers.length > 0 ? `, through ${shortened(helpers)}` : "";
    return `${changer} changes ${what}${how}, which is ${adjective(graph.property, false)}`;
  }
  if (end.id.startsWith("state:")) return `${is} shared state`;
  return `${is} ${adjective(graph.property, false)}`;
}

function describeCrossing({ structure }: LabelledGraph, own: string, other: string): string {
  if (structure!.kind === "layers") return `in the layer ${other}, above ${own}`;
  // The folders that two groups share tell them apart no better.
  const [ours, theirs] = [own.split("/"), other.split("/")];
  while (ours.length > 1 && theirs.length > 1 && ours[0] === theirs[0]) {
    ours.shift();
    theirs.shift();
  }
  return `private to ${theirs.join("/")}, and closed to ${ours.join("/")}`;
}

/** "total → logger.info → console.info". A way of imports leaves out the module that it starts in. */
export function describeWay(
  { kind }: Pick<LabelledGraph, "kind">,
  path: Chain,
  room = MAX_WAY,
): string {
  const start = kind === "calls" && !path[0].from.id.endsWith("#<module>") ? [path[0].from] : [];
  return shortened(start.concat(path.map(({ to }) => to)).map(shortName), room);
}

/** The ends stay, and as much of the start as fits. */
function shortened(names: readonly string[], room = MAX_WAY): string {
  const last = names.at(-1)!;
  let [kept, length] = [1, names[0].length + last.length + 3];
  while (kept < names.length - 1 && (length += names[kept].length + 3) <= room) kept++;
  const hidden = names.length - 1 - kept;
  return (hidden < 2 ? names : [...names.slice(0, kept), `${hidden} more`, last]).join(" → ");
}

function typeHint(path: Chain): string {
  const arc = path.find(({ edge }) => edge.wantsType);
  if (!arc) return "";
  const where = arc === path[0] ? "" : ` in ${shortName(arc.from)}`;
  return ` Only types are used, so \`import type\`${where} settles it.`;
}

/** `size` is that of the tangle around the cycle. */
export function describeCycle(chain: Chain, size: number): string {
  const cycle =
    chain.length === 1
      ? "This module imports itself"
      : `Import cycle: ${shortened([chain[0].from, ...chain.map(({ to }) => to)].map(shortName))}`;
  const tangle = size > chain.length ? `, the shortest in a tangle of ${size} modules` : "";
  return `${cycle}${tangle}.${typeHint(chain)}`;
}

export function describeUncuttable(graph: LabelledGraph, chain: Chain): string {
  const guard = chain.find(({ to }) => graph.property.isGuard(to.id));
  const way = `${displayName(chain[0].from.id)} → ${describeWay({ kind: "imports" }, chain)}`;
  const reason = guard
    ? `${displayName(guard.to.id)} is a guard, and must stay`
    : "no import on it can be removed";
  return `No cut can clear ${way}: ${reason}.`;
}

export function describeHop(graph: Pick<LabelledGraph, "kind">, arc: Arc): string {
  const { from, to } = arc;
  return `${displayName(from.id)} ${verbOf(graph, arc)} ${displayName(to.id)}`;
}

/** An opposite is a tag, and reads as a negation only if it is made from the name: "impure". */
export function adjective({ name, settings: { opposite } }: Property, value: LabelValue): string {
  if (value === "boundary") return `a boundary of ${name}`;
  return value ? name : opposite?.endsWith(name) ? opposite : `not ${name}`;
}

/** What a labelled vertex is: "impure", "in the layer src/ui". Undefined for an unlabelled one. */
export function describeLabel(graph: LabelledGraph, vertex: Vertex): string | undefined {
  const place = graph.placeOf(vertex);
  const value = graph.valueOf(vertex);
  if (!place) return value === undefined ? undefined : adjective(graph.property, value);
  if (graph.structure!.kind === "layers") return `in the layer ${place.name}`;
  return `${place.isEntry ? "an entry of" : "inside"} the group ${place.name}`;
}

export function locationOf({ from, edge }: Arc): Location {
  return { file: edge.file ?? from.node!.file, line: edge.at.line, column: edge.at.column };
}

export function violationOf(graph: LabelledGraph, chain: Chain): Omit<Violation, "baselined"> {
  const [first] = chain;
  return {
    from: first.from.id,
    to: first.to.id,
    ...locationOf(first),
    chain: [first.from.id].concat(chain.map((arc) => arc.to.id)),
    hops: chain.map(locationOf),
    message: describeViolation(graph, chain),
  };
}

export function verbOf({ kind }: Pick<LabelledGraph, "kind">, { to }: Arc): string {
  if (to.id.startsWith("state:")) return ownStateOf(to.id) === undefined ? "touches" : "changes";
  return to.id.startsWith("global:") ? "uses" : kind === "imports" ? "imports" : "calls";
}
