import { EdgeList } from "./edge-list";
import { Flow, labelFlow } from "./flow";
import { type EdgeStream, Label, type Labels } from "./stream";
import { checkEdge, checkLabels } from "./validate";

/**
 * The fewest vertices whose labels must flip so that no true vertex reaches a false one, in rising
 * order. Of the equally small answers, it is the one that leaves the fewest vertices true.
 */
export function nearestMonotone(stream: EdgeStream, labels: Labels): number[] {
  const flow = labelFlow(load(stream, labels), labels);
  while (flow.advance());
  const endsTrue = flow.side("supply");
  const flips: number[] = [];
  for (let vertex = 0; vertex < labels.length; vertex++) {
    if (labels[vertex] === (endsTrue[vertex] ? Label.False : Label.True)) flips.push(vertex);
  }
  return flips;
}

/**
 * The fewest edges whose removal leaves no true vertex reaching a false one, in rising order.
 * Repeats of an edge count once. Of the equally small cuts, it is the one nearest the false side.
 */
export function fewestEdgesToCut(stream: EdgeStream, labels: Labels): [from: number, to: number][] {
  const edges = load(stream, labels);
  const seen = new Set<number>();
  edges.retain((edge) => {
    const [from, to] = [edges.from[edge], edges.to[edge]];
    if (isFalse(labels[from]) || labels[to] === Label.True) return false;
    return seen.size < seen.add(from * labels.length + to).size;
  });

  // One unit more than its edges can carry is as good as unlimited.
  const excess = Int32Array.from(labels, (label) =>
    isFalse(label) ? -1 : Number(label === Label.True),
  );
  edges.scan((from, to) => {
    if (labels[from] === Label.True) excess[from]++;
    if (isFalse(labels[to])) excess[to]--;
  });
  const flow = new Flow(edges, 1, excess);
  while (flow.advance());

  const falseSide = flow.side("demand");
  const cut: [number, number][] = [];
  edges.scan((from, to) => {
    if (!falseSide[from] && falseSide[to]) cut.push([from, to]);
  });
  return cut.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

function isFalse(label: number): boolean {
  return label === Label.False || label === Label.FixedFalse;
}

function load(stream: EdgeStream, labels: Labels): EdgeList {
  checkLabels(stream, labels);
  const edges = new EdgeList(stream.vertexCount);
  stream.scan((from, to) => {
    checkEdge(from, to, edges.vertexCount);
    if (from !== to) edges.add(from, to);
  });
  return edges;
}
