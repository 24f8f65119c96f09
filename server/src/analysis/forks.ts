/**
 * The extractor gives a method with many implementations one node, so that its callers need not
 * depend on them all. Users see a call of each, however many there are, and baselines name those.
 */
import type { Call, Circumstances, FunctionNode } from "../calls/types";

export function withoutForks(functions: readonly FunctionNode[]): readonly FunctionNode[] {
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
  /** The only way through a fork is to the state of an implementation, whose id says whose it is. */
  const named = (call: Call): Call => {
    const owner = /^state:(.*)\([^()]*\)$/s.exec(call.to)?.[1] ?? [];
    return { ...call, through: call.through!.flatMap((id) => (isFork(id) ? owner : id)) };
  };

  return functions.flatMap((node) => {
    if (node.isFork) return [];
    if (!node.calls.some(({ to, through }) => isFork(to) || through?.some(isFork))) return node;
    const forked = node.calls.filter(({ to }) => isFork(to));
    return {
      ...node,
      calls: node.calls.flatMap((call) => {
        if (isFork(call.to)) return behind(call, forks.get(call.to)!.calls);
        return call.through?.some(isFork) ? named(call) : call;
      }),
      unresolved: node.unresolved.concat(
        forked.flatMap((call) => behind(call, forks.get(call.to)!.unresolved)),
      ),
    };
  });
}
