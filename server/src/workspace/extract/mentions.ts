/** Plain text searches, which cost far less than reading code and so bound how much is read. */

export interface Mentions {
  /** No import, tag or directive starts after this offset. */
  readonly last: number;
  readonly tags: boolean;
  readonly ignores: boolean;
  readonly conflictMarker: boolean;
}

/** Matches end where the specifier or the argument starts. */
export const IMPORT_LIKE = /(?<![\w$.])(?:(?:import|require)\s*\(\s*|(?:import|from)\s*(?=["']))/g;

// A slash may start a comment between two tokens.
const GAP = String.raw`[\s\u0085\u200b]*`;
const MENTION = new RegExp(
  [
    `import${GAP}[("'./<]`,
    `require${GAP}[(./<?!]`,
    // Not in an example in a documentation comment: as code, a statement could not follow a star.
    String.raw`from${GAP}["'/](?<!\n *\* import [\w {},*]{1,200}["'])`,
    "@import",
    String.raw`///\s*<`,
    "monotone-ignore",
    "<<<<<<< ",
  ].join("|"),
  "g",
);

export function findMentions(text: string, tagNames: ReadonlySet<string>): Mentions {
  const found = { last: -1, tags: false, ignores: false, conflictMarker: false };
  for (MENTION.lastIndex = 0; MENTION.test(text);) {
    const last = text[(found.last = MENTION.lastIndex - 1)];
    found.ignores ||= last === "e";
    found.conflictMarker ||= last === " ";
  }
  for (const name of tagNames) {
    if (!text.includes(`@${name}`)) continue;
    found.tags = true;
    found.last = Math.max(found.last, text.lastIndexOf(`@${name}`));
  }
  return found;
}
