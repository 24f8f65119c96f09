/** One version of one file. Everything is worked out on first use and kept until it changes. */
import ts from "typescript";
import { causeOf } from "../../files/errors";
import { LineMap, type Span } from "../../files/text";
import { scriptOf } from "../../syntax/components";
import { overlongLine } from "../../syntax/limits";
import { append, walk } from "./syntax";

const SCRIPT_KINDS = {
  js: ts.ScriptKind.JS,
  jsx: ts.ScriptKind.JSX,
  ts: ts.ScriptKind.TS,
  tsx: ts.ScriptKind.TSX,
};

/** Names a piece of syntax in a way that survives edits to the other statements of its file. */
export type Ref = string;

const sources = new WeakMap<ts.SourceFile, Source>();

export class Source {
  /** Empty if the file is `unreadable`. */
  readonly text: string = "";
  unreadable?: string;
  readonly lines: LineMap;
  /** For a file of an installed package: its id, such as `npm:pg`. */
  readonly package?: string;
  private parsed?: ts.SourceFile;
  private names?: Map<string, ts.Identifier[]>;
  private readonly refs = new Map<ts.Node, Ref>();
  private readonly nodes = new Map<Ref, ts.Node>();

  constructor(
    readonly id: string,
    text: string | Error,
    readonly tagNames: ReadonlySet<string> = new Set(),
  ) {
    this.unreadable = typeof text === "string" ? overlongLine(text) : causeOf(text);
    if (!this.unreadable) this.text = text as string;
    this.lines = new LineMap(this.text);
    const name = /(?:^|.*\/)node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1];
    this.package = name && `npm:${name}`;
  }

  get ast(): ts.SourceFile {
    if (!this.parsed) sources.set((this.parsed = this.parse()), this);
    return this.parsed;
  }

  /** Where a name stands, other than in an import, in a type or after a dot. */
  identifiers(name: string): readonly ts.Identifier[] {
    if (!this.names) {
      const names = (this.names = new Map<string, ts.Identifier[]>());
      walk(this.ast, (node) => {
        if (!ts.isIdentifier(node)) {
          return !ts.isImportDeclaration(node) && !ts.isTypeReferenceNode(node);
        }
        const { parent } = node;
        const isName = (parent as ts.NamedDeclaration).name === node;
        if (!isName || ts.isShorthandPropertyAssignment(parent)) append(names, node.text, node);
      });
    }
    return this.names.get(name) ?? [];
  }

  spanOf(node: ts.Node): Span {
    return this.lines.span(node.getStart(this.ast), node.end);
  }

  refOf(node: ts.Node): Ref {
    let ref = this.refs.get(node);
    if (ref === undefined) {
      const { parent } = node;
      ref = parent ? `${this.refOf(parent)}.${childrenOf(parent).indexOf(node)}` : `${this.id}\0`;
      this.refs.set(node, ref);
      this.nodes.set(ref, node);
    }
    return ref;
  }

  has(ref: Ref): boolean {
    return (this.nodeAt(ref) as ts.Node | undefined) !== undefined;
  }

  nodeAt(ref: Ref): ts.Node {
    let node = this.nodes.get(ref);
    if (!node) {
      const path = ref.slice(this.id.length + 1).match(/\d+/g) ?? [];
      node = path.reduce<ts.Node>((each, step) => each && childrenOf(each)[Number(step)], this.ast);
      this.nodes.set(ref, node);
    }
    return node;
  }

  private parse(): ts.SourceFile {
    const { id } = this;
    const { text, kind } = scriptOf(id, this.text);
    const name = /\.[cm]?[jt]sx?$/.test(id) ? id : `${id}.${kind}`;
    const { ParseForTypeInfo, ParseNone } = ts.JSDocParsingMode;
    const options: ts.CreateSourceFileOptions = {
      languageVersion: ts.ScriptTarget.ESNext,
      jsDocParsingMode: this.package || kind.startsWith("ts") ? ParseNone : ParseForTypeInfo,
    };
    try {
      return ts.createSourceFile(name, text, options, true, SCRIPT_KINDS[kind]);
    } catch (error) {
      this.unreadable = `it could not be parsed (${causeOf(error)})`;
      return ts.createSourceFile(name, "", options, true, SCRIPT_KINDS[kind]);
    }
  }
}

export function sourceOf(node: ts.Node): Source {
  while (node.parent) node = node.parent;
  return sources.get(node as ts.SourceFile)!;
}

export function refOf(node: ts.Node): Ref {
  return sourceOf(node).refOf(node);
}

export function fileOf(ref: Ref): string {
  return ref.slice(0, ref.indexOf("\0"));
}

function childrenOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isSourceFile(node)) return node.statements;
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children.concat((node as { jsDoc?: ts.Node[] }).jsDoc ?? []);
}

const TEST_FILE =
  /(?:^|\/)(?:__(?:tests|mocks|fixtures)__|tests?|mocks?|e2e)\/|[.-](?:test|spec|mock|stories)\.\w+$/;

export function isTestFile(id: string): boolean {
  return TEST_FILE.test(id);
}

/** The `x.js` that `x.d.ts` describes. Any other id stays as it is. */
export function scriptBeside(id: string): string {
  return id.replace(/\.d\.([cm]?)ts$/, ".$1js");
}
