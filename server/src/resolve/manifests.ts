import { childOf, parentOf, pathOf } from "../files/paths";
import { folderAbove } from "../files/written-paths";
import { isObject, isString, type ConfigFiles, type JsonObject } from "./config-files";
import { memoize } from "./memo";

/** A package.json. */
export interface Manifest {
  readonly folder: string;
  readonly path: string;
  readonly name: string | undefined;
  readonly json: JsonObject;
  /** The text of a configuration beside it, such as `nuxt.config`, whatever its extension. */
  readonly configText?: (stem: string) => string | undefined;
}

const DEPENDENCY_FIELDS = [
  "dependencies",
  "devDependencies",
  "optionalDependencies",
  "peerDependencies",
];

/** The version or protocol with which a manifest asks for a package. */
export function rangeOf({ json }: Manifest, name: string): string | undefined {
  for (const field of DEPENDENCY_FIELDS) {
    const ranges = json[field];
    if (isObject(ranges) && isString(ranges[name])) return ranges[name];
  }
  return undefined;
}

export class Manifests {
  private listed: readonly Manifest[] | undefined;

  /** `ids` are those of the workspace's own manifests. */
  constructor(
    private readonly files: ConfigFiles,
    private readonly ids: readonly string[] = [],
  ) {}

  /** In the order of their ids. */
  ofWorkspace(): readonly Manifest[] {
    return (this.listed ??= this.ids
      .toSorted()
      .flatMap((id) => this.at(parentOf(pathOf(this.files.root, id))) ?? []));
  }

  readonly at = memoize((folder: string): Manifest | undefined => {
    const path = childOf(folder, "package.json");
    if (this.files.host.kindOf(path) !== "file") return undefined;
    const json = this.files.json(path);
    const configText = memoize((stem: string) => {
      const found = ["ts", "js", "mjs", "mts"]
        .map((extension) => childOf(folder, `${stem}.${extension}`))
        .find((each) => this.files.host.kindOf(each) === "file");
      return found && this.files.text(found);
    });
    return { folder, path, name: isString(json.name) ? json.name : undefined, json, configText };
  });

  /** The package behind a name, which `"old": "npm:pg@7"` makes another. */
  realName(folder: string, name: string): string {
    const ranges = this.around(folder).map((manifest) => rangeOf(manifest, name));
    return /^npm:(@?[^@]+)/.exec(ranges.find(Boolean) ?? "")?.[1] ?? name;
  }

  /** Those in the folder and above it, nearest first. */
  readonly around = memoize((folder: string): readonly Manifest[] => {
    const parent = folderAbove(folder);
    const above = parent === undefined ? [] : this.around(parent);
    const here = this.at(folder);
    return here ? [here, ...above] : above;
  });
}
