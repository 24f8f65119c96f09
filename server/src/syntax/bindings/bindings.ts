/** Text in, bindings out. */
import type ts from "typescript";
import { FILE_START, LineMap, type Span } from "../../files/text";
import { type Source, sourceOf } from "../components";
import { reparse } from "../reparse";
import { loadTypeScript } from "../typescript";
import { Conditions } from "./conditions";
import { namesInMarkup } from "./markup-names";
import { withPageScripts } from "./page-scripts";
import { pathOf } from "./metadata";
import { type Draft, TopLevel } from "./top-level";
import { type Bindings, type Declaration, EVERYTHING, type Mention } from "./types";
import { type Use, Uses } from "./uses";

/** A tree takes some forty times the room of its text. */
const MAX_LENGTH = 4 * 2 ** 20;

/** Undefined if the code is too long or too deeply nested, and then every import must be taken as used. */
export function bindingsOf(path: string, text: string): Bindings | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const source = sourceOf(path, text);
  const file = reparse(path, source.text, source.kind);
  if (!file) return undefined;
  try {
    const bindings = new Binder(loadTypeScript(), file, text, source).bindings();
    const whole = path.endsWith(".astro") ? withPageScripts(bindings, text, source) : bindings;
    // Every name in them is a slice that would keep the whole text alive.
    return JSON.parse(JSON.stringify(whole)) as Bindings;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

class Binder {
  private readonly top: TopLevel;
  private readonly lines: LineMap;
  private readonly conditions: Conditions;
  /** The names that some value uses. `import a = b.c` needs `b` only if `a` is among them. */
  private readonly used = new Set<string>();
  private readonly importedName = (local: string): string | undefined =>
    this.top.imports.get(local)?.name;
  private jsx = false;
  private fragments = false;

  constructor(
    private readonly typescript: typeof ts,
    private readonly file: ts.SourceFile,
    private readonly text: string,
    private readonly source: Source,
  ) {
    this.top = new TopLevel(typescript, file);
    this.lines = new LineMap(text);
    this.conditions = new Conditions(
      typescript,
      (name) => this.top.constants.get(name),
      this.importedName,
    );
  }

  bindings(): Bindings {
    const { top, source, typescript: ts } = this;
    const markup = source.markup ? [this.markup()] : [];
    const declarations: Declaration[] = [];
    // Aliases last and backwards, so that each knows whether anything uses it.
    const isAlias = (index: number): boolean =>
      ts.isImportEqualsDeclaration(top.drafts[index].node);
    const indexes = [...top.drafts.keys()];
    for (const index of [
      ...indexes.filter((i) => !isAlias(i)),
      ...indexes.filter(isAlias).reverse(),
    ]) {
      declarations[index] = this.declaration(top.drafts[index]);
    }
    return {
      typescript: source.kind.startsWith("ts"),
      open: top.open || markup.length > 0,
      sites: top.sites.map(({ specifier, form, locals }) => ({
        ...this.lines.position(specifier.getStart(this.file)),
        form,
        locals,
      })),
      declarations: [...declarations, ...markup],
      jsx: this.jsx ? this.pragmas() : undefined,
    };
  }

  private declaration({ kind, node, exports, passes, ambient }: Draft): Declaration {
    const { top, typescript: ts } = this;
    const at = this.spanOf((node as ts.NamedDeclaration).name ?? node);
    if (passes) return { kind, at, exports, runs: false, mentions: [{ ...passes, as: "export" }] };
    const walk = new Uses(ts, this.conditions, this.importedName);
    if (!ts.isImportEqualsDeclaration(node))
      walk.visit(kind === "type" || ambient ? undefined : node);
    else if (exports.length > 0 || this.used.has(node.name.text)) {
      walk.uses.push({
        path: pathOf(ts, node.moduleReference as ts.EntityName),
        node,
        context: {},
      });
    }
    this.jsx ||= walk.jsx;
    this.fragments ||= walk.fragments;
    const mentions = walk.uses.flatMap((use) => this.mentionsOf(use));
    for (const { specifier, names, context, caught } of walk.loads) {
      const site = top.addSite(specifier, "call");
      for (const name of names.length > 0 ? names : [EVERYTHING])
        mentions.push({ site, name, caught, ...context });
    }
    return { kind, at, exports, runs: walk.runs, mentions: distinct(mentions) };
  }

  private markup(): Declaration {
    const { imports, locals } = this.top;
    const mentions = [...namesInMarkup(this.text, this.source.blocks)]
      .filter((name) => imports.has(name) || locals.has(name))
      .flatMap((name) => this.mentionsOf({ path: [name], node: this.file, context: {} }));
    return { kind: "value", at: FILE_START, exports: ["default"], runs: false, mentions };
  }

  private mentionsOf({ path, node, context, as }: Use): Mention[] {
    const { imports, locals, drafts } = this.top;
    const [root, ...members] = path;
    const isMetadata = as === "metadata" || as === "nullable";
    this.used.add(root);
    const imported =
      imports.get(root) ?? (this.source.markup && imports.get(root.replace(/^\$/, "")));
    if (imported) {
      // For metadata the compiler keeps a namespace, whatever the member turns out to be.
      const inside = isMetadata ? [] : members;
      const [name = EVERYTHING, member] =
        imported.name === EVERYTHING ? inside : [imported.name, inside[0]];
      // Whether a const enum in a namespace is inlined depends on how it got there, so it is kept.
      const plain = as === "constant" && imported.name === EVERYTHING;
      return [{ site: imported.site, name, member, as: plain ? undefined : as, ...context }];
    }
    if (isMetadata) return [];
    const values = (locals.get(root) ?? []).filter(
      (index) => drafts[index].kind !== "type" && !drafts[index].ambient,
    );
    if (values.length > 0) return values.map((declaration) => ({ declaration, ...context }));
    return root === "undefined"
      ? []
      : [{ global: path.join("."), at: this.spanOf(node), ...context }];
  }

  private pragmas(): Bindings["jsx"] {
    const header = this.source.text.slice(0, this.file.statements[0]?.getStart(this.file));
    const pragma = (name: string): string | undefined =>
      new RegExp(`@${name}\\s+([\\w$]+)`, "i").exec(header)?.[1];
    const classic = pragma("jsxRuntime") === "classic" || undefined;
    return {
      factory: pragma("jsx"),
      fragment: pragma("jsxFrag"),
      classic,
      fragments: this.fragments,
    };
  }

  private spanOf(node: ts.Node): Span {
    return this.lines.span(node.getStart(this.file), node.end);
  }
}

/** The first of each that differ in more than their place. */
function distinct(mentions: readonly Mention[]): Mention[] {
  const seen = new Set<string>();
  return mentions.filter((mention) => {
    const key =
      "global" in mention
        ? mention.global + JSON.stringify([mention.when, mention.within])
        : JSON.stringify(mention);
    return !seen.has(key) && seen.add(key);
  });
}
