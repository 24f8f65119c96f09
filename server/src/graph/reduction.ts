import { type EdgeStream, Label, type Labels } from "./stream";
import { checkVertex } from "./validate";

/**
 * The paper's reduction from st-reachability: 2cn true vertices lead to `source`, and `target` leads
 * to 2cn false ones. With n the graph's vertex count and c the `ratio`, the distance is at least 2cn
 * if `source` reaches `target` and at most n if not, so any c-approximation tells which.
 */
export function reachabilityInstance(
  graph: EdgeStream,
  source: number,
  target: number,
  ratio = 1,
): { stream: EdgeStream; labels: Labels } {
  const count = graph.vertexCount;
  checkVertex(source, count);
  checkVertex(target, count);
  if (!(ratio >= 1 && ratio < Infinity)) {
    throw new RangeError(`The ratio must be a finite number, 1 or more, not ${ratio}.`);
  }
  const batch = Math.ceil(2 * ratio * count);
  const labels = new Uint8Array(count + 2 * batch).fill(Label.False);
  labels.fill(Label.True, count, count + batch);
  const scan: EdgeStream["scan"] = (visit) => {
    for (let i = 0; i < batch; i++) visit(count + i, source);
    graph.scan(visit);
    for (let i = 0; i < batch; i++) visit(target, count + batch + i);
  };
  return { stream: { vertexCount: labels.length, scan }, labels };
}
