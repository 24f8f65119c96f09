/** "Why does this depend on that?", in three lists: from what, on what, and the chains. */
import { type QuickPickItem, QuickPickItemKind, window } from "vscode";
import { type Hop, NodesRequest, WhyRequest } from "../../shared/messages";
import { shortPath } from "../../shared/short-path";
import type { GraphKind } from "../../shared/report";
import { inform } from "./notify";
import { openingOf, placeOf } from "./places";
import type { Server } from "./server";
import { count, withoutIcons } from "./wording";

type Node = QuickPickItem & { id: string; graph: GraphKind };

const MAX_CHAINS = 50;

export async function why(server: Server): Promise<void> {
  const editors = [window.activeTextEditor ?? [], window.visibleTextEditors].flat();
  const uri = editors
    .find(({ document }) => document.uri.scheme === "file")
    ?.document.uri.toString();
  const client = await server.connection();
  const nodes = async (graph: GraphKind, from?: string): Promise<Node[]> => {
    const ids = await client.sendRequest(NodesRequest, { uri, graph, from });
    return ids.map((id) => ({ ...nameOf(id), id, graph }));
  };

  const [file, ...otherFiles] = await nodes("imports");
  const from = await pickSource([file], nodes("calls"), otherFiles);
  if (!from) return;
  const targets = await nodes(from.graph, from.id);
  if (targets.length === 0) return inform(`${from.label} depends on nothing.`);
  const to = await window.showQuickPick(targets, {
    title: `Why does ${from.label} depend on…`,
    placeHolder: `Any of the ${count(targets.length, "thing")} that it reaches at run time`,
    matchOnDescription: true,
  });
  if (!to) return;

  const params = { uri, graph: from.graph, from: from.id, to: to.id };
  const chains = await client.sendRequest(WhyRequest, params);
  const step = await window.showQuickPick(chains.slice(0, MAX_CHAINS).flatMap(stepsOf), {
    title: `${from.label} depends on ${to.label} by ${count(chains.length, "chain")}`,
    placeHolder: "The shortest come first. Choose a step to go to it.",
  });
  if (step?.location) await window.showTextDocument(...openingOf(step.location));
}

/** The file's functions need the checker, so they join a list that is already open. */
function pickSource(first: Node[], late: Promise<Node[]>, rest: Node[]): Promise<Node | undefined> {
  const picker = window.createQuickPick<Node>();
  picker.title = "Why does…";
  picker.placeholder = "This file, one of its functions, or another file";
  picker.matchOnDescription = true;
  picker.items = [...first, ...rest];
  picker.busy = true;
  picker.show();
  return new Promise<Node | undefined>((resolve, reject) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
    late.then((functions) => {
      const active = picker.activeItems;
      picker.items = [...first, ...functions, ...rest];
      picker.activeItems = active;
      picker.busy = false;
    }, reject);
  }).finally(() => picker.dispose());
}

function stepsOf(chain: Hop[]): (QuickPickItem & Pick<Hop, "location">)[] {
  const heading = { label: count(chain.length, "step"), kind: QuickPickItemKind.Separator };
  const steps = chain.map(({ from, to, location }, index) => ({
    label: `${index === 0 ? nameOf(from).label : "$(blank)"} → ${nameOf(to).label}`,
    description: location && withoutIcons(`at ${shortPath(placeOf(location))}`),
    location,
  }));
  return [heading, ...steps];
}

/** A function or a file by its name, with its path beside it. */
function nameOf(id: string): Pick<QuickPickItem, "label" | "description"> {
  const [, kind, owner, name] = /^(npm:|global:|state:)?(.*?)(?:#(.*))?$/s.exec(id)!;
  const inPackage = kind === "npm:" ? [owner, name].filter(Boolean).join(".") : undefined;
  const label = inPackage ?? name ?? shortPath(owner);
  const description = inPackage || label === owner ? undefined : withoutIcons(owner);
  return { label: withoutIcons(label), description };
}
