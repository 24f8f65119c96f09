/** Puts the findings of the functions that the starting points reach together into a graph. */
import { Changes } from "./changes";
import { type Edges, edgesOf } from "./edges";
import type { Finding, Summary, UnitKey } from "./flow/summary";
import type { Heading, Knowledge } from "./knowledge";
import type { FunctionNode } from "./types";

interface Reached {
  /** It is a starting point, so what follows from its own declared types is wanted too. */
  readonly promises: boolean;
  /** Some call of it was not looked into, so what follows from those types counts for its callers. */
  remote?: boolean;
  findings: readonly Finding[];
}

/** What was last made of each summary, and from what. An edit leaves most as they were. */
const merged = new WeakMap<Summary, { from: readonly unknown[]; findings: readonly Finding[] }>();
const drawn = new WeakMap<readonly Finding[], { from: readonly unknown[]; edges: Edges }>();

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

  private findingsOf(key: UnitKey, { promises, remote }: Reached): readonly Finding[] {
    const summary = this.knowledge.analysisOf(key, "summary");
    const { passive, idle } = summary;
    const more = (mode: "promise" | "remote" | "latent", isWanted: unknown): Summary | undefined =>
      isWanted ? this.knowledge.analysisOf(key, mode) : undefined;
    const from = [
      more("remote", remote && !passive),
      more("promise", promises && !passive),
      more("latent", this.latent && idle),
    ];
    const known = merged.get(summary);
    if (known && isSame(known.from, from)) return known.findings;

    const seen = new Set(summary.findings.map(identityOf));
    const [forAll, own, latent] = from.map((each, index) =>
      (each?.findings ?? []).filter(
        (finding) =>
          !!finding.latent === (index === 2) && seen.size < seen.add(identityOf(finding)).size,
      ),
    );
    const local = own.map((finding): Finding => ({ ...finding, local: true }));
    const findings = [...summary.findings, ...forAll, ...latent, ...local];
    merged.set(summary, { from, findings });
    return findings;
  }

  private edgesOf(findings: readonly Finding[]): Edges {
    const from = findings.map((finding) => this.outcomeOf(finding));
    const known = drawn.get(findings);
    if (known && isSame(known.from, from)) return known.edges;
    const edges = edgesOf(findings.flatMap((finding, index) => settle(finding, from[index])));
    drawn.set(findings, { from, edges });
    return edges;
  }

  /** For a read, whether anything changes it. For a far call, the state that it changes of what it is given. */
  private outcomeOf(finding: Finding): string | undefined {
    const { state, unit, remote } = finding;
    if (state?.reads) return this.changes.of(finding);
    if (!remote) return undefined;
    const isOwnState = ({ to, local, latent }: Finding): boolean =>
      !!local &&
      !latent &&
      !!to?.startsWith("state:") &&
      (remote === "lent" || to.endsWith("(this)"));
    return this.reached.get(unit!)!.findings.find(isOwnState)?.to;
  }
}

function settle(finding: Finding, outcome: string | undefined): Finding[] {
  const { to, through = [] } = finding;
  switch (outcome) {
    case undefined:
    case "changed":
      return [finding];
    case "indirectly": {
      const { state, purity, ...place } = finding;
      const message = `Other code assigns ${state!.member} of ${to!.split("#").at(-1)}, so a call of it cannot be followed. Call it through a tagged member of an interface.`;
      return state!.isCode ? [finding, { ...place, to: undefined, message }] : [finding];
    }
    case "unchanged":
      return [];
    case "unknown": {
      const message = `${to!.split("#").at(-1)} is handed to too many places to tell whether one changes it. Freeze it, or declare it \`as const\`.`;
      return [{ ...finding, to: undefined, message }];
    }
    default:
      return [finding, { ...finding, to: outcome, through: [...through, to!], purity: true }];
  }
}

function isSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.every((each, index) => each === b[index]);
}

function identityOf({ endLine, endColumn, to, message, through, state, remote }: Finding): string {
  return `${endLine} ${endColumn} ${to} ${message} ${through?.[0]} ${state?.member} ${state?.reads} ${state?.parts?.join()} ${remote}`;
}
