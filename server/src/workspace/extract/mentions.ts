/** Plain text searches, which cost far less than reading code and so bound how much is read. */
import { isSpace, isWordPart } from "./characters";

/** An offset after which no import, tag or directive can start; -1 if there can be none at all. */
export function lastMention(text: string, tagNames: ReadonlySet<string>): number {
  // Searches are fastest for a needle whose first character is rare.
  let last = Math.max(
    lastMatch(text, "mport", (at) => text[at - 1] === "i" && endsWord(text, at + 5)),
    lastMatch(text, "quire", (at) => text[at - 1] === "e" && endsWord(text, at + 5)),
    lastMatch(text, "from", (at) => mayStartSpecifier(text, at + 4)),
    lastMatch(text, "-ignore", (at) => text.endsWith("monotone", at)),
  );
  for (const name of tagNames) last = Math.max(last, lastMatch(text, `@${name}`));
  return last;
}

export function mentionsTag(text: string, tagNames: ReadonlySet<string>): boolean {
  for (const name of tagNames) if (text.includes(`@${name}`)) return true;
  return false;
}

export function mentionsIgnore(text: string): boolean {
  return lastMatch(text, "-ignore", (at) => text.endsWith("monotone", at)) >= 0;
}

/** Matches end where the specifier or the argument starts. */
export const IMPORT_LIKE = /(?<![\w$.])(?:(?:import|require)\s*\(\s*|(?:import|from)\s*(?=["']))/g;

/** `lastIndexOf` is several times slower than going forward with `indexOf`. */
function lastMatch(text: string, needle: string, accept?: (offset: number) => boolean): number {
  let last = -1;
  for (let at = -1; (at = text.indexOf(needle, at + 1)) >= 0;) if (accept?.(at) ?? true) last = at;
  return last;
}

function endsWord(text: string, offset: number): boolean {
  return offset === text.length || !isWordPart(text.charCodeAt(offset));
}

function mayStartSpecifier(text: string, offset: number): boolean {
  let at = offset;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return text[at] === '"' || text[at] === "'" || text[at] === "/";
}
