/** Finds a file among installed packages, as a bundler or Node does. No build output is mapped back. */
import { isBuiltIn, isPolyfill } from "../../config/built-ins";
import { childOf, nameOf, parentOf } from "../../files/paths";
import {
  folderAbove,
  isAbsolute,
  isRelative,
  namesFolder,
  resolvePath,
} from "../../files/written-paths";
import { BrowserField, hasBrowserMap, type Replacement } from "../../resolve/browser-field";
import { ConfigFiles, isObject, isString } from "../../resolve/config-files";
import { parsePackage } from "../../resolve/externals";
import { isBundled } from "../../config/conditions";
import { LOADS_AS } from "../../resolve/importer";
import { type Manifest, Manifests } from "../../resolve/manifests";
import { memoize } from "../../resolve/memo";
import { targetsOf } from "../../resolve/patterns";
import type { ResolverHost } from "../../resolve/types";
import type { Import } from "../../syntax/facts";

export type Format = "import" | "require";

export function formatOf({ syntax }: Import): Format {
  return LOADS_AS[syntax] === "require" ? "require" : "import";
}

export type Found =
  | { readonly kind: "file"; readonly path: string }
  /** A package's name, with any subpath, as seen from a folder. */
  | { readonly kind: "package"; readonly specifier: string; readonly folder: string }
  /** The `browser` field has put an empty module in its place. */
  | { readonly kind: "empty" }
  | { readonly kind: "missing" };

const EMPTY: Found = { kind: "empty" };
const MISSING: Found = { kind: "missing" };
const EXTENSIONS = [".js", ".jsx", ".ts", ".tsx", ".mjs", ".cjs", ".json", ".node"];

export class PackageLookup {
  /** Whether a bundler reads the code, for a client. Otherwise Node does. */
  readonly bundled: boolean;
  readonly manifests: Manifests;
  private readonly browser: boolean;
  private readonly extensions: readonly string[];

  constructor(
    root: string,
    private readonly host: ResolverHost,
    readonly conditions: readonly string[],
  ) {
    this.manifests = new Manifests(new ConfigFiles(root, host));
    this.bundled = isBundled(conditions);
    this.browser = conditions.includes("browser");
    const variants = conditions.includes("react-native")
      ? [".native", "", ".ios", ".android"]
      : [""];
    this.extensions = EXTENSIONS.flatMap((extension) => variants.map((v) => v + extension));
  }

  /** The real path of the file that an import loads. Undefined for a built-in, or if there is none. */
  fileOf(importer: string, specifier: string, format: Format): string | undefined {
    let found = this.step(importer, specifier, format);
    if (found.kind === "package" && !this.builtIn(found.folder, found.specifier)) {
      const manifest = this.installed(found.folder, found.specifier);
      if (manifest) found = this.entry(manifest, parsePackage(found.specifier)!.subpath, format);
    }
    return found.kind === "file" ? this.host.realPath(found.path) : undefined;
  }

  /** Goes as far as it can without looking into `node_modules`. */
  step(importer: string, specifier: string, format: Format): Found {
    const folder = parentOf(importer);
    if (isRelative(specifier) || isAbsolute(specifier)) {
      return this.swapped(resolvePath(folder, specifier), format, namesFolder(specifier));
    }
    const field = this.fieldAround(folder);
    const replacement = field?.forModule(specifier);
    if (field && replacement !== undefined) return this.replaced(field, replacement);
    if (specifier[0] !== "#") return { kind: "package", specifier, folder };
    const scope = this.manifests.around(folder).at(0);
    const target = targetsOf(scope?.json.imports, specifier, this.active(format))?.at(0);
    if (!scope || target === undefined) return MISSING;
    return isRelative(target)
      ? this.mapped(scope.folder, target)
      : { kind: "package", specifier: target, folder };
  }

  /** The id of the built-in that a specifier means here. To a bundler an installed polyfill comes first. */
  builtIn(folder: string, specifier: string): string | undefined {
    if (specifier.startsWith("node:")) return specifier;
    if (!isBuiltIn(specifier)) return undefined;
    const installed = this.bundled ? this.installed(folder, specifier) : undefined;
    const filled = installed && isPolyfill(specifier, installed.name ?? specifier);
    return filled ? undefined : `node:${specifier}`;
  }

  /** The manifest of the package that a specifier names, in its real folder. */
  installed(from: string, specifier: string): Manifest | undefined {
    const name = parsePackage(specifier)?.name;
    if (name === undefined) return undefined;
    const own = this.manifests.around(from).find((manifest) => manifest.name !== undefined);
    if (own?.name === name && own.json.exports) return own;
    for (let above: string | undefined = from; above !== undefined; above = folderAbove(above)) {
      const modules = childOf(above, "node_modules");
      if (this.host.kindOf(modules) !== "directory") continue;
      if (this.host.kindOf(childOf(modules, name)) !== "directory") continue;
      const folder = this.host.realPath(childOf(modules, name));
      return this.manifests.at(folder) ?? { folder, path: folder, name, json: {} };
    }
    return undefined;
  }

  /** `subpath` is empty or starts with a slash. */
  entry(manifest: Manifest, subpath: string, format: Format): Found {
    const { folder, json } = manifest;
    if (json.exports === undefined || json.exports === null) {
      return this.swapped(resolvePath(folder, `.${subpath}`), format, subpath === "");
    }
    const target = targetsOf(json.exports, `.${subpath}`, this.active(format))?.at(0);
    return target === undefined ? MISSING : this.mapped(folder, target);
  }

  /** Whether the application's own `browser` field takes this module away from a package without one. */
  isTakenAway(folder: string, specifier: string): boolean {
    if (!this.browser || this.fieldAround(folder)) return false;
    const { browser } = this.manifests.around(folder).find(hasBrowserMap)?.json ?? {};
    return isObject(browser) && Object.hasOwn(browser, specifier);
  }

  /** A package with `exports` or `imports` has said all there, and the `browser` field is not asked. */
  private mapped(folder: string, target: string): Found {
    const path = this.file(resolvePath(folder, target));
    return path === undefined ? MISSING : { kind: "file", path };
  }

  private active(format: Format): string[] {
    return [format, ...this.conditions, ...(this.bundled ? ["module"] : ["node", "module-sync"])];
  }

  /** A key without an extension matches only a path that is written without it. */
  private swapped(path: string, format: Format, folderOnly = false): Found {
    const file = folderOnly ? undefined : this.file(path);
    const [found, written] = file === undefined ? this.folder(path, format) : [file];
    const field = this.fieldAround(parentOf(found ?? path));
    const replacement = [path, written, found]
      .map((key) => (key === undefined ? undefined : field?.forFile(key)))
      .find((each) => each !== undefined);
    if (field && replacement !== undefined) return this.replaced(field, replacement);
    return found === undefined ? MISSING : { kind: "file", path: found };
  }

  private replaced({ manifest: { folder } }: BrowserField, to: Replacement): Found {
    if (to === false) return EMPTY;
    const path = this.fileOrIndex(resolvePath(folder, to));
    if (path !== undefined) return { kind: "file", path };
    return isRelative(to) ? MISSING : { kind: "package", specifier: to, folder };
  }

  /** A package's own, which no folder above `node_modules` overrules. */
  private readonly fieldAround = memoize((folder: string): BrowserField | undefined => {
    if (!this.browser || nameOf(folder) === "node_modules") return undefined;
    const manifest = this.manifests.at(folder);
    if (manifest && hasBrowserMap(manifest)) {
      return new BrowserField(manifest);
    }
    const parent = folderAbove(folder);
    return parent === undefined ? undefined : this.fieldAround(parent);
  });

  /** The entry point of a folder, and its path as the manifest writes it. */
  private folder(path: string, format: Format): [file?: string, written?: string] {
    if (this.host.kindOf(path) !== "directory") return [];
    const json = this.manifests.at(path)?.json ?? {};
    const fields = [
      ...["react-native", "svelte", "browser"].filter((field) => this.conditions.includes(field)),
      ...(this.active(format).includes("module") && format === "import"
        ? ["module", "main"]
        : ["main", "module"]),
    ];
    for (const target of [...fields.map((field) => json[field]).filter(isString), "index"]) {
      const written = resolvePath(path, target);
      const file = this.fileOrIndex(written);
      if (file !== undefined) return [file, written];
    }
    return [];
  }

  private fileOrIndex(path: string): string | undefined {
    return this.file(path) ?? this.file(childOf(path, "index"));
  }

  private file(path: string): string | undefined {
    const isFile = (candidate: string): boolean => this.host.kindOf(candidate) === "file";
    if (isFile(path)) return path;
    const extension = this.extensions.find((each) => isFile(path + each));
    return extension === undefined ? undefined : path + extension;
  }
}
