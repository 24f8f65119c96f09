/** Few globs for many places, of a kind that also covers the next file and the next package. */
import { fileMatcher, literalGlob } from "../../config/patterns";
import { nameOf as fileNameOf } from "../../files/paths";
import { FOLDERS, TOOLING } from "./conventions";
import { nameOf, type Place } from "./places";
import type { Survey } from "./survey";

/** Up to this many folders with an ambiguous name are written out. As many files make a habit. */
const FEW = 3;

export function globsOf(places: readonly Place[], { files, isTooling }: Survey): string[] {
  const general: string[] = [];
  const particular = places.filter(({ kind }) => kind !== "folder").map(({ glob }) => glob);
  const folders = places.filter(({ kind }) => kind === "folder");
  const covered = fileMatcher(places.map(({ glob }) => glob));
  for (const name of new Set(folders.map(nameOf))) {
    const alike = folders.filter((folder) => nameOf(folder) === name);
    const exceptions = new Set<string>();
    for (const id of files) {
      const at = `/${id}`.lastIndexOf(`/${name}/`);
      if (at < 0 || covered(id) || isTooling(id)) continue;
      exceptions.add(`!${literalGlob(id.slice(0, at) + name)}/**`);
    }
    const enough = FOLDERS.get(name)!.ambiguous ? FEW : 0;
    if (alike.length > enough + exceptions.size) general.push(`**/${name}/**`, ...exceptions);
    else particular.push(...alike.map(({ glob }) => glob));
  }
  return [...general, ...particular];
}

/** Takes the kinds of tooling that lie among these files out again. */
export function withoutTooling(globs: readonly string[], { files }: Survey): string[] {
  const covered = files.filter(fileMatcher(globs));
  const tooling = TOOLING.filter((glob) => covered.some(fileMatcher([glob])));
  return [...globs, ...tooling.map((glob) => `!${glob}`)];
}

/** Globs for a folder's shared modules: by a suffix or a name that many have, or else one by one. */
export function sparedGlobs(place: Place, spared: readonly string[]): string[] {
  const kindOf = (id: string): string =>
    literalGlob(fileNameOf(id)).replace(/^[^.]+(?=\.[^.]+\.[^.]+$)/, "*");
  const globs = spared.map((id) => {
    const isHabit =
      !fileNameOf(id).startsWith("index.") &&
      spared.filter((other) => kindOf(other) === kindOf(id)).length >= FEW;
    return isHabit ? `${place.glob}/${kindOf(id)}` : literalGlob(id);
  });
  return [...new Set(globs)];
}
