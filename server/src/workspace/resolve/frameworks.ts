/** What frameworks put in generated files, which a fresh checkout does not have. */
import { rangeOf, type Manifest } from "./manifests";

export interface Framework {
  readonly package: string;
  /** Specifiers of modules that the framework makes up. */
  readonly provides: RegExp;
  /** Its default aliases, from the package's folder. */
  readonly paths: Readonly<Record<string, readonly string[]>>;
}

const FRAMEWORKS: readonly Framework[] = [
  {
    package: "@sveltejs/kit",
    provides: /^(?:\$app\/|\$env\/|\$service-worker$)|^\.\.?\/(?:.*\/)?\$types(?:\.js|\.d\.ts)?$/,
    paths: { $lib: ["src/lib"], "$lib/*": ["src/lib/*"] },
  },
  {
    package: "nuxt",
    provides: /^#(?:app|build|components|imports|vue-router)(?:\/|$)/,
    paths: {
      "~/*": ["app/*", "*"],
      "@/*": ["app/*", "*"],
      "~~/*": ["*"],
      "@@/*": ["*"],
      "#shared/*": ["shared/*"],
    },
  },
];

/** The framework that a specifier is meant for, and the package that uses it. */
export function frameworksAround(
  manifests: readonly Manifest[],
): { framework: Framework; folder: string }[] {
  return FRAMEWORKS.filter((framework) =>
    manifests.some((manifest) => rangeOf(manifest, framework.package) !== undefined),
  ).map((framework) => ({ framework, folder: manifests[0].folder }));
}

/** Stands in for a framework's generated tsconfig. Undefined if `path` is not one of those. */
export function generatedSettings(
  path: string,
): { moduleResolution: string; verbatimModuleSyntax: boolean } | undefined {
  return /(?:^|\/)\.(?:svelte-kit|nuxt)\/tsconfig[^/]*$/.test(path)
    ? { moduleResolution: "bundler", verbatimModuleSyntax: true }
    : undefined;
}
