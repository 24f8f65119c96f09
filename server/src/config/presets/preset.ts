import type { RuleSettings } from "../rule-settings";

/** What a framework's conventions say about which code is sent to the client. */
export interface Preset {
  /** The framework's name, as its makers write it. */
  readonly title: string;
  /** A package that declares one of these is an application of the framework. */
  readonly dependencies: readonly string[];
  /** So is a package with this file, whatever its extension, and such a folder below one that declares it. */
  readonly config?: string;
  /** Projects without the framework have that file too, so it counts only below one that declares it. */
  readonly sharesConfig?: true;
  /** The setting that moves its sources, the files that may hold it, and the folder that the rules name. */
  readonly sources?: {
    readonly key: string;
    readonly files: readonly string[];
    readonly usual: string;
  };
  /** The preset of the framework that this one is built on, all of which it says too. */
  readonly includes?: string;
  /** Globs are relative to the application's folder. */
  readonly rules: readonly RuleSettings[];
  /**
   * Rules for the bundler that it builds with up to some major version, or as a flag in the `build`
   * script says. They come before the others.
   */
  readonly olderBundler?: {
    readonly lastMajor: number;
    readonly on: string;
    readonly off: string;
    readonly rules: readonly RuleSettings[];
  };
  /** A component that only the server's modules import may still be sent to the client. */
  readonly hasIslands?: true;
  /** The client may call a function in any folder, and so also in one called `server`. */
  readonly hasServerFunctions?: true;
  /** Under which its bundler reads packages for the client. */
  readonly conditions: readonly string[];
  /**
   * Calls whose arguments the compiler takes out of the client, with the imports that only they use.
   * `createServerFn.handler` is `.handler(…)` in a chain that starts at the import `createServerFn`.
   */
  readonly serverCalls?: readonly string[];
  /**
   * The same for some keys of an object that is an argument in a chain that starts at an import:
   * `{ createFileRoute: ["server"] }` is `createFileRoute("/")({ server: … })`.
   */
  readonly serverOptions?: Readonly<Record<string, readonly string[]>>;
  /** False packages that code for both sides loads with `import()` or `require()`, which the compiler allows. */
  readonly allowsOnDemand?: readonly string[];
  /** A route with this option alone, as `createFileRoute:server`, is left out of the client's routes. */
  readonly serverRoute?: string;
  /**
   * Conditions that the bundler folds for the client, as dotted names or `typeof` of one. An
   * `import()` or `require()` in a branch that is then dead is not bundled.
   */
  readonly constants?: Readonly<Record<string, boolean | string>>;
}
