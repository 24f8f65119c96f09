/** The project's own files that Nuxt imports wherever their names are used. */
import { childOf, isSource, nameOf, parentOf } from "../files/paths";
import { below, folderAbove, isRelative, resolvePath } from "../files/written-paths";
import { type Data, settingIn } from "../syntax/data";
import { exportedNames, pascalCase } from "../syntax/names";
import type { ConfigFiles } from "./config-files";
import { filesBelow } from "./globs";
import { type Manifest, type Manifests, rangeOf } from "./manifests";
import { memoize } from "./memo";
import { findFile } from "./probe";
import type { AutoImports } from "./types";

const CONFIG = /^nuxt\.config\.[cm]?[jt]s$/;
const isConfig = (name: string): boolean => CONFIG.test(name);

interface Application {
  readonly folder: string;
  readonly app: AutoImports;
  readonly server: AutoImports;
}

export class Nuxt {
  constructor(
    private readonly files: ConfigFiles,
    private readonly manifests: Manifests,
  ) {}

  /** Undefined outside an application. */
  autoImports(path: string): AutoImports | undefined {
    const application = this.around(parentOf(path));
    if (!application || CONFIG.test(nameOf(path))) return undefined;
    const isServer = /^(?:layers\/[^/]+\/|src\/)?server\//.test(
      below(application.folder, path) ?? "",
    );
    return isServer ? application.server : application.app;
  }

  private readonly around = memoize((folder: string): Application | undefined => {
    const manifests = this.manifests.around(folder);
    if (!manifests.some(usesNuxt)) return undefined;
    const [config] = filesBelow(this.files.host, folder, 0, isConfig);
    const parent = folderAbove(folder);
    const outer = parent === undefined ? undefined : this.around(parent);
    const isLayer = outer && parentOf(folder) === childOf(outer.folder, "layers");
    const isTop =
      config !== undefined || (manifests[0].folder === folder && usesNuxt(manifests[0]));
    return isTop && !isLayer ? this.read(folder, config ? this.files.text(config) : "") : outer;
  });

  private read(folder: string, config: string): Application {
    const { host } = this.files;
    const strings = (data: Data): string[] =>
      [data].flat().filter((item) => typeof item === "string");
    const layers = filesBelow(host, childOf(folder, "layers"), 1, (id) => isConfig(nameOf(id))).map(
      parentOf,
    );
    const extended = strings(settingIn(config, "extends"))
      .filter(isRelative)
      .map((path) => resolvePath(folder, path));
    const tops = [folder, ...layers, ...extended];
    const [srcDir] = strings(settingIn(config, "srcDir"));
    const sources = tops.map((top) => {
      const app = resolvePath(top, (top === folder && srcDir) || "app");
      const isUsed = ["app.vue", "pages", "components", "composables"].some((name) =>
        host.kindOf(childOf(app, name)),
      );
      return isUsed ? app : top;
    });
    const within = (
      folders: readonly string[],
      names: readonly string[],
      depth: number,
    ): string[] =>
      folders.flatMap((top) =>
        names.flatMap((name) => filesBelow(host, resolvePath(top, name), depth, isScript)),
      );
    const more = strings(settingIn(config, "dirs")).map((dir) =>
      dir.replace(/^[~@]\/|\/\*.*/g, ""),
    );
    const stores = config.includes("@pinia/nuxt") ? ["stores"] : [];
    const shared = within(tops, ["shared/utils"], 0);
    const app = [
      ...within(sources, ["composables", "utils", ...stores], 0),
      ...within(sources, more, Infinity),
    ];
    const server = within([...tops, ...sources], ["server/utils"], Infinity);
    return {
      folder,
      app: {
        values: this.byExport([...app, ...shared]),
        components: this.components(sources, config),
      },
      server: { values: this.byExport([...server, ...shared]), components: new Map() },
    };
  }

  private byExport(paths: readonly string[]): Map<string, string[]> {
    const values = new Map<string, string[]>();
    const probe = { host: this.files.host, suffixes: [""], declarations: false };
    const modules = new Set(paths);
    for (const path of modules) {
      const { names, stars } = exportedNames(this.files.text(path));
      for (const star of stars.filter(isRelative).map((to) => resolvePath(parentOf(path), to))) {
        const found = findFile(probe, star) ?? findFile(probe, childOf(star, "index"));
        if (found !== undefined) modules.add(found);
      }
      const own = pascalCase(stemOf(nameOf(path))).replace(/^./, (first) => first.toLowerCase());
      for (const name of names) this.add(values, name === "default" ? own : name, path);
    }
    return values;
  }

  private components(sources: readonly string[], config: string): Map<string, string[]> {
    const components = new Map<string, string[]>();
    for (const top of sources.map((source) => childOf(source, "components"))) {
      for (const path of filesBelow(this.files.host, top, Infinity, isSource)) {
        const parts = stemOf(below(top, path)!)
          .replace(/^(?:global|islands)\/|\/index$/g, "")
          .split("/");
        const names = [
          componentName(parts),
          ...(config.includes("pathPrefix") ? [pascalCase(parts.at(-1)!)] : []),
        ];
        for (const name of new Set(names)) {
          for (const prefix of ["", "Lazy"]) this.add(components, prefix + name, path);
        }
      }
    }
    return components;
  }

  private add(names: Map<string, string[]>, name: string, path: string): void {
    const id = this.files.idOf(this.files.host.realPath(path));
    names.set(name, [...new Set([...(names.get(name) ?? []), id])]);
  }
}

function usesNuxt(manifest: Manifest): boolean {
  return (rangeOf(manifest, "nuxt") ?? manifest.configText?.("nuxt.config")) !== undefined;
}

function isScript(id: string): boolean {
  return /(?<!\.d|\.test|\.spec)\.[cm]?[jt]sx?$/.test(id);
}

function stemOf(id: string): string {
  return id.replace(/(?:\.(?:client|server|global|island))*\.\w+$/, "");
}

/** The folders come before the file's name, less the words that it repeats: `base/BaseButton`. */
function componentName(parts: readonly string[]): string {
  const names = parts.map(pascalCase);
  const file = names.pop()!;
  const words = names.flatMap((name) => name.split(/(?=[A-Z])/));
  const repeats = (from: number): boolean => {
    const rest = words.slice(from).join("");
    return file.startsWith(rest) && !/[a-z]/.test(file[rest.length] ?? "");
  };
  const kept = [...words.keys()].find(repeats) ?? words.length;
  return words.slice(0, kept).join("") + file;
}
