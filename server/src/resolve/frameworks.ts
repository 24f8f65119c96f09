/** What frameworks put in generated files, which a fresh checkout does not have. */
import { isRelative } from "../files/written-paths";
import { external } from "./externals";
import { rangeOf, type Manifest } from "./manifests";
import type { Resolution } from "./types";

interface Framework {
  readonly package: string;
  /** Specifiers of modules that the framework makes up. */
  readonly provides?: RegExp;
  /** Packages that its users import without listing them. */
  readonly brings?: RegExp;
  /** Its default aliases, from the package's folder. */
  readonly paths?: Readonly<Record<string, readonly string[]>>;
}

const FRAMEWORKS: readonly Framework[] = [
  {
    package: "@sveltejs/kit",
    provides: /^(?:\$app\/|\$env\/|\$service-worker$)|^\.\.?\/(?:.*\/)?\$types(?:\.js|\.d\.ts)?$/,
    paths: { $lib: ["src/lib"], "$lib/*": ["src/lib/*"] },
  },
  {
    package: "nuxt",
    brings: /^(?:@nuxt\/.*|@unhead\/.*|vue|vue-router|h3|nitropack|ofetch|ufo|defu|unstorage)$/,
    provides: /^#(?:app|build|components|imports|vue-router)(?:\/|$)/,
    paths: {
      "~/*": ["app/*", "*"],
      "@/*": ["app/*", "*"],
      "~~/*": ["*"],
      "@@/*": ["*"],
      "#layers/*": ["layers/*"],
      "#shared/*": ["shared/*"],
      "#server/*": ["server/*"],
    },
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
    manifests.some((manifest) => rangeOf(manifest, framework.package) !== undefined),
  );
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
  return /(?:^|\/)\.(?:svelte-kit|nuxt)\/tsconfig[^/]*$/.test(path)
    ? { moduleResolution: "bundler", verbatimModuleSyntax: true }
    : undefined;
}
