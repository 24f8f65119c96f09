/** Works out the value of an expression that is only literals, constants and paths joined up. */
import { posix } from "node:path";
import { endOfRegExp, endOfTemplateText, endOfWord } from "./characters";
import { Cursor } from "./cursor";

/** Undefined stands for whatever would have to be run. */
export type Data = string | boolean | RegExp | Data[] | Map<string, Data> | undefined;

/** Bounds the work, however deep the expression and however its constants refer to each other. */
const MOST_TERMS = 10_000;
const MOST_DEPTH = 50;
const MOST_CHARACTERS = 4096;

const END = /^(?:[,;)\]}]|)$/;
const UNCHANGED = /(?:^|\.)(?:fileURLToPath|normalizePath|normalize)$|^require\.resolve$/;

export class DataReader {
  private terms = 0;
  private depth = 0;

  /** With the file's absolute `path`, `__dirname` and the functions of `node:path` have values. */
  constructor(
    private readonly text: string,
    private readonly path?: string,
  ) {}

  /** Reads the expression at the cursor, as far as it is understood. */
  read(cursor: Cursor): Data {
    if (this.terms++ > MOST_TERMS || this.depth > MOST_DEPTH) return undefined;
    this.depth++;
    let value = this.term(cursor);
    while (cursor.take("+")) value = joined([value, this.term(cursor)], "");
    this.depth--;
    return /^[?|&.([`]/.test(cursor.token) ? undefined : value;
  }

  /** The items between the bracket at the cursor and its closer. */
  list(cursor: Cursor): Data[] {
    return items(cursor, () => this.read(cursor));
  }

  private term(cursor: Cursor): Data {
    const { token } = cursor;
    if (token === "[") return this.list(cursor);
    if (token === "{") return this.object(cursor);
    if (token === "/") return regExp(cursor);
    if (token[0] === "`") return this.template(cursor);
    if (cursor.atString()) {
      cursor.next();
      return token.slice(1, -1).replace(/\\(.)/g, "$1");
    }
    if (!cursor.atWord()) return undefined;
    cursor.take("new");
    let name = cursor.token;
    while (cursor.next() === ".") name += `.${cursor.next()}`;
    if (cursor.token !== "(") return this.constant(name);
    const value = this.call(name, this.list(cursor));
    if (name === "URL" && /^(?:pathname|href)$/.test(cursor.peek()) && cursor.take(".")) {
      cursor.next();
    }
    return value;
  }

  private object(cursor: Cursor): Map<string, Data> {
    const fields = new Map<string, Data>();
    items(cursor, () => {
      const key = cursor.plainValue() ?? (cursor.atWord() ? cursor.token : undefined);
      if (key === undefined) return;
      cursor.next();
      fields.set(key, cursor.take(":") ? this.read(cursor) : this.constant(key));
    });
    return fields;
  }

  private template(cursor: Cursor): Data {
    const { text } = this;
    let start = cursor.start + 1;
    cursor.skip();
    for (const parts: Data[] = []; ;) {
      const end = endOfTemplateText(text, start);
      if (end < 0) return undefined;
      if (text[end - 1] === "`") return joined([...parts, text.slice(start, end - 1)], "");
      const inner = new Cursor(text, end);
      parts.push(text.slice(start, end - 2), this.read(inner));
      if (inner.token !== "}") return undefined;
      start = inner.end;
    }
  }

  private constant(name: string): Data {
    if (name === "true" || name === "false") return name === "true";
    const { path, text } = this;
    if (path === undefined) return undefined;
    if (name === "__dirname" || name === "import.meta.dirname") return posix.dirname(path);
    if (name === "__filename" || name === "import.meta.url") return path;
    if (!/^[\w$]+$/.test(name)) return undefined;
    const declaration = new RegExp(`\\bconst ${name.replaceAll("$", "\\$")}(?::[^=;]+)? *=`);
    const match = declaration.exec(text);
    return match ? this.read(new Cursor(text, match.index + match[0].length)) : undefined;
  }

  private call(name: string, args: readonly Data[]): Data {
    if (this.path === undefined || !args.every((arg) => typeof arg === "string")) return undefined;
    const folder = posix.dirname(this.path);
    const from = (base: string, path: string): string =>
      /^(?:[a-z]:)?\//i.test(path) ? path : `${base}/${path}`;
    if (name === "process.cwd") return folder;
    if (args.length === 0) return undefined;
    if (UNCHANGED.test(name)) return args[0];
    if (name === "URL") return args.length === 2 ? from(above(args[1]), args[0]) : undefined;
    if (/(?:^|\.)dirname$/.test(name)) return above(args[0]);
    if (/(?:^|\.)join$/.test(name)) return joined(args, "/");
    // A helper of the file's own, such as `r("src")`, nearly always resolves from its folder.
    const resolves = /(?:^|\.)resolve$/.test(name) || (!name.includes(".") && args.length === 1);
    return resolves ? joined([args.reduce(from, folder)], "") : undefined;
  }
}

/** The literal after the first `key:` in a configuration. */
export function settingIn(config: string, key: string): Data {
  const match = new RegExp(`^[^/\\n]*?\\b${key}["']?\\s*:`, "m").exec(config);
  return match
    ? new DataReader(config).read(new Cursor(config, match.index + match[0].length))
    : undefined;
}

/** Calls `read` at each item, and gives undefined for one that it leaves unfinished. */
function items<T>(cursor: Cursor, read: () => T): (T | undefined)[] {
  const found: (T | undefined)[] = [];
  cursor.next();
  while (!END.test(cursor.token)) {
    const value = read();
    found.push(END.test(cursor.token) || cursor.token === "as" ? value : undefined);
    while (!END.test(cursor.token)) cursor.skip();
    if (!cursor.take(",")) break;
  }
  cursor.next();
  return found;
}

function regExp(cursor: Cursor): RegExp | undefined {
  const { text, start } = cursor;
  const end = endOfRegExp(text, start);
  if (end < 0) return undefined;
  const flags = text.slice(end, (cursor.end = endOfWord(text, end)));
  cursor.next();
  try {
    return new RegExp(text.slice(start + 1, end - 1), flags);
  } catch {
    return undefined;
  }
}

function joined(parts: readonly Data[], separator: string): string | undefined {
  const text = parts.every((part) => typeof part === "string") ? parts.join(separator) : undefined;
  return text !== undefined && text.length <= MOST_CHARACTERS ? text : undefined;
}

/** The folder of a file, or the folder itself if it ends in a slash, as in a URL. */
function above(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
