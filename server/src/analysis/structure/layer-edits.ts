/** Moves modules to other layers, by naming them there in `monotone.json`. */
import { applyEdits, findNodeAtLocation, modify, type Node, parseTree } from "jsonc-parser";
import { CONFIG_FILE } from "../../config/config";
import { literalGlob } from "../../config/patterns";
import type { Edit } from "../../files/text";
import type { LabelledGraph } from "../labelled-graph";
import type { Move } from "../snapshot";

/** A file's own name beats any glob that covers it, so the rest of each layer stays as written. */
export function layerMoves(
  before: string,
  { property }: LabelledGraph,
  moves: readonly Move[],
): { file: string; before: string; edits: (Edit & { description: string })[] } {
  const layerOf = new Map(
    moves.map(({ vertex, layer }) => [vertex.node?.file ?? vertex.id, layer]),
  );
  const names = new Set([...layerOf.keys()].flatMap((file) => [file, literalGlob(file)]));
  const path = ["properties", property.name, "layers"];
  let after = before;
  // From the top down, so that removing a layer renumbers none that is still to come.
  for (const [rank, globs] of [...property.settings.layers!.entries()].reverse()) {
    const arriving = [...layerOf].filter(([, layer]) => layer === rank);
    after = appended(after, [...path, rank], arriving.map(([file]) => literalGlob(file)).sort());
    const leaving = [...globs.keys()].filter((index) => names.has(globs[index]));
    const left = globs.filter((glob) => !names.has(glob) && !glob.startsWith("!"));
    const emptied = left.length + arriving.length === 0;
    for (const place of emptied ? [[rank]] : leaving.reverse().map((index) => [rank, index])) {
      after = applyEdits(after, modify(after, [...path, ...place], undefined, {}));
    }
  }
  const description = `Move modules between the layers of ${property.name}`;
  const edits = differences(before, after, path).map((edit) => ({ ...edit, description }));
  return { file: CONFIG_FILE, before, edits };
}

/** One edit for each layer that changed, so that a preview shows what moves and no more. */
function differences(before: string, after: string, path: string[]): Edit[] {
  const [old, fresh] = [before, after].map((text) => nodeAt(text, path));
  const pairs =
    old.children!.length === fresh.children!.length
      ? old.children!.map((layer, rank) => [layer, fresh.children![rank]])
      : [[old, fresh]];
  return pairs.flatMap(([from, to]) => {
    const was = before.slice(from.offset, from.offset + from.length);
    const text = after.slice(to.offset, to.offset + to.length);
    if (was === text) return [];
    const last = from.children!.at(-1)!;
    const end = last.offset + last.length;
    const [head, tail] = [was.slice(0, end - from.offset), was.slice(end - from.offset)];
    return text.startsWith(head) && text.endsWith(tail) && text.length > was.length
      ? [{ start: end, end, text: text.slice(head.length, -tail.length) }]
      : [{ start: from.offset, end: from.offset + from.length, text }];
  });
}

function nodeAt(text: string, path: (string | number)[]): Node {
  return findNodeAtLocation(parseTree(text, [], { allowTrailingComma: true })!, path)!;
}

/** In the style of the list: on the same line, or one to a line. */
function appended(text: string, path: (string | number)[], globs: readonly string[]): string {
  const last = nodeAt(text, path).children!.at(-1)!;
  const gap = /\r?\n[ \t]*$/.exec(text.slice(0, last.offset))?.[0] ?? " ";
  const end = last.offset + last.length;
  const added = globs.map((glob) => `,${gap}${JSON.stringify(glob)}`).join("");
  return text.slice(0, end) + added + text.slice(end);
}
