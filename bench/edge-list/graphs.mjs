// Generated graphs in a scratch folder, and `estimate --edges` on them.
import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CLI } from "../../test/support/lsp-client.mjs";
import { whole } from "../estimators/table.mjs";
import { scratch } from "../measure.mjs";
import { runMeasured } from "./measured.mjs";

export const GENERATE = fileURLToPath(new URL("generate.mjs", import.meta.url));

/** Writes the file `edges` or `labels`, with the arguments that generate.mjs takes. */
export function generate(file, ...args) {
  const descriptor = openSync(join(scratch, file), "w");
  const stdio = ["ignore", descriptor, "inherit"];
  const { status } = spawnSync(process.execPath, [GENERATE, file, ...args], { stdio });
  closeSync(descriptor);
  if (status !== 0) throw new Error(`Cannot generate the ${file}.`);
}

/** On the files in the scratch folder, or on the edges that the script `feeder` writes. */
export function estimate(method, edges, { feeder, seed = 1 } = {}) {
  const files = ["--edges", feeder ? "-" : "edges", "--labels", "labels"];
  const options = ["--method", method, "--seed", seed, "--format", "json"];
  const command = [CLI, "estimate", ...files, ...options];
  const { output, ...cost } = runMeasured(command, scratch, feeder);
  const [result] = output.results;
  if (result.edges !== edges || !result.complete) {
    throw new Error(`${method} did not finish ${edges} edges.`);
  }
  return { ...result, ...cost };
}

export const boundsOf = ({ lower, upper }) =>
  lower === upper ? whole(lower) : `${whole(lower)} to ${whole(upper)}`;

export function checkAgreement({ mwu, exact }) {
  if (exact.lower < mwu.lower || exact.upper > mwu.upper) {
    throw new Error(`The bounds of mwu, ${boundsOf(mwu)}, miss the distance ${boundsOf(exact)}.`);
  }
}
