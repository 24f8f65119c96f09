// What recall.mjs needs from the sources.
export { Analysis } from "../../server/src/analysis/analysis";
export { effectsByKind } from "../../server/src/analysis/effects";
export { doubtOf } from "../../server/src/analysis/verdicts";
export { CallExtractor } from "../../server/src/calls/extractor";
export { compare, locator } from "../../test/calls/recall";
