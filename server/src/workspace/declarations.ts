/** The packages and applications of a workspace, and what each declares. */
import {
  type Project,
  withInnerApplications,
  withMovedSources,
} from "../config/presets/applications";
import type { Disk } from "../files/disk";
import { pathOf } from "../files/paths";
import type { Discovery } from "./discover";

export function readProjects(disk: Disk, root: string, discovery: Discovery): Project[] {
  const textOf = (id: string): string => {
    const path = pathOf(root, id);
    return disk.kindOf(path) === "file" ? disk.textIfAny(path) : "";
  };
  const packages = readPackages(disk, root, discovery.manifests);
  for (const id of discovery.denoManifests) {
    const prefix = id.slice(0, id.lastIndexOf("/") + 1);
    const imported = importedByDeno(textOf(id));
    const at = packages.findIndex((project) => project.prefix === prefix);
    if (at >= 0)
      packages[at] = { ...packages[at], dependencies: [...packages[at].dependencies, ...imported] };
    else packages.push({ prefix, dependencies: imported });
  }
  const projects = withInnerApplications(packages, discovery.sources.concat(discovery.others));
  return projects.map((project) => withMovedSources(project, textOf));
}

/** A manifest that cannot be read declares nothing. The resolver warns of it. */
function readPackages(disk: Disk, root: string, manifests: readonly string[]): Project[] {
  return manifests.map((id) => {
    const prefix = id.slice(0, -"package.json".length);
    try {
      const manifest = JSON.parse(disk.readText(pathOf(root, id))) as Record<string, object>;
      const declared = {
        ...manifest.dependencies,
        ...manifest.devDependencies,
        ...manifest.peerDependencies,
      };
      const build = String((manifest.scripts as { build?: string } | undefined)?.build ?? "");
      return { prefix, dependencies: Object.keys(declared), ranges: declared, build };
    } catch {
      return { prefix, dependencies: [] };
    }
  });
}

/** The targets of its import map, without their versions: `pg`, `jsr:@std/fs`, or a URL. */
function importedByDeno(text: string): string[] {
  const targets = text.matchAll(/:\s*"(?:npm:\/?|(jsr:|https:))(@?[^@"]+?)\/?[@"]/g);
  return Array.from(targets, ([, scheme = "", name]) => scheme + name);
}
