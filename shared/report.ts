/** What an analysis found, as plain data. Lines and columns start at 1 and count UTF-16 units. */
import type { EdgeListCode, FindingCode } from "./codes";

/** A boundary ends every path: it promises nothing, breaks nothing and carries nothing. */
export type LabelValue = boolean | "boundary";

export type GraphKind = "imports" | "calls";
export type Severity = "error" | "warning" | "information";

export const METHODS = ["mwu", "peeling", "vertex-query", "exact"] as const;
export type Method = (typeof METHODS)[number];

export const ESTIMATE_DEFAULTS = { method: "mwu", epsilon: 0.1, seed: 1 } as const;

export interface Location {
  /** Relative to the folder, with forward slashes. */
  file: string;
  line: number;
  column: number;
}

export interface Violation extends Location {
  from: string;
  to: string;
  /** Node ids: `from`, `to`, and on to the false node. */
  chain: string[];
  /** `hops[i]` is where `chain[i]` imports or calls `chain[i + 1]`. */
  hops: Location[];
  message: string;
  /** Accepted by `monotone-baseline.json`. */
  baselined: boolean;
  /** With layers or groups: those of the chain's first and last node, as indices into `places`. */
  places?: [from: number, to: number];
}

/** Modules that import one another at run time. The location is the first import of `chain`. */
export interface Cycle extends Location {
  members: string[];
  /** Its shortest cycle, which ends where it starts. */
  chain: string[];
  hops: Location[];
  message: string;
  severity: Severity;
  baselined: boolean;
  /** Imports whose removal leaves no cycle here. None is needless, but fewer may do. */
  cut: Omit<CutStep, "clears">[];
}

export interface Structure {
  kind: "layers" | "isolate";
  /** Layers from the lowest up, or groups by name. */
  places: { name: string; modules: number }[];
}

/** A promise that nothing is known to break, and that rests on something unknown. */
export interface Unverified extends Location {
  id: string;
  /** Node ids, from `id` to the one that holds what is unknown. */
  chain: string[];
  message: string;
  /** What is unknown, and where. */
  cause: Omit<Gap, "reached">;
}

/** Every promise is counted once, under the first of these that fits it. */
export interface Verdicts {
  /** It has a violation, or touches shared state. */
  broken: number;
  unverified: number;
  /** It depends on a violation by way of other promises, so the distance may count it. */
  undermined: number;
  kept: number;
}

export interface RelabelStep extends Location {
  id: string;
  value: boolean;
  /** With layers: the index of the layer to move to. `value` is then whether that is a move down. */
  layer?: number;
  /** The violations whose chain this step is the first to break. */
  clears: number;
}

export interface CutStep extends Location {
  from: string;
  to: string;
  /** Marking the import `type` removes it. */
  wantsType?: true;
  /** The violations whose chain this step is the first to break. */
  clears: number;
}

/**
 * Two alternatives, each as small as possible and ranked by what its steps clear. For layers and
 * groups the cut has no needless step but may not be the smallest, and groups have no relabelling.
 */
export interface Repair {
  relabel: RelabelStep[];
  cut: CutStep[];
  /** Why no cut can do it, in which case `cut` is empty. */
  noCut?: string;
}

export interface Bounds {
  lower: number;
  upper: number;
  passes: number;
}

export interface Estimate extends Bounds {
  property: string;
  graph: GraphKind;
  method: Method;
  epsilon: number;
  seed: number;
  vertices: number;
  edges: number;
  /** False if the run was cancelled or out of budget: the bounds hold, but are wider than asked. */
  complete: boolean;
  /** The bounds each time they moved, oldest first. */
  rounds: Bounds[];
}

/** Counts of the workspace's own nodes. Packages, globals and unlabelled assets are left out. */
export interface Coverage {
  true: number;
  false: number;
  unlabelled: number;
  /** Absent where there is none. */
  boundary?: number;
}

export interface Result {
  property: string;
  graph: GraphKind;
  severity: Severity;
  distance: number;
  coverage: Coverage;
  verdicts: Verdicts;
  violations: Violation[];
  unverified: Unverified[];
  repair: Repair;
  structure?: Structure;
  /** The last one run. `stale` if the graph or its labels have changed since. */
  estimate?: Estimate & { stale: boolean };
}

export interface Warning extends Location {
  code: FindingCode | EdgeListCode;
  message: string;
  /** For `shared-state`: the function, and the ids from there to the state. */
  id?: string;
  chain?: string[];
}

export type GapKind =
  | "unresolved-import"
  | "computed-import"
  | "excluded-import"
  | "unreadable-file"
  | "unresolved-call";

/** A place where the graph may lack an edge. */
export interface Gap extends Location {
  kind: GapKind;
  message: string;
  /** Whether code labelled true depends on it. */
  reached: boolean;
}

export interface FolderReport {
  name: string;
  /** The folder's URI. Files are relative to it. */
  uri: string;
  modules: number;
  /** One for each property and graph with a true label. Empty if there is no label yet. */
  results: Result[];
  /** Absent unless `cycles` is set. */
  cycles?: Cycle[];
  warnings: Warning[];
  unresolved: Gap[];
  /** Mistakes in `monotone.json` or the baseline. While there are any, `results` is empty. */
  errors: Warning[];
  /** The call graph is being computed, so its results are missing or old. */
  callsPending: boolean;
}

export interface Report {
  folders: FolderReport[];
}
