import { sourceOf } from "../../server/src/workspace/extract/components";
import { lastMention } from "../../server/src/workspace/extract/mentions";
import { parseScript } from "../../server/src/workspace/extract/parser";
import { scanScript } from "../../server/src/workspace/extract/scanner/scanner";
import { toFacts } from "../../server/src/workspace/extract/to-facts";

export const TAGS = new Set(["pure", "impure"]);

/** Undefined if the scanner gives up. */
export function scanned(path, text, tags = TAGS) {
  const source = sourceOf(path, text);
  const scan = scanScript(source, lastMention(source.text, tags));
  return scan && toFacts(text, source, scan, tags);
}

export function parsed(path, text, tags = TAGS) {
  const source = sourceOf(path, text);
  return toFacts(text, source, parseScript(source.text, source.kind), tags);
}
