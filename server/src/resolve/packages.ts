/** Where the package of a given name is: in the user's own code, or in a registry. */
import type picomatch from "picomatch";
import type * as yaml from "yaml";
import { childOf, idOf } from "../files/paths";
import { folderAbove, resolvePath } from "../files/written-paths";
import { isObject, isStrings, type ConfigFiles } from "./config-files";
import { wouldLink } from "./linking";
import { rangeOf, type Manifest, type Manifests } from "./manifests";
import { memoize } from "./memo";

export type PackageLocation =
  /** The user's own code, by real path. */
  | { readonly kind: "local"; readonly folder: string }
  /** Someone else's code. It has a folder if it is installed. */
  | { readonly kind: "registry"; readonly folder?: string }
  /** Declared as the user's own code, which is not there. */
  | { readonly kind: "missing"; readonly reason: string };

const SCOPE_MARKS = ["package.json", "node_modules", "pnpm-workspace.yaml"];

export class Packages {
  private byName: Map<string, Manifest[]> | undefined;

  constructor(
    private readonly files: ConfigFiles,
    private readonly manifests: Manifests,
  ) {}

  /** Undefined if nothing around `folder` declares or installs the package. */
  locate(folder: string, name: string): PackageLocation | undefined {
    const around = this.manifests.around(folder);
    const [scope] = around;
    if (scope?.name === name && scope.json.exports) return { kind: "local", folder: scope.folder };

    const dependent = around.find((manifest) => rangeOf(manifest, name) !== undefined);
    const range = (dependent && rangeOf(dependent, name)) ?? "";
    // The declaration comes first, since some package managers install a copy and not a link.
    const declared = dependent && this.followProtocol(dependent, name, range);
    if (declared?.kind === "local") return declared;
    const installed = this.installed(folder, name) ?? declared;
    if (installed) return installed;

    const found = this.member(folder, name);
    if (found && (!dependent || wouldLink(this.files, found.top, dependent, range, found.member))) {
      return { kind: "local", folder: found.member.folder };
    }
    return dependent && { kind: "registry" };
  }

  /** The nearest folder at or above this one that changes which packages can be seen. */
  readonly scopeOf = memoize((folder: string): string => {
    const parent = folderAbove(folder);
    const marked = SCOPE_MARKS.some((name) => this.files.host.kindOf(childOf(folder, name)));
    return marked || parent === undefined ? folder : this.scopeOf(parent);
  });

  private followProtocol(from: Manifest, name: string, range: string): PackageLocation | undefined {
    const match = /^(workspace|file|link|portal):(.*)$/.exec(range);
    if (!match || /\.(?:tgz|tar|tar\.gz)$/.test(range)) return undefined;
    const [, protocol, target] = match;
    const { host } = this.files;
    if (protocol !== "workspace" || target.startsWith(".")) {
      const path = resolvePath(from.folder, target);
      if (host.kindOf(path) === "directory") return { kind: "local", folder: host.realPath(path) };
    } else {
      const realName = /^(.+)@/.exec(target)?.[1] ?? name;
      const member = this.member(from.folder, realName)?.member ?? this.named(realName).at(0);
      if (member) return { kind: "local", folder: member.folder };
    }
    const reason = `${this.files.idOf(from.path)} asks for ${name} as "${range}", and no such package is in this folder; install the dependencies, or check the whole repository`;
    return { kind: "missing", reason };
  }

  private installed(folder: string, name: string): PackageLocation | undefined {
    const { host, root } = this.files;
    for (const modules of this.moduleFolders(folder)) {
      const path = childOf(modules, name);
      if (host.kindOf(path) !== "directory") continue;
      const real = host.realPath(path);
      const linked = !idOf(root, real).split("/").includes("node_modules");
      return { kind: linked ? "local" : "registry", folder: real };
    }
    return undefined;
  }

  private readonly moduleFolders = memoize((folder: string): readonly string[] => {
    const parent = folderAbove(folder);
    const above = parent === undefined ? [] : this.moduleFolders(parent);
    const here = childOf(folder, "node_modules");
    return this.files.host.kindOf(here) === "directory" ? [here, ...above] : above;
  });

  /** Only declared members count, or a test fixture called "react" would capture every import. */
  private member(folder: string, name: string): { member: Manifest; top: string } | undefined {
    const candidates = this.named(name);
    if (candidates.length === 0) return undefined;
    for (let top: string | undefined = folder; top !== undefined; top = folderAbove(top)) {
      const isMember = this.membership(top);
      const member = isMember && candidates.find(isMember);
      if (member) return { member, top };
    }
    return undefined;
  }

  private named(name: string): readonly Manifest[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const manifest of this.manifests.ofWorkspace()) {
        if (manifest.name === undefined) continue;
        this.byName.set(manifest.name, [...(this.byName.get(manifest.name) ?? []), manifest]);
      }
    }
    return this.byName.get(name) ?? [];
  }

  /** Undefined unless `top` is the top of a monorepo. */
  private readonly membership = memoize((top: string) => {
    const globs = this.workspaceGlobs(top).map((glob) =>
      glob.replace(/^(!?)\.\//, "$1").replace(/\/+$/, ""),
    );
    if (globs.length === 0) return undefined;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need it
    const compile = require("picomatch") as typeof picomatch;
    // Package managers match the manifest, which lets `a/**` cover `a` itself.
    const ofManifest = (glob: string) => (glob === "." ? "package.json" : `${glob}/package.json`);
    const matches = compile(globs.filter((glob) => !glob.startsWith("!")).map(ofManifest), {
      ignore: globs.filter((glob) => glob.startsWith("!")).map((glob) => ofManifest(glob.slice(1))),
    });
    return memoize((manifest: Manifest) => matches(idOf(top, manifest.path)));
  });

  private workspaceGlobs(top: string): readonly string[] {
    const { files } = this;
    const pnpm = childOf(top, "pnpm-workspace.yaml");
    if (files.host.kindOf(pnpm) === "file") return this.pnpmGlobs(pnpm);
    const manifest = this.manifests.at(top);
    if (!manifest) return [];
    const { workspaces } = manifest.json;
    const globs = isObject(workspaces) ? workspaces.packages : workspaces;
    if (isStrings(globs)) return globs;
    if (globs !== undefined) {
      files.warn(manifest.path, ["workspaces"], '"workspaces" must be a list of folder patterns.');
    }
    const lerna = childOf(top, "lerna.json");
    if (files.host.kindOf(lerna) !== "file") return [];
    const { packages } = files.json(lerna);
    return isStrings(packages) ? packages : ["packages/*"];
  }

  private pnpmGlobs(path: string): readonly string[] {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need it
    const { parseDocument } = require("yaml") as typeof yaml;
    const document = parseDocument(this.files.text(path), { prettyErrors: false });
    const [error] = document.errors;
    if (error) this.files.warnAt(path, error.pos[0], `This is not valid YAML: ${error.message}.`);
    const settings: unknown = document.toJS();
    const globs = (isObject(settings) ? settings.packages : undefined) ?? [];
    if (isStrings(globs)) return globs;
    if (!error) this.files.warnAt(path, 0, '"packages" must be a list of folder patterns.');
    return [];
  }
}
