/** Puts the findings of the functions that the starting points reach together into a graph. */
import { effectKindOf } from "../config/pure";
import type { Span } from "../files/text";
import { Changes } from "./changes";
import { append } from "./code/syntax";
import type { Finding, UnitKey } from "./flow/summary";
import type { Heading, Knowledge } from "./knowledge";
import type { Call, FunctionNode, UnresolvedCall } from "./types";

interface Reached {
  /** It is a starting point, so what follows from its own declared types is wanted too. */
  readonly promises: boolean;
  /** Some call of it was not looked into, so what follows from those types counts for its callers. */
  remote?: boolean;
  findings: readonly Finding[];
}

export class GraphBuilder {
  private readonly reached = new Map<UnitKey, Reached>();
  private readonly changes: Changes;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly latent: boolean,
  ) {
    this.changes = new Changes(knowledge);
  }

  build(starts: readonly UnitKey[]): FunctionNode[] {
    for (const key of starts) this.reached.set(key, { promises: true, findings: [] });
    const pending = [...this.reached.keys()];
    const around = new Set<UnitKey>();
    for (const key of pending) {
      const entry = this.reached.get(key)!;
      entry.findings = this.findingsOf(key, entry);
      for (const { unit, remote, inner } of entry.findings) {
        if (inner) around.add(unit!);
        if (unit === undefined || inner) continue;
        const known = this.reached.get(unit);
        if (known && (known.remote || !remote)) continue;
        if (known) known.remote = true;
        else this.reached.set(unit, { promises: false, remote: !!remote, findings: [] });
        pending.push(unit);
      }
    }
    // Of these, only the labels are wanted.
    for (const key of around)
      if (!this.reached.has(key)) this.reached.set(key, { promises: false, findings: [] });
    const headings = new Map<string, Heading>();
    for (const file of new Set([...this.reached.keys()].map((key) => key.split("\0")[0]))) {
      for (const heading of this.knowledge.contentsOf(file).headings)
        headings.set(heading.id, heading);
    }
    const nodes = [...this.reached].map(([key, { findings }]) => ({
      ...(headings.get(key.replace("\0", "#")) ?? this.knowledge.headingOf(key)),
      ...this.edgesOf(findings),
    }));
    return nodes.sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  private findingsOf(key: UnitKey, { promises, remote }: Reached): Finding[] {
    const { findings, passive, idle } = this.knowledge.analysisOf(key, "summary");
    const seen = new Set(findings.map(identityOf));
    const more = (mode: "promise" | "remote" | "latent"): Finding[] =>
      this.knowledge.analysisOf(key, mode).findings.filter((finding) => {
        const isWanted = !!finding.latent === (mode === "latent");
        return isWanted && seen.size < seen.add(identityOf(finding)).size;
      });
    const forAll = remote && !passive ? more("remote") : [];
    const own = promises && !passive ? more("promise") : [];
    if (this.latent && idle) forAll.push(...more("latent"));
    return [
      ...findings,
      ...forAll,
      ...own.map((finding): Finding => ({ ...finding, local: true })),
    ];
  }

  private edgesOf(all: readonly Finding[]): Pick<FunctionNode, "calls" | "unresolved"> {
    const findings = all.flatMap((finding) => this.settle(finding));
    const firm = new Map<string, Finding[]>();
    for (const each of findings) if (!each.weak && !each.inner) append(firm, rootOf(each), each);
    const calls = new Map<string, Call>();
    const unresolved: UnresolvedCall[] = [];
    for (const finding of findings) {
      const { to, message, unit, remote, state, weak, ...rest } = finding;
      if (to === undefined) unresolved.push({ ...rest, message: message! });
      else if (!firm.get(rootOf(finding))?.some((other) => covers(other, finding))) {
        const key = `${state ? rest.line : `${rest.endLine} ${rest.endColumn}`} ${to} ${rest.subpath} ${rest.through?.[0]}`;
        const known = calls.get(key);
        if (!known || known.inner || (rest.unknown && !known.unknown))
          calls.set(key, { ...rest, to });
      }
    }
    return {
      calls: [...calls.values()].sort((a, b) => byPosition(a, b) || (a.to < b.to ? -1 : 1)),
      unresolved: unresolved.sort(byPosition),
    };
  }

  /** A read counts if anything changes what it reads, and a far call if it changes what it is given. */
  private settle(finding: Finding): Finding[] {
    const { to, state, unit, remote } = finding;
    if (state?.reads) {
      const change = this.changes.of(finding);
      if (change !== "unknown") return change === "changed" ? [finding] : [];
      const message = `${to!.split("#").at(-1)} is handed to too many places to tell whether one changes it. Freeze it, or declare it \`as const\`.`;
      return [{ ...finding, to: undefined, message }];
    }
    if (!remote) return [finding];
    const own = this.reached
      .get(unit!)!
      .findings.find(
        ({ to, local, latent }) =>
          local &&
          !latent &&
          to?.startsWith("state:") &&
          (remote === "lent" || to.endsWith("(this)")),
      );
    if (!own) return [finding];
    return [
      finding,
      { ...finding, to: own.to, through: [...(finding.through ?? []), to!], purity: true },
    ];
  }
}

function identityOf({ endLine, endColumn, to, message, through, state, remote }: Finding): string {
  return `${endLine} ${endColumn} ${to} ${message} ${through?.[0]} ${state?.member} ${state?.reads} ${state?.parts?.join()} ${remote}`;
}

function byPosition(a: Span, b: Span): number {
  return (
    a.line - b.line || a.column - b.column || a.endLine - b.endLine || a.endColumn - b.endColumn
  );
}

/** What findings must share for one to cover another. */
function rootOf({ to = "", through = [] }: Finding): string {
  return `${to.startsWith("global:") ? to.split(".")[0] : to} ${through.join()}`;
}

/** In `const { now } = Date; now()` the call stands for the read, and `connect()` for `.query()`. */
function covers(firm: Finding, { to, weak, inner, names = [], unknown, latent }: Finding): boolean {
  if (inner) return !firm.latent || !!latent;
  if (!weak || (firm.latent && !latent) || (unknown && !firm.unknown)) return false;
  if (weak === "alias") return `${firm.to}.`.startsWith(`${to}.`);
  const isOwnEffect = names.length > 1 && !effectKindOf(to!) && !!effectKindOf(`${to}#${names[1]}`);
  return firm.to === to && !isOwnEffect && (names.length === 0 || firm.names?.[0] === names[0]);
}
