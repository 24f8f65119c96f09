/** What the boxes and arrows of a drawing say, and where each leads. */
import type { GraphKind, Location } from "../../../shared/report";
import type { ChainGraph, Role } from "./chains";
import type { Part, Scope } from "./filter";
import type { Arrow, Box } from "./fold";
import { holds, isExternal, nameOf, nameOfPrefix, type Name } from "./ids";
import { count, NOUNS, number } from "./words";

/** One node or edge leads to its code. Several lead further into the drawing. */
export type Target = { at: Location } | { scope: Scope };

export interface BoxCaption extends Name {
  /** The same for the same box in a later report. */
  key: string;
  description: string;
  target: Target;
  /** An edge of the cut joins two of its members, so no arrow shows it. */
  hidesCut: boolean;
}

export interface ArrowCaption {
  key: string;
  text: string;
  description: string;
  target: Target;
  cut: "none" | "some" | "all";
  /** It stands for the middle of a long chain. */
  skips: boolean;
}

export function roleName(role: Role, property: string): string {
  return { true: property, unlabelled: "unlabelled", false: `not ${property}` }[role];
}

function partOf({ role, prefix, except }: Box): Part {
  return { role, prefix, except };
}

function keyOf({ role, prefix, except }: Box): string {
  return JSON.stringify([role, prefix, except]);
}

function titleOf(box: Box, kind: GraphKind): Name {
  if (box.members.length === 1) return nameOf(box.prefix, kind);
  const { name, place } = nameOfPrefix(box.prefix);
  if (!box.except.some(({ prefix }) => holds(box.prefix, prefix))) return { name, place };
  return { name: box.prefix === "" ? "elsewhere" : `rest of ${name}`, place };
}

export function boxCaption(
  box: Box,
  { nodes, edges }: ChainGraph,
  { graph, property }: { graph: GraphKind; property: string },
): BoxCaption {
  const { name, place } = titleOf(box, graph);
  const label = roleName(box.role, property);
  const key = keyOf(box);
  if (box.members.length === 1) {
    const { id, at } = nodes[box.members[0]];
    return { key, name, place, description: `${id}, ${label}`, target: { at }, hidesCut: false };
  }
  const size = count(box.members.length, isExternal(box.prefix) ? "name" : NOUNS[graph].node);
  const description = `${name}${place && ` in ${place}`}: ${size}, ${label}. Drill in`;
  const scope: Scope = { label: name, parts: [partOf(box)] };
  const members = new Set(box.members);
  const hidesCut = edges.some(({ cut, from, to }) => cut && members.has(from) && members.has(to));
  return { key, name, place, description, target: { scope }, hidesCut };
}

export function arrowCaption(
  { from, to, edges }: Arrow,
  boxes: Box[],
  kind: GraphKind,
): ArrowCaption {
  const ends = [boxes[from], boxes[to]];
  const label = ends.map((box) => titleOf(box, kind).name).join(" → ");
  const cuts = edges.filter((edge) => edge.cut).length;
  const common = {
    key: ends.map(keyOf).join(),
    cut: cuts === 0 ? "none" : cuts === edges.length ? "all" : "some",
    skips: edges.every(({ hops }) => hops > 1),
  } as const;
  if (edges.length === 1) {
    const { at, hops } = edges[0];
    const text = hops > 1 ? count(hops, "hop") : "";
    const notes = [`${at.file}:${at.line}`, text, cuts > 0 ? "in the smallest cut" : ""];
    const description = `${label}: ${notes.filter(Boolean).join(", ")}`;
    return { ...common, text, description, target: { at } };
  }
  const size = count(edges.length, NOUNS[kind].edge);
  const scope: Scope = { label, parts: [partOf(ends[0]), partOf(ends[1])] };
  return {
    ...common,
    text: `${common.cut === "some" ? `${number(cuts)}/` : ""}${number(edges.length)}`,
    description: `${label}: ${size}, ${number(cuts)} in the smallest cut. Drill in`,
    target: { scope },
  };
}
