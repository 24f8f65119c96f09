/**
 * The extractor gives a method with many implementations one node, which saves an edge from each
 * caller to each of them. A promise's own calls are spelt out, since baselines name those.
 */
import type { Call, Circumstances, FunctionNode } from "../calls/types";
import { shownId } from "../files/ids";

/** `files` are those that the analysis starts from. */
export function withoutForksIn(
  files: ReadonlySet<string>,
  functions: readonly FunctionNode[],
): readonly FunctionNode[] {
  const forks = new Map(functions.flatMap((node) => (node.isFork ? [[node.id, node]] : [])));
  if (forks.size === 0) return functions;
  const isFork = (id: string): boolean => forks.has(id);

  const behind = <Finding extends Circumstances>(
    call: Call,
    all: readonly Finding[],
  ): Finding[] => {
    const { line, column, endLine, endColumn, local, latent, purity } = call;
    return all.flatMap((each) => {
      if (each.local) return [];
      const through = [...(call.through ?? []), ...(each.through ?? [])];
      return {
        ...each,
        ...{ line, column, endLine, endColumn, local },
        latent: latent ?? each.latent,
        purity: purity ?? each.purity,
        through: through.length > 0 ? through : undefined,
      };
    });
  };
  /** The only way through a fork is to what an implementation changes of its own. */
  const named = (call: Call): Call => {
    const fork = forks.get(call.through!.find(isFork)!)!;
    const ways = fork.calls.flatMap(({ to, through }) => (to === call.to && through?.[0]) || []);
    const changer = shownId(ways.find((id) => !isFork(id)) ?? fork.id.replace(/:[^:]+$/, ""));
    const to = call.to.replace(`state:${fork.id}(`, () => `state:${changer}(`);
    const owner = /^state:(.*)\([^()]*\)$/s.exec(to)?.[1] ?? [];
    return { ...call, to, through: call.through!.flatMap((id) => (isFork(id) ? owner : id)) };
  };

  const needsForks = functions.some(({ file }) => !files.has(file));
  const starts = new Set(functions.flatMap(({ id, file }) => (files.has(file) ? id : [])));
  return functions.flatMap((node) => {
    if (node.isFork) return needsForks ? node : [];
    // A promise answers for what it calls, which shows only if its callers name the same functions.
    const isWanted = ({ through }: Call): boolean =>
      files.has(node.file) || !!through?.some((id) => starts.has(shownId(id)));
    if (!node.calls.some(({ to, through }) => isFork(to) || through?.some(isFork))) return node;
    const unresolved = [...node.unresolved];
    // An implementation may be an inner function that calls the same method, or another.
    const expand = (call: Call, opened: Set<string>): Call[] => {
      const fork = forks.get(call.to);
      if (!fork) return [call.through?.some(isFork) ? named(call) : call];
      if (opened.has(fork.id)) return [];
      opened.add(fork.id);
      unresolved.push(...behind(call, fork.unresolved));
      return behind(call, fork.calls).flatMap((each) => expand(each, opened));
    };
    const calls = node.calls.flatMap((call) => (isWanted(call) ? expand(call, new Set()) : call));
    return { ...node, calls, unresolved };
  });
}
