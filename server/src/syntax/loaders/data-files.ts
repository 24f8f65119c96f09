/** A computed specifier that can only name data, as `./locales/${code}.json` does. */
import { isAsset } from "../../files/kinds";
import { detach } from "../../files/text";
import { Cursor } from "../cursor";
import type { Glob } from "../facts";

/** Text between backquotes whose substitutions hold no braces or backquotes of their own. */
const SUBSTITUTION = /\$\{[^{}`]*\}/;
/** What follows `./`, `../` or an alias that cannot be a package, up to the last slash. */
const FOLDER = /^(?:\.\.?|[@~])\/(?:.*\/)?/;

/**
 * The files that a bundler takes for this argument. A script is left a blind spot: under Node a
 * substitution can climb out of the folder, and there nothing bounds what it loads.
 */
export function dataFilesOf(argument: string): (Glob & { folder: string }) | undefined {
  const parts = literalParts(argument);
  const folder = parts && FOLDER.exec(parts[0])?.[0];
  if (!folder || parts.length < 2 || !isAsset(`x${parts.at(-1)}`)) return undefined;
  const source = [`./${parts[0].slice(folder.length)}`, ...parts.slice(1)]
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
    .join(".*");
  return { folder: detach(folder), recursive: true, regex: [detach(`^${source}$`), ""] };
}

/** The text before, between and after the computed parts of a template or a sum. */
function literalParts(argument: string): string[] | undefined {
  if (argument[0] === "`") {
    const parts = argument.slice(1, -1).split(SUBSTITUTION);
    return argument.endsWith("`") && !/[`\\]|\$\{/.test(parts.join("")) ? parts : undefined;
  }
  const parts = [""];
  const cursor = new Cursor(argument, 0);
  do {
    const literal = /^\+?$/.test(cursor.peek()) ? cursor.plainValue() : undefined;
    if (literal === undefined) parts.push("");
    else parts[parts.length - 1] += literal;
    // Any other operator binds less tightly than the sum, or is not worth knowing.
    while (/^[\w$"'`.([]/.test(cursor.token)) cursor.skip();
  } while (cursor.take("+"));
  return cursor.token === "" ? parts : undefined;
}
