/** The three kinds of pattern in `monotone.json`. */
import picomatch from "picomatch";
import { isExternal } from "../files/ids";
import { isBuiltIn } from "./built-ins";

export type Matcher = (name: string) => boolean;

/**
 * Globs over ids. A folder covers its contents, and a leading `!` takes files out again. A pattern
 * also matches as plain text, and parentheses are always text, so that route folders such as
 * `app/(shop)/[id]` can be named as they are.
 */
export function fileMatcher(patterns: readonly string[]): Matcher {
  if (patterns.length === 0) return () => false;
  const steps = patterns.map((written) => {
    const wanted = !written.startsWith("!");
    const glob = written
      .slice(wanted ? 0 : 1)
      .normalize()
      .replace(/^\.?\/|\/+$/g, "");
    return { wanted, folder: `${glob}/`, glob, needle: needleOf(glob), regex: globRegex(glob) };
  });
  const initially = steps.length > 0 && !steps[0].wanted;
  return (name) => {
    // macOS stores accents apart from their letters. Globs stop at line breaks, legal in names.
    const plain = !/[^ -~]/.test(name);
    const id = plain ? name : name.normalize();
    const line = plain ? id : id.replace(LINE_BREAK, " ");
    for (let i = steps.length - 1; i >= 0; i--) {
      const { wanted, folder, glob, needle, regex } = steps[i];
      if (!id.includes(needle)) continue;
      if (regex.test(line) || id === glob || id.startsWith(folder)) return wanted;
    }
    return initially;
  };
}

const LINE_BREAK = /[\n\r\u2028\u2029]/g;

/** Text that every match has, and that is far quicker to look for than the glob is. */
function needleOf(glob: string): string {
  if (/[^\w./*-]/.test(glob)) return "";
  const words = glob.split(/[./*]/);
  return words.reduce((longest, word) => (word.length > longest.length ? word : longest));
}

function globRegex(glob: string): RegExp {
  const text =
    glob === "" || glob === "." ? "**" : glob.replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, "\\($1\\)");
  const { source } = picomatch.makeRe(text, { dot: true, nonegate: true, windows: false });
  const { source: inside } = picomatch.makeRe(`${text}/**`, {
    dot: true,
    nonegate: true,
    windows: false,
  });
  // `src/*` means the files in src, not everything below it.
  return new RegExp(text.endsWith("*") ? source : `${source}|${inside}`);
}

/** A glob that matches this id and nothing else. */
export function literalGlob(id: string): string {
  return id.replace(/[\\*?[\]{}()!|]/g, "\\$&");
}

/** Over `npm:pg/lib` and `node:fs/promises`. A bare built-in name such as `fs` means `node:fs`. */
export function packageMatcher(patterns: readonly string[]): Matcher {
  const names = patterns.map((pattern) => {
    if (isExternal(pattern)) return pattern;
    if (/^\*+$/.test(pattern)) return "*";
    return isBuiltIn(pattern) ? `node:${pattern}` : `npm:${pattern}`;
  });
  return prefixMatcher(names, "/");
}

/** Over `global:Date.now`. */
export function globalMatcher(patterns: readonly string[]): Matcher {
  const names = patterns.map((pattern) => `global:${pattern.replace(/^global:/, "")}`);
  return prefixMatcher(names, ".");
}

/** Finds where a text may mention one of these globals. */
export function firstWords(patterns: readonly string[]): RegExp {
  const words = patterns.map((pattern) =>
    pattern
      .replace(/^global:|\..*/g, "")
      .replace(/[^\w*]/g, "\\$&")
      .replace(/\*+/g, "\\w*"),
  );
  return new RegExp(`(?<![\\w$])(?:${words.join("|")})(?![\\w$])`);
}

/** Whether a package pattern names something inside a package, as `next/headers` does. */
export function namesSubpath(pattern: string): boolean {
  return /^(?:npm:)?(?:@[^/]+\/)?[^/@]+\/(?!\*+$)./.test(pattern) && !pattern.startsWith("node:");
}

function prefixMatcher(patterns: readonly string[], separator: string): Matcher {
  if (patterns.length === 0) return () => false;
  const sources = patterns.map((pattern) =>
    pattern
      .replace(/\/\*\*$/, "")
      .replace(/[\\^$.+?()[\]{}|]/g, "\\$&")
      .replace(/\*+/g, `[^${separator}]*`),
  );
  const regex = new RegExp(`^(?:${sources.join("|")})(?:[${separator}]|$)`);
  return (id) => regex.test(id);
}
