/** Which files may have a say about a name. Made from the text alone: a parse decides later. */
import { digestOf } from "../../files/cache";
import { sourceOf } from "../../syntax/components";
import { append } from "./syntax";

/**
 * `names`: imports it, or uses it as a member of a namespace. `extends`: names it in a heritage
 * clause. `writes`: assigns into it. `gets`: has an accessor of that name. `declares`: as a global.
 * `renames`: exports it under another name. `sets`: assigns a member of that name, other than of `this`.
 */
export type Relation = "names" | "extends" | "writes" | "gets" | "declares" | "renames" | "sets";

const NAME = /[\w$\u0080-\uffff]+/g;
const IMPORT = /\bimport\s([^;'"()]+?)\bfrom\b\s*["']?([^"'\n]*)/g;
const REQUIRE = /\b(?:const|let|var)\s([^;=()]+)=\s*require\(\s*["']?([^"'\n]*)/g;
const LOAD = /\b(?:import|require)\(\s*["']([^"'\n]*)/g;
const EXPORT_LIST = /\bexport\s*\{([^}]*\bas\b[^}]*)\}(?:\s*from\s*["']([^"'\n]*))?/g;
/** Through a namespace, only types and classes are looked for. */
const MEMBER = /\b([\w$]+)\.([A-Z][\w$]*)/g;
const RENAME = /([\w$]+)(?:\s+as\s+|\s*:\s*)([\w$]+)/g;
const HERITAGE = /\b(?:extends|implements)\s([^{;=]{1,400})/g;
/** The last member of what is written to. */
const WRITE = /(?:\.[\w$]+|\]) ?(?:[-+*|&?]{0,2}=(?![=>])|\+\+|--)|\.(?:push|unshift|set|add)\(/g;
const SET = /(?<!\bthis)\.([\w$]+) ?(?:[-+*|&?]{0,2}=(?![=>])|\+\+|--)/g;
const MERGE = /\bObject\.(?:assign|definePropert\w+)\(\s*([\w$]+)/g;
const ACCESSOR = /\b[gs]et\s+["']?([\w$]+)["']?\s*\(/g;
const GLOBAL = /\b(?:interface|type|function|class|var|const|let|namespace)\s+([\w$]+)/g;

/** Stands for a module as a whole, or its default export, in its id and in specifiers alike. */
export function moduleWordOf(path: string): string {
  return `/${/([^/]*?)(?:\/index)?(?:\.[cm]?[jt]sx?)?$/.exec(path)![1]}`;
}

export function wordsOf(id: string, text: string): string[] {
  const words = new Set<string>();
  const originals = new Map<string, string>();
  const namespaces = new Set<string>();
  const imported = new Set<string>();
  const modules = new Map<string, string>();
  const add = (relation: Relation, name: string): void => {
    words.add(`${relation} ${originals.get(name) ?? name}`);
    if (modules.has(name)) words.add(`${relation} ${modules.get(name)}`);
  };
  const required = text.includes("require(") ? text.matchAll(REQUIRE) : [];
  for (const [, clause, specifier] of [...text.matchAll(IMPORT), ...required]) {
    for (const [, original, local] of clause.matchAll(RENAME)) originals.set(local, original);
    for (const name of clause.match(NAME) ?? []) imported.add(name);
    const namespace = /\*\s*as\s+([\w$]+)/.exec(clause)?.[1];
    if (namespace) namespaces.add(namespace);
    const whole = namespace ?? /^\s*(?!type\s)([\w$]+)/.exec(clause)?.[1];
    if (whole) modules.set(whole, moduleWordOf(specifier));
  }
  for (const [, specifier] of text.matchAll(LOAD)) add("names", moduleWordOf(specifier));
  for (const [, clause, specifier = ""] of text.matchAll(EXPORT_LIST)) {
    for (const [, name] of clause.matchAll(RENAME))
      words.add(`renames ${name === "default" ? moduleWordOf(specifier) : name}`);
  }
  for (const [, object, name] of namespaces.size > 0 ? text.matchAll(MEMBER) : []) {
    if (namespaces.has(object)) imported.add(name);
  }
  for (const name of imported) add("names", name);
  if (imported.size > 0) {
    for (const [, clause] of text.matchAll(HERITAGE)) {
      for (const name of clause.match(NAME) ?? []) if (imported.has(name)) add("extends", name);
    }
    const written = Array.from(text.matchAll(WRITE), ({ index }) => rootBefore(text, index));
    for (const [, name] of text.matchAll(MERGE)) written.push(name);
    for (const name of written) if (imported.has(name)) add("writes", name);
  }
  for (const [, name] of text.matchAll(SET)) words.add(`sets ${name}`);
  for (const [, name] of text.matchAll(ACCESSOR)) words.add(`gets ${name}`);
  const isScript = sourceOf(id, "").declarationFile && !/^(?:import|export)\b/m.test(text);
  if (isScript || text.includes("declare global")) {
    for (const [, name] of text.matchAll(GLOBAL)) add("declares", name);
  }
  return [...words];
}

/** The `a` of `a.b[c].d` or of `(a as any).d`, given where the last member starts or closes. */
function rootBefore(text: string, index: number): string {
  let start = index;
  for (let depth = 0; start > 0 && text[start] !== "\n"; start--) {
    const character = text[start];
    if (character === "]" || character === ")") depth++;
    else if (character === "[" || character === "(") depth--;
    else if (depth === 0 && !/[\w$.!]/.test(character)) break;
    if (depth < 0) break;
  }
  return /[\w$]+/.exec(text.slice(start === 0 ? 0 : start + 1, index))?.[0] ?? "";
}

export class WordIndex {
  /** By file: the state of its text, and its words. */
  readonly files = new Map<string, readonly [state: string, words: readonly string[]]>();
  private readonly holders = new Map<string, string[]>();
  private readonly states = new Map<string, string>();

  set(id: string, state: string, words: readonly string[]): void {
    this.delete(id);
    this.files.set(id, [state, words]);
    for (const word of words) append(this.holders, word, id);
    if (this.states.size > 0) for (const word of words) this.states.delete(word);
  }

  delete(id: string): void {
    for (const word of this.files.get(id)?.[1] ?? []) {
      const holders = this.holders.get(word)!;
      holders.splice(holders.indexOf(id), 1);
      this.states.delete(word);
    }
    this.files.delete(id);
  }

  filesWith(word: string): readonly string[] {
    return this.holders.get(word)?.sort() ?? [];
  }

  /** Changes whenever the files with this word do. */
  stateOf(word: string): string {
    let state = this.states.get(word);
    if (!state)
      this.states.set(word, (state = digestOf(this.filesWith(word).join("\0")).slice(0, 12)));
    return state;
  }
}
