/** The words of a hover: a verdict, where the label comes from, and each chain once. */
import { effectsByKind } from "../analysis/effects";
import { brokenBehind } from "../analysis/infer";
import type { Chain, LabelledGraph } from "../analysis/labelled-graph";
import { ownStateOf } from "../analysis/names";
import type { Arc, Vertex } from "../analysis/topology";
import { type Doubt, doubtOf, stateTouchedBy, verdictOf } from "../analysis/verdicts";
import { adjective, describeLabel, displayName, shortName } from "../analysis/wording";
import { CONFIG_FILE } from "../config/config";
import type { Labelling } from "../config/property";
import { locate, locateIn } from "./locations";
import type { Markup } from "./markup";
import type { Session } from "./session";
import { rangeOf } from "./uris";

const MAX_HOPS = 8;
const MAX_CHAINS = 5;
const TAGS = { tag: "its tag", class: "its class's tag", module: "its module's tag" };

export class Page {
  constructor(
    private readonly session: Session,
    private readonly markup: Markup,
  ) {}

  /** A module's tag is a promise about its imports and about the calls of its functions. */
  aboutModule(imports: LabelledGraph, vertex: Vertex): string {
    if (imports.valueOf(vertex) !== true) return this.label(imports, vertex);
    const { analysis, callsPending, project } = this.session;
    const { name, settings } = imports.property;
    const places = [{ graph: imports, vertex }];
    const calls = callsPending ? undefined : analysis.graph(name, "calls");
    const functions = analysis.calls?.in(analysis.workspace.modules.get(vertex.id)!)?.vertices;
    for (const each of (calls && functions) ?? []) {
      if (calls!.labelOf(each)?.source === "module") places.push({ graph: calls!, vertex: each });
    }

    const broken = places.flatMap(({ graph, vertex }) =>
      [...graph.violationsAt(vertex), ...stateTouchedBy(graph, vertex)].map((chain) => ({
        graph,
        chain,
      })),
    );
    const doubts = places.flatMap(({ graph, vertex }) => {
      const doubt = doubtOf(graph, vertex);
      return doubt ? [this.doubt(graph, doubt)] : [];
    });
    if (settings.calls !== false && !calls) {
      const failure = analysis.callFailure && `Calls were not checked: ${analysis.callFailure}`;
      const off = !project.settings.followCalls && "Calls are switched off in the editor";
      doubts.push(this.markup.text(`${off || failure || "Calls are still being followed"}.`));
    }

    const undermined = places
      .map(({ graph, vertex }) => this.undermined(graph, vertex))
      .find(Boolean);
    const parts = [this.label(imports, vertex), ...this.description(imports)];
    if (broken.length > 0) {
      const ofImports = broken.filter(({ graph }) => graph === imports).length;
      const counts = [count(ofImports, "import"), count(broken.length - ofImports, "call")];
      const chains = broken.map(({ graph, chain }) => this.chain(graph, chain));
      parts.push(`${this.markup.strong("Broken")} by ${counts.filter(Boolean).join(" and ")}:`);
      parts.push(list(chains));
    } else if (undermined) parts.push(undermined);
    else if (doubts.length > 0) {
      parts.push(`${this.markup.strong("Unverified")}:`, list(doubts));
    } else {
      parts.push(`${this.markup.strong("Kept")}: no import${calls ? " or call" : ""} breaks this.`);
    }
    return parts.join("\n\n");
  }

  /** Its verdict, or the one that it would have with a tag. */
  aboutFunction(graph: LabelledGraph, vertex: Vertex): string {
    const { markup } = this;
    const value = graph.valueOf(vertex);
    if (value === "boundary") return this.label(graph, vertex);
    const { property } = graph;
    const verdict = verdictOf(graph, vertex);
    const undermined = verdict === "kept" && this.undermined(graph, vertex);
    if (undermined) return [...(value ? [this.label(graph, vertex)] : []), undermined].join("\n\n");
    const reasons =
      verdict === "broken"
        ? [this.effects(graph, vertex)]
        : verdict === "unverified"
          ? [list([this.doubt(graph, doubtOf(graph, vertex)!)])]
          : [];
    if (value === false) {
      return [this.label(graph, vertex), ...(verdict === "broken" ? reasons : [])].join("\n\n");
    }
    if (value === true) {
      const said = { kept: ": no call breaks this.", broken: " by:", unverified: ":" }[verdict];
      const title = markup.strong(verdict[0].toUpperCase() + verdict.slice(1)) + said;
      return [this.label(graph, vertex), ...this.description(graph), title, ...reasons].join(
        "\n\n",
      );
    }
    const name = markup.code(shortName(vertex));
    const is = (value: boolean): string => markup.text(adjective(property, value));
    const title = {
      kept: `${name} ${markup.strong(`could be ${is(true)}`)}: the tag ${markup.code(property.tagFor(true))} would be kept.`,
      broken: `${name} ${markup.strong(`is ${is(false)}`)}:`,
      unverified: `${name} ${markup.strong(`is not verified as ${is(true)}`)}:`,
    }[verdict];
    return [title, ...reasons].join("\n\n");
  }

  aboutDependency(graph: LabelledGraph, arc: Arc): string {
    const { markup } = this;
    const onward = graph.chainThrough(arc)?.after.slice(1) ?? graph.pathToFalse(arc.to) ?? [];
    const end = onward.at(-1)?.to ?? arc.to;
    const parts: string[] = [];
    if (graph.valueOf(arc.to) !== undefined || this.isUnderlined(graph, arc)) {
      parts.push(this.label(graph, end));
    } else if (graph.kind === "calls") parts.push(this.aboutFunction(graph, arc.to));
    else if (onward.length > 0) parts.push(this.chain(graph, onward), this.label(graph, end));
    if (!graph.applies(arc.edge))
      parts.push("The compiler erases this import, so it does not count.");
    else if (graph.ignores(arc.edge)) parts.push("A comment ignores this dependency.");
    else if (arc.edge.wantsType) {
      parts.push(`Only types are used, so ${markup.code("import type")} would remove this import.`);
    }
    return parts.join("\n\n");
  }

  /** Whether the editor puts a diagnostic, with this arc's chain, above the hover. */
  private isUnderlined(graph: LabelledGraph, arc: Arc): boolean {
    const { host, analysis } = this.session;
    const found = host.abilities.diagnosticsInHover ? graph.chainThrough(arc) : undefined;
    return !!found && !analysis.isBaselined(graph, [...found.before, ...found.after]);
  }

  private label(graph: LabelledGraph, vertex: Vertex): string {
    const { markup } = this;
    if (vertex.id.startsWith("state:")) {
      const what = ownStateOf(vertex.id) === undefined ? "shared state" : "the caller's data";
      return `${markup.code(shortName(vertex))} is ${markup.strong(what)}.`;
    }
    const label = graph.labelOf(vertex)!;
    const is = markup.strong(markup.text(describeLabel(graph, vertex)!));
    const meaning = label.value === "boundary" ? " Every path ends here." : "";
    return `${markup.code(displayName(vertex.id))} is ${is}, by ${this.origin(graph, vertex, label)}.${meaning}`;
  }

  private origin(graph: LabelledGraph, vertex: Vertex, label: Labelling): string {
    const { markup, session } = this;
    if (label.source !== "rule") {
      return markup.link(TAGS[label.source], locateIn(session, graph.kind, vertex.node!, label.at));
    }
    if (label.application) {
      const { name, prefix } = label.application;
      return `the preset ${markup.code(name)}${prefix && ` for ${markup.code(prefix)}`}`;
    }
    if (!label.at) return "a built-in rule";
    // While the file has a mistake, the rules in force are those of an earlier text.
    const inPlace = session.analysis.workspace.errors.length === 0;
    const location = { uri: session.documents.uriOf(CONFIG_FILE), range: rangeOf(label.at) };
    return markup.link(`a rule in ${CONFIG_FILE}`, inPlace ? location : undefined);
  }

  private undermined(graph: LabelledGraph, vertex: Vertex): string | undefined {
    const breach = brokenBehind(graph, vertex);
    if (!breach) return undefined;
    const { markup, session } = this;
    const place = locateIn(session, graph.kind, breach.node!, breach.node!.at);
    const [own, other] = [vertex, breach].map((each) => markup.code(shortName(each)));
    const promise = `${markup.strong("relies on a broken promise")} of ${markup.code(graph.property.name)}`;
    return `${own} ${promise}, made by ${markup.link(other, place)}.`;
  }

  private description({ property }: LabelledGraph): string[] {
    const { description } = property.settings;
    return description ? [this.markup.text(description)] : [];
  }

  /** Every kind of effect, each with its shortest chain. */
  private effects(graph: LabelledGraph, vertex: Vertex): string {
    const lines = [...effectsByKind(graph, vertex)].map(([kind, chains]) => {
      const more = chains.length > 1 ? `, and ${chains.length - 1} more` : "";
      return `- ${kind ? `${this.markup.text(kind)}: ` : ""}${this.steps(graph, chains[0])}${more}`;
    });
    return lines.join("\n");
  }

  private doubt(graph: LabelledGraph, { chain, hole }: Doubt): string {
    const message = this.markup.text(hole.message);
    return chain.length > 0 ? `${this.chain(graph, chain)}: ${message}` : message;
  }

  private chain(graph: LabelledGraph, chain: Chain): string {
    return `${this.markup.code(shortName(chain[0].from))} → ${this.steps(graph, chain)}`;
  }

  /** Each name links to where the one before it imports or calls it. */
  private steps(graph: LabelledGraph, chain: Chain): string {
    const { markup, session } = this;
    const step = (arc: Arc): string =>
      markup.link(markup.code(shortName(arc.to)), locate(session, graph.kind, arc));
    const steps =
      chain.length > MAX_HOPS
        ? [...chain.slice(0, MAX_HOPS - 2).map(step), "…", step(chain.at(-1)!)]
        : chain.map(step);
    return steps.join(" → ");
  }
}

function list(items: readonly string[]): string {
  const more = items.length - MAX_CHAINS;
  const shown = more > 1 ? [...items.slice(0, MAX_CHAINS), `and ${more} more`] : items;
  return shown.map((item) => `- ${item}`).join("\n");
}

function count(amount: number, noun: string): string {
  return amount === 0 ? "" : `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
