// What the benchmark needs from the sources. Query counts and runs without shortcuts are not public.
export { DistanceRun } from "../../server/src/graph/distance";
export { Random } from "../../server/src/graph/random";
export { CountedStream } from "../../server/src/graph/streaming/counted-stream";
export { estimateDistance, finish, nearestMonotone, QueryGraph } from "../../server/src/index";
export { FAMILIES, inOrder, ORDERS, streamOf, times } from "../../test/graph/families";
export { bruteForceMatching, matchingDistance, violations } from "../../test/graph/reference";
