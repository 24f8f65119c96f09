/** The rarer kinds of import: workers, globs, AMD lists, and `require` under other names. */
import { Cursor } from "../cursor";
import { DataReader } from "../data";
import type { Range, Reference, Scan } from "../scan";
import { dataFilesOf } from "./data-files";
import { globOf, isGlobCall } from "./globs";
import { type LoaderNames, loaderNames } from "./marks";

const TAKES_SCRIPT = String.raw`(?:Worker|serviceWorker\.register|[wW]orklet\.addModule)\s*\(\s*(?:/\*.{0,99}\*/\s*)?`;
const IS_SCRIPT_ARGUMENT = new RegExp(`${TAKES_SCRIPT}(?:fileURLToPath\\(\\s*)?$`);
const AMD_BUILT_INS = /^(?:require|exports|module)$/;

/** The scan with what its marks and its computed specifiers turn out to import. */
export function withLoaders(text: string, scan: Scan): Scan {
  const reader = new LoaderReader(text, scan);
  for (const mark of scan.marks) reader.read(mark);
  for (const argument of scan.computed) reader.readComputed(argument);
  return {
    ...scan,
    references: scan.references.concat(reader.references),
    computed: scan.computed
      .filter(({ start }) => !reader.understood.has(start))
      .concat(reader.computed),
  };
}

class LoaderReader {
  readonly references: Reference[] = [];
  readonly computed: Range[] = [];
  /** Where the arguments start that were taken for computed specifiers. */
  readonly understood = new Set<number>();
  private readonly names: LoaderNames;
  private readonly isEsModule: boolean;

  constructor(
    private readonly text: string,
    scan: Scan,
  ) {
    this.names = loaderNames(text);
    this.isEsModule = scan.references.some(
      ({ syntax, types }) => syntax === "static" && types === "no",
    );
  }

  read(mark: number): void {
    if (/\bfunction\s+$/.test(this.before(mark))) return;
    const cursor = new Cursor(this.text, mark);
    const isNew = cursor.take("new");
    let callee = cursor.token;
    while (cursor.next() === ".") callee += `.${cursor.next()}`;
    if (!toArguments(cursor)) return;
    if (isNew && callee === "URL") this.worker(mark, cursor);
    else if (isNew) this.workerByName(mark, cursor);
    else if (isGlobCall(callee)) this.glob(mark, callee, cursor);
    else if (this.names.makers.includes(callee)) {
      cursor.skip();
      if (cursor.token === "(") this.load(mark, cursor);
    } else if (callee === "getBuiltinModule") this.load(mark, cursor, "node:");
    else if (callee === "define" || cursor.peek() === "[") this.amd(mark, callee, cursor);
    else if (!callee.includes(".")) this.load(mark, cursor);
  }

  readComputed({ start, end }: Range): void {
    const glob = dataFilesOf(this.text.slice(start, end));
    if (!glob || this.understood.has(start)) return;
    this.understood.add(start);
    const found = { specifier: glob.folder, syntax: "glob", types: "no", glob } as const;
    this.references.push({ start, end, keyword: start, ...found });
  }

  private load(keyword: number, cursor: Cursor, scheme = ""): void {
    if (cursor.next() === ")") return;
    const { start, end } = cursor;
    const name = cursor.plainValue();
    // A signature, as in `getBuiltinModule(id: string)`.
    if (cursor.peek() === ":") return;
    if (name === undefined || cursor.peek() !== ")") this.computed.push({ start, end });
    else
      this.add({ start, end }, keyword, "runtime", name.startsWith(scheme) ? name : scheme + name);
  }

  /** `new URL("./a", import.meta.url)` is an import only where a worker is made of it. */
  private worker(keyword: number, cursor: Cursor): void {
    if (!this.isScriptUrl(keyword)) return;
    cursor.next();
    const { start, end } = cursor;
    const url = cursor.plainValue();
    let tokens = 0;
    for (; !/^[,)]?$/.test(cursor.token); tokens++) cursor.skip();
    if (!/^,\s*import\.meta\.url\b/.test(this.text.slice(cursor.start, cursor.start + 200))) return;
    if (url === undefined || tokens > 1) this.computed.push({ start, end });
    else this.add({ start, end }, keyword, "worker", url);
  }

  /** Job queues have a `Worker` too, whose argument is no file. One from a server is not ours. */
  private workerByName(keyword: number, cursor: Cursor): void {
    cursor.next();
    const url = /^[,)]$/.test(cursor.peek()) ? cursor.plainValue() : undefined;
    if (url !== undefined && /^(?!\/\/)[^:]+\.[cm]?[jt]s$/.test(url)) {
      this.add({ start: cursor.start, end: cursor.end }, keyword, "worker", url);
    }
  }

  private isScriptUrl(offset: number): boolean {
    const before = this.before(offset);
    const variable = /\b(?:const|let|var) (\w+)\s*=\s*(?:fileURLToPath\(\s*)?$/.exec(before)?.[1];
    return variable === undefined
      ? IS_SCRIPT_ARGUMENT.test(before)
      : new RegExp(`${TAKES_SCRIPT}${variable}\\b`).test(this.text);
  }

  private glob(keyword: number, callee: string, cursor: Cursor): void {
    const first = new Cursor(this.text, cursor.end);
    const { start } = first;
    first.skip();
    const at = { start, end: first.previousEnd };
    const glob = globOf(callee, new DataReader(this.text).list(cursor));
    this.understood.add(start);
    if (glob === undefined) this.computed.push(at);
    else if (glob !== "text") {
      const specifier = "folder" in glob ? glob.folder : glob.patterns.join(", ");
      this.references.push({ ...at, keyword, specifier, syntax: "glob", types: "no", glob });
    }
  }

  private amd(keyword: number, callee: string, cursor: Cursor): void {
    // In an ES module, `define` is some library's function.
    if (callee === "define" && this.isEsModule) return;
    cursor.next();
    if (cursor.atString()) cursor.next();
    cursor.take(",");
    const list = cursor.start;
    const after = new Cursor(this.text, list);
    after.skip();
    if (!cursor.take("[") || !/^[,)]$/.test(after.token)) return;
    this.understood.add(list);
    while (!/^[\])};]?$/.test(cursor.token)) {
      const { start, end } = cursor;
      const name = /^[,\]]$/.test(cursor.peek()) ? cursor.plainValue() : undefined;
      if (name === undefined) this.computed.push({ start, end });
      else if (!AMD_BUILT_INS.test(name)) this.add({ start, end }, keyword, "amd", name);
      while (!/^[,\])};]?$/.test(cursor.token)) cursor.skip();
      cursor.take(",");
    }
  }

  private add(at: Range, keyword: number, syntax: Reference["syntax"], specifier: string): void {
    this.references.push({ ...at, keyword, specifier, syntax, types: "no" });
  }

  private before(offset: number): string {
    return this.text.slice(Math.max(0, offset - 200), offset);
  }
}

/** Steps over `?.`, `!` and type arguments, and says whether a `(` follows. */
function toArguments(cursor: Cursor): boolean {
  if (cursor.take("?") && !cursor.take(".")) return false;
  cursor.take("!");
  for (let depth = 0; depth > 0 || cursor.token === "<"; cursor.skip()) {
    if (cursor.token === "" || cursor.token === ";") return false;
    if (cursor.token === "<") depth++;
    else if (cursor.token === ">") depth--;
  }
  return cursor.token === "(";
}
