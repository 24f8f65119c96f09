/** SARIF 2.1.0, with each chain as a code flow. */
import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import { version } from "../../../../package.json";
import type { Arc } from "../../analysis/topology";
import { describeHop, describeViolation } from "../../analysis/wording";
import type { Check } from "../check-outcome";

const LEVELS = { error: "error", warning: "warning", information: "note" };

export function checkAsSarif({ results, warnings, base, path }: Check): string {
  const location = (file: string, region: object): object => ({
    physicalLocation: {
      artifactLocation: {
        uri: path(file).split("/").map(encodeURIComponent).join("/"),
        uriBaseId: "SRCROOT",
      },
      region,
    },
  });
  const locationOfArc = ({ from, edge: { at } }: Arc): object =>
    location(from.node!.file, {
      startLine: at.line,
      startColumn: at.column,
      endLine: at.endLine,
      endColumn: at.endColumn,
    });

  const rules = new Map<string, string>();
  const violations = results.flatMap(({ graph, chains }) => {
    const { name, severity } = graph.property;
    const ruleId = `${name}/${graph.kind}`;
    rules.set(ruleId, `Code labelled ${name} must not reach, by ${graph.kind}, code that is not.`);
    return chains.map((chain) => {
      const steps = chain.map((arc) => ({
        location: { ...locationOfArc(arc), message: messageOf(describeHop(graph, arc)) },
      }));
      const identity = JSON.stringify([ruleId, chain[0].from.id, chain[0].to.id]);
      return {
        ruleId,
        level: LEVELS[severity],
        message: messageOf(describeViolation(graph, chain)),
        locations: [locationOfArc(chain[0])],
        codeFlows: [{ threadFlows: [{ locations: steps }] }],
        partialFingerprints: { "edge/v1": createHash("sha1").update(identity).digest("hex") },
      };
    });
  });
  const others = warnings.map(({ code, file, line, column, message }) => {
    rules.set(code, code.replaceAll("-", " "));
    return {
      ruleId: code,
      level: "warning",
      message: messageOf(message),
      locations: [location(file, { startLine: line, startColumn: column })],
    };
  });

  const descriptors = [...rules].map(([id, text]) => ({ id, shortDescription: { text } }));
  const run = {
    tool: { driver: { name: "Monotone", version, rules: descriptors } },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${base}/`).href } },
    columnKind: "utf16CodeUnits",
    results: [...violations, ...others],
  };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return JSON.stringify({ $schema, version: "2.1.0", runs: [run] }, null, 2);
}

/** In a SARIF message `[text](target)` is a link, which a file's name must not become. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") };
}
