/** A graph from two text files. Names and labels stay in memory; edges go to an `EdgeFile`. */
import { InputError } from "../files/errors";
import type { Warning } from "../../../shared/report";
import { EDGE_COLUMNS, type ValueColumns } from "./columns";
import type { EdgeFile } from "./edge-file";
import { errorAt, shown, warningAt } from "./errors";
import { Names } from "./names";
import { checkCharsets, checkComments, checkTitles, skipped } from "./skipped";
import { Table } from "./table";
import { STANDARD_INPUT } from "./text-file";

export interface EdgeList<Value> {
  /** The vertex of each name. */
  readonly vertices: ReadonlyMap<string, number>;
  /** The labelled vertices come first, and these are their labels. */
  readonly values: readonly Value[];
  readonly warnings: Warning[];
}

export function readEdgeList<Value extends boolean | number>(
  files: { readonly edges: string; readonly labels: string },
  columns: ValueColumns<Value>,
  edgeFile: EdgeFile,
  onProgress: (done: number, file: string) => void,
): EdgeList<Value> {
  const names = new Names();
  const { vertices, has: isVertex } = names;

  // The labels go first, as they are short and a slip in them should not wait for the edges.
  const values: Value[] = [];
  const lines: number[] = [];
  const labels: Table = new Table(files.labels, columns, (name, field) => {
    const value = columns.parse(field);
    if (value === undefined) {
      throw errorAt(
        labels.place,
        `The ${columns.noun} of ${shown(name)} is ${shown(field)}. ${columns.advice}`,
      );
    }
    const vertex = names.vertexOf(name, labels);
    lines[vertex] ??= labels.line;
    if ((values[vertex] ??= value) !== value) {
      throw errorAt(
        labels.place,
        `${shown(name)} is labelled ${value} here but ${values[vertex]} on line ${lines[vertex]}.`,
      );
    }
  });
  labels.read((done) => onProgress(done, files.labels));

  const inAnEdge = new Uint8Array(values.length);
  const vertexOf = (name: string): number => {
    const vertex = names.vertexOf(name, edges);
    if (vertex < inAnEdge.length) inAnEdge[vertex] = 1;
    return vertex;
  };
  const add = (from: number, to: number): void => edgeFile.add(from, to);
  const addEdge = (from: string, to: string): void => add(vertexOf(from), vertexOf(to));
  const edges: Table = new Table(files.edges, EDGE_COLUMNS, addEdge, { vertexOf, add });
  edges.read((done) => onProgress(done, files.edges));

  // A command that fails before it writes leaves its pipe empty.
  if (files.edges === STANDARD_INPUT && edgeFile.count === 0) {
    throw new InputError("Standard input holds no edges.");
  }

  checkCharsets([edges, labels]);
  const labelHeader = labels.layout?.header;
  const warnings = [
    ...settleEdgeHeader(edges, isVertex, addEdge),
    ...checkComments(edges, isVertex, isVertex),
    ...checkTitles(labels, isVertex),
    ...(labelHeader ? [skipped(labelHeader.row, "a header")] : []),
    ...checkComments(labels, isVertex, columns.accepts),
    ...names.warnings,
  ];
  const unused = inAnEdge.indexOf(0);
  if (unused >= 0) {
    const message = unusedLabels(vertices, inAnEdge);
    warnings.push(warningAt({ file: files.labels, line: lines[unused] }, "unused-label", message));
  }
  if (values.length === 0) {
    const message = `There are no ${columns.noun}s, so the distance is 0.`;
    warnings.push(warningAt({ file: files.labels, line: 1 }, "no-labels", message));
  }
  return { vertices, values, warnings };
}

/** `source,target` is an edge like any other in a graph that has those two vertices. */
function settleEdgeHeader(
  edges: Table,
  isVertex: (name: string) => boolean,
  addEdge: (from: string, to: string) => void,
): Warning[] {
  const { layout } = edges;
  if (!layout?.header) return checkTitles(edges, isVertex);
  const { row, columns } = layout.header;
  const [from, to] = columns.map((index) => row.fields[index]);
  if (row.fields.length > 2 || (!isVertex(from) && !isVertex(to))) {
    const header = skipped(row, `a header: edges run from ${shown(from)} to ${shown(to)}`);
    return [...checkTitles(edges, isVertex), header];
  }
  const rows = [...layout.titles, row];
  const allFit = rows.every(({ fields, fault }) => !fault && fields.length === 2 && fields[0]);
  if (isVertex(from) && isVertex(to) && columns[0] === 0 && allFit) {
    for (const { fields } of rows) addEdge(fields[0], fields[1]);
    const message = `Read ${shown(row.text)} as an edge, since both are vertices. Start it with # if it is a header.`;
    return [warningAt(row, "header-as-edge", message)];
  }
  throw errorAt(
    row,
    `${shown(row.text)} could be a header or an edge, since ${shown(isVertex(from) ? from : to)} is a vertex. ` +
      "Start it with # if it is a header, or move it to the end if it is an edge.",
  );
}

function unusedLabels(vertices: ReadonlyMap<string, number>, inAnEdge: Uint8Array): string {
  const examples: string[] = [];
  let count = 0;
  for (const [name, vertex] of vertices) {
    if (inAnEdge[vertex] === 0 && count++ < 3) examples.push(shown(name));
  }
  const more = count > examples.length ? ` and ${count - examples.length} more` : "";
  return `${examples.join(", ")}${more} ${count === 1 ? "is" : "are"} labelled but in no edge.`;
}
