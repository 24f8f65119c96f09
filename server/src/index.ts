// The library: the mathematics alone, with no I/O. Everything here is described in docs/library.md.
export type { Method } from "../../shared/report";
export { estimateDistance } from "./graph/estimate";
export type { EstimateOptions, Outcome, Progress } from "./graph/estimate";
export { fewestEdgesToCut, nearestMonotone } from "./graph/exact";
export { QueryGraph } from "./graph/queries";
export type { DegreeOptions, MatchingOptions } from "./graph/queries";
export { reachabilityInstance } from "./graph/reduction";
export { finish } from "./graph/steps";
export { Label } from "./graph/stream";
export type { EdgeStream, Labels } from "./graph/stream";
