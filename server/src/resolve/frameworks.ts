/** What frameworks put in generated files, which a fresh checkout does not have. */
import { isRelative } from "../files/written-paths";
import { settingIn } from "../syntax/data";
import { external } from "./externals";
import { rangeOf, type Manifest } from "./manifests";
import type { Resolution } from "./types";

type Paths = Readonly<Record<string, readonly string[]>>;

interface Framework {
  readonly package: string;
  /** A package with this file uses it too, as an application of Nuxt may by way of a layer. */
  readonly config?: string;
  /** The key in that file that names the folder of the sources, and the folder to try without it. */
  readonly sources?: readonly [key: string, usual: string];
  /** Specifiers of modules that the framework makes up. */
  readonly provides?: RegExp;
  /** Packages that its users import without listing them. */
  readonly brings?: RegExp;
  /** Its default aliases, from the package's folder. `<sources>` is that folder. */
  readonly paths?: Paths;
}

const FROM_SOURCES_OR_TOP = {
  "~/*": ["<sources>/*", "*"],
  "@/*": ["<sources>/*", "*"],
  "~~/*": ["*"],
  "@@/*": ["*"],
};

const FRAMEWORKS: readonly Framework[] = [
  {
    package: "@sveltejs/kit",
    provides: /^(?:\$app\/|\$env\/|\$service-worker$)|^\.\.?\/(?:.*\/)?\$types(?:\.js|\.d\.ts)?$/,
    paths: { $lib: ["src/lib"], "$lib/*": ["src/lib/*"] },
  },
  {
    package: "nuxt",
    config: "nuxt.config",
    sources: ["srcDir", "app"],
    brings: /^(?:@nuxt\/.*|@unhead\/.*|vue|vue-router|h3|nitropack|ofetch|ufo|defu|unstorage)$/,
    provides: /^#(?:app|build|components|imports|vue-router)(?:\/|$)/,
    paths: {
      ...FROM_SOURCES_OR_TOP,
      "#layers/*": ["layers/*"],
      "#shared/*": ["shared/*"],
      "#server/*": ["server/*"],
    },
  },
  {
    package: "wxt",
    config: "wxt.config",
    sources: ["srcDir", "src"],
    provides: /^#(?:imports|i18n|analytics)$/,
    paths: FROM_SOURCES_OR_TOP,
  },
  { package: "next", brings: /^(?:@next\/.*|server-only|client-only|styled-jsx)$/ },
  { package: "expo", brings: /^(?:@expo\/|expo-)/ },
  {
    package: "@docusaurus/core",
    brings: /^@(?:docusaurus|generated|theme(?:-original|-init)?)\//,
    paths: { "@site/*": ["*"] },
  },
  { package: "jest", brings: /^@jest\// },
];

/** `manifests` are those around the importing file. */
export function frameworksOf(manifests: readonly Manifest[]): Framework[] {
  return FRAMEWORKS.filter((framework) =>
    manifests.some(
      (manifest) =>
        rangeOf(manifest, framework.package) !== undefined ||
        (framework.config && manifest.configText?.(framework.config)) !== undefined,
    ),
  );
}

/** A framework's aliases, as the package of `manifest` has set it up. */
export function pathsOf({ paths = {}, config, sources }: Framework, manifest: Manifest): Paths {
  if (!config || !sources) return paths;
  const written = settingIn(manifest.configText?.(config) ?? "", sources[0]);
  const folder = typeof written === "string" ? written : sources[1];
  const placed = (target: string): string => target.replace("<sources>", () => folder);
  return Object.fromEntries(Object.entries(paths).map(([key, to]) => [key, to.map(placed)]));
}

/** A made-up module counts as part of its framework, whether or not it has been generated. */
export function providedByFramework(
  manifests: readonly Manifest[],
  specifier: string,
): Resolution | undefined {
  if (!/[$#]/.test(specifier)) return undefined;
  const provider = frameworksOf(manifests).find(({ provides }) => provides?.test(specifier));
  const subpath = isRelative(specifier) ? "/$types" : `/${specifier}`;
  return provider && external(`npm:${provider.package}`, subpath);
}

/** Stands in for a framework's generated tsconfig. Undefined if `path` is not one of those. */
export function generatedSettings(
  path: string,
): { moduleResolution: string; verbatimModuleSyntax: boolean } | undefined {
  const tool = /(?:^|\/)\.(svelte-kit|nuxt|wxt)\/tsconfig[^/]*$/.exec(path)?.[1];
  return tool ? { moduleResolution: "bundler", verbatimModuleSyntax: tool !== "wxt" } : undefined;
}
