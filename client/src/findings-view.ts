import {
  commands,
  Disposable,
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  type TreeDataProvider,
  TreeItem,
  TreeItemCollapsibleState,
  window,
} from "vscode";
import { type Cause, CausesRequest, FixRequest } from "../../shared/messages";
import { shortPath } from "../../shared/short-path";
import { type CauseRow, CauseRows, type Row, rowsUnder } from "./cause-rows";
import { applyEdits } from "./edits";
import { reportingFailure } from "./notify";
import { openingOf, placeOf } from "./places";
import type { Server } from "./server";
import { hasRules, isWorking, type ServerState } from "./status";
import { count, nameOf } from "./wording";

const ICONS = { error: "error", warning: "warning", information: "info" };
const COLOURS = { error: "Error", warning: "Warning", information: "Info" };

/** The findings by cause. The server is asked for them only while the view is in sight. */
export class FindingsView implements TreeDataProvider<Row>, Disposable {
  static readonly id = "monotone.findings";
  private readonly changed = new EventEmitter<Row[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly rows = new CauseRows();
  private readonly view = window.createTreeView<Row>(FindingsView.id, {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly listeners: Disposable;
  private updates = 0;
  /** Ends the view's progress bar, while there is one. */
  private finish?: () => void;

  constructor(private readonly server: Server) {
    const update = () => void this.update();
    update();
    this.listeners = Disposable.from(
      this.view,
      server.onDidChangeState(update),
      this.view.onDidChangeVisibility(update),
      commands.registerCommand("monotone.applyCauseFix", (row: Row) =>
        reportingFailure(() => this.fix(row)),
      ),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  getChildren(parent?: Row): Row[] {
    if (!parent) return this.rows.top;
    return parent.kind === "cause" ? rowsUnder(parent.cause) : [];
  }

  getTreeItem(row: Row): TreeItem {
    if (row.kind === "cause") return causeItem(row);
    const { text, location } = row.entry;
    const item = new TreeItem(text);
    item.id = row.id;
    if (location) {
      item.description = placeOf(location);
      item.command = { title: "Open", command: "vscode.open", arguments: openingOf(location) };
    }
    item.tooltip = [text, item.description].filter(Boolean).join("\n");
    if (row.kind === "finding") {
      // The findings of one cause read alike, so the place leads.
      if (location) [item.label, item.description] = [shortPath(placeOf(location)), text];
      item.iconPath = new ThemeIcon("circle-small");
      return item;
    }
    item.iconPath = new ThemeIcon("lightbulb", new ThemeColor("editorLightBulb.foreground"));
    if (row.entry.edit) {
      item.contextValue = "edit";
      item.command = { title: "Preview", command: "monotone.applyCauseFix", arguments: [row] };
    }
    return item;
  }

  private async update(): Promise<void> {
    const { server, view } = this;
    const update = ++this.updates;
    let phase = phaseOf(server.state);
    setContext("monotone.state", phase);
    this.showProgress(view.visible && phase === "working");
    if (!view.visible) return setContext("monotone.listed", undefined);
    let causes: Cause[] = [];
    try {
      if (typeof server.state === "object") {
        causes = await (await server.connection()).sendRequest(CausesRequest);
      }
    } catch {
      // The client has logged why.
      phase = "stopped";
    }
    if (update !== this.updates) return;
    const changed = this.rows.update(causes);
    if (changed === "all") this.changed.fire(undefined);
    else if (changed.length > 0) this.changed.fire(changed);
    // Only now, or an empty view would say "No findings" while its rows are on their way.
    setContext("monotone.listed", causes.length > 0 ? "rows" : phase);
  }

  /** A message above the rows would move them under the pointer whenever typing pauses. */
  private showProgress(isBusy: boolean): void {
    if (!isBusy) {
      this.finish?.();
      this.finish = undefined;
    } else if (!this.finish) {
      const finished = new Promise<void>((resolve) => (this.finish = resolve));
      void window.withProgress({ location: { viewId: FindingsView.id } }, () => finished);
    }
  }

  private async fix(row: Row): Promise<boolean> {
    if (row.kind !== "fix" || !row.entry.edit) return false;
    const client = await this.server.connection();
    return applyEdits(await client.sendRequest(FixRequest, row.entry.edit));
  }
}

function causeItem({ id, cause, namesFolder }: CauseRow): TreeItem {
  const { text, code, severity, subject, folderName, findings, fixes } = cause;
  const item = new TreeItem(text, TreeItemCollapsibleState.Collapsed);
  item.id = id;
  const amount = count(
    findings.length,
    code === "violation" ? code : severity === "error" ? "error" : "warning",
  );
  const summary = [subject ? `${amount} of ${nameOf(subject)}` : amount, namesFolder && folderName];
  item.description = summary.filter(Boolean).join(" · ");
  item.tooltip = [text, item.description, ...fixes.map((fix) => fix.text)].join("\n");
  const colour = new ThemeColor(`problems${COLOURS[severity]}Icon.foreground`);
  item.iconPath = new ThemeIcon(ICONS[severity], colour);
  return item;
}

/** Chooses what the view says while it has no rows. */
function phaseOf(state: ServerState): string {
  if (typeof state === "string") return state === "starting" ? "working" : "stopped";
  if (state.off === "everything") return "off";
  return isWorking(state) ? "working" : hasRules(state) ? "labelled" : "unlabelled";
}

function setContext(key: string, value: string | undefined): void {
  void commands.executeCommand("setContext", key, value);
}
