/** Guesses at which code runs where, from its names and its imports. */
import { fileMatcher, literalGlob } from "../../config/patterns";
import { PRESETS } from "../../config/presets";
import type { Module } from "../../workspace/module";
import {
  DRAWS_ON_A_PAGE,
  FOLDERS,
  OTHER_RENDERERS,
  SERVER_FILES,
  SERVER_FRAMEWORKS,
  type Side,
  SIGNS_OF_AN_APPLICATION,
  SIGNS_OF_AN_EXTENSION,
  SUFFIXES,
  UI_LIBRARIES,
} from "./conventions";
import { hasWebFramework, importsAny, type Package, type Survey, usesAny } from "./survey";

export interface Place {
  readonly kind: "package" | "folder" | "suffix";
  readonly side: Side;
  readonly glob: string;
  /** For a package or a folder: its id and a slash. */
  readonly prefix?: string;
  /** A few broken promises here are the code's fault. Otherwise they are the guess's. */
  readonly sure: boolean;
  /** A smaller guess, to try if this one fails. */
  readonly fallback?: Place;
}

/** From the widest to the most particular, which is the order for their rules. */
export function placesOf(survey: Survey): Place[] {
  const folders = survey.packages.flatMap((owner) => foldersOf(owner));
  // A package with `browser` beside `common` has no one side.
  const divided = ({ prefix, modules }: Package): boolean =>
    folders.some(
      (folder) =>
        folder.sure &&
        folder.side !== "server" &&
        folder.prefix!.startsWith(prefix) &&
        modules.some(({ id }) => id.startsWith(folder.prefix!)),
    );
  const packages = survey.packages.flatMap(
    (owner) => (!divided(owner) && packageOf(owner, survey)) || pagesOf(owner),
  );
  const sureNames = new Set(folders.filter((folder) => folder.sure).map(nameOf));
  const counts = (folder: Place): boolean => {
    if (folder.sure) return true;
    const around = packages.find(({ prefix }) => folder.prefix!.startsWith(prefix!));
    if (folder.side === "server") return around?.side !== "server";
    return !around && sureNames.has(nameOf(folder));
  };
  const suffixes = suffixesOf(survey);
  return [...packages, ...folders.filter(counts), ...suffixes, ...serverFilesOf(survey, suffixes)];
}

/** The last part of a folder's path. */
export function nameOf({ prefix = "" }: { prefix?: string }): string {
  return prefix.split("/").at(-2) ?? "";
}

function foldersOf(owner: Package): Place[] {
  const prefixes = new Set(owner.modules.flatMap(({ id }) => namedFolders(id, owner.prefix)));
  const sideOf = (prefix: string): Side => FOLDERS.get(nameOf({ prefix }))!.side;
  const parentOf = (prefix: string): string => prefix.replace(/[^/]+\/$/, "");
  const callable = owner.frameworks.some((name) => PRESETS[name].hasServerFunctions);

  return [...prefixes].flatMap((prefix): Place[] => {
    const { side, ambiguous } = FOLDERS.get(nameOf({ prefix }))!;
    const place = { kind: "folder", side, glob: `${literalGlob(prefix)}**`, prefix } as const;
    if (!ambiguous) return [{ ...place, sure: true }];
    const paired = [...prefixes].some(
      (other) => parentOf(other) === parentOf(prefix) && sideOf(other) !== side,
    );
    if (!hasWebFramework(owner)) return [{ ...place, sure: paired }];
    return (side === "server" ? !callable : paired) ? [{ ...place, sure: false }] : [];
  });
}

/** The folders around a file whose names say a side. The outermost client or server has the say. */
function namedFolders(id: string, within: string): string[] {
  const named: string[] = [];
  let prefix = within;
  let decided = false;
  for (const name of id.slice(within.length).split("/").slice(0, -1)) {
    prefix += `${name}/`;
    const convention = FOLDERS.get(name);
    if (!convention || (decided && convention.ambiguous)) continue;
    named.push(prefix);
    decided ||= convention.side !== "shared";
  }
  return named;
}

function packageOf(owner: Package, { packages }: Survey): Place | undefined {
  if (hasWebFramework(owner) || usesAny(owner, OTHER_RENDERERS)) return undefined;
  const { prefix, modules } = owner;
  const named = FOLDERS.get(nameOf(owner))?.side;
  const hasSource = modules.some(({ id }) => id.startsWith(`${prefix}src/`));
  const holdsOthers = packages.some((other) => other !== owner && other.prefix.startsWith(prefix));
  if (!hasSource && (holdsOthers || prefix === "")) return undefined;
  const folder = literalGlob(hasSource ? `${prefix}src/` : prefix);
  const place = { kind: "package", prefix, glob: `${folder}**` } as const;

  const isExtension = usesAny(owner, SIGNS_OF_AN_EXTENSION) && !serves(owner);
  if (isExtension && !hasUi(owner)) return { ...place, side: "client", sure: false };
  if (hasUi(owner)) {
    const application = named === "client" || usesAny(owner, SIGNS_OF_AN_APPLICATION);
    if (!application && !isExtension && !isClientLibrary(owner, packages)) return undefined;
    const mixed = serves(owner) || owner.imports.has("electron");
    return clientAt(prefix, folder, application && !mixed);
  }
  const clients = packages.some((other) => hasUi(other) || hasWebFramework(other));
  if (serves(owner) || named === "server") {
    return prefix === "" ? undefined : { ...place, side: "server", sure: named === "server" };
  }
  const servers = packages.some(
    (other) => serves(other) || FOLDERS.get(nameOf(other))?.side === "server",
  );
  if (named === "client" && servers && hasSource) return { ...place, side: "client", sure: false };
  if (named === "shared" && clients && servers) return { ...place, side: "shared", sure: false };
  return undefined;
}

/** The top folders that draw on a page, in a package that is not all for one side. */
function pagesOf(owner: Package): Place[] {
  if (hasWebFramework(owner) || usesAny(owner, OTHER_RENDERERS)) return [];
  const draws = ({ id, edges }: Module): boolean =>
    /\.(?:vue|svelte)$/.test(id) ||
    edges.some(({ at, typeOnly }) => !typeOnly && DRAWS_ON_A_PAGE.includes(at.specifier));
  const tops = owner.modules.filter(draws).flatMap(({ id }) => {
    const top = /^(?:src\/)?[^/]+\//.exec(id.slice(owner.prefix.length))?.[0];
    return top && namedFolders(id, owner.prefix).length === 0 ? owner.prefix + top : [];
  });
  return [...new Set(tops)].map((prefix) => clientAt(prefix, literalGlob(prefix), false));
}

function clientAt(prefix: string, folder: string, sure: boolean): Place {
  const place = { kind: "package", prefix, side: "client", sure: false } as const;
  const fallback = { ...place, glob: `${folder}**/*.{jsx,tsx,vue,svelte,component.ts}` };
  return { ...place, glob: `${folder}**`, sure, fallback };
}

function hasUi(owner: Package): boolean {
  return (
    importsAny(owner, UI_LIBRARIES) || owner.modules.some(({ id }) => /\.(?:vue|svelte)$/.test(id))
  );
}

/** Where every application is of Next.js, a library's components may be meant for the server. */
function isClientLibrary({ modules }: Package, packages: readonly Package[]): boolean {
  const components = modules.filter(({ id }) => /\.(?:[jt]sx|vue|svelte|component\.ts)$/.test(id));
  return (
    components.length * 5 >= modules.length &&
    (!packages.some(({ frameworks }) => frameworks.includes("next")) ||
      packages.some((other) => !hasWebFramework(other) && usesAny(other, SIGNS_OF_AN_APPLICATION)))
  );
}

function serves(owner: Package): boolean {
  return importsAny(owner, SERVER_FRAMEWORKS);
}

/** Those in packages that have no framework, as each framework gives suffixes its own meanings. */
function suffixesOf({ packages }: Survey): Place[] {
  const ids = packages.flatMap((owner) =>
    hasWebFramework(owner) ? [] : owner.modules.map(({ id }) => id),
  );
  const used = new Set(ids.map((id) => /\.([a-z]+)\.[a-z]+$/.exec(id)?.[1]));
  return SUFFIXES.flatMap(({ suffix, side, beside }): Place[] => {
    if (!used.has(suffix) || beside?.some((twin) => used.has(twin)) === false) return [];
    return [{ kind: "suffix", side, glob: `**/*.${suffix}.*`, sure: suffix !== "client" }];
  });
}

function serverFilesOf({ files, isTooling }: Survey, suffixes: readonly Place[]): Place[] {
  const isKnown = fileMatcher(suffixes.map(({ glob }) => glob));
  return SERVER_FILES.filter((glob) =>
    files.filter(fileMatcher([glob])).some((id) => !isKnown(id) && !isTooling(id)),
  ).map((glob) => ({ kind: "suffix", side: "server", glob, sure: false }));
}
