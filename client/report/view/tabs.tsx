import type { VNode } from "preact";
import type { FolderReport, Report, Result } from "../../../shared/report";
import { count, number } from "../model/words";
import { Icon } from "./icons";

/** One result, or a folder that has none. */
interface Page {
  key: string;
  folder: FolderReport;
  result?: Result;
}

export function pagesOf(report: Report): Page[] {
  return report.folders.flatMap((folder): Page[] => {
    if (folder.results.length === 0) return [{ key: folder.uri, folder }];
    return folder.results.map((result) => {
      return { key: JSON.stringify([folder.uri, result.property, result.graph]), folder, result };
    });
  });
}

export function Tabs(props: {
  report: Report;
  pages: Page[];
  selected: Page;
  select: (key: string) => void;
}): VNode {
  const { report, pages, selected, select } = props;
  const onKeyDown = (event: KeyboardEvent) => {
    const at = pages.indexOf(selected);
    const moves: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      Home: 0,
      End: -1,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    const next = (moves[event.key] + pages.length) % pages.length;
    select(pages[next].key);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <nav class="tabs" hidden={pages.length === 1 && !selected.result}>
      <div role="tablist" aria-label="Properties" onKeyDown={onKeyDown}>
        {pages.map((page, index) => (
          <button
            key={page.key}
            id={`tab-${index}`}
            role="tab"
            aria-selected={page === selected}
            aria-controls="page"
            tabIndex={page === selected ? 0 : -1}
            onClick={() => select(page.key)}
          >
            {report.folders.length > 1 && <span class="muted">{page.folder.name}</span>}
            <TabLabel folder={page.folder} result={page.result} />
          </button>
        ))}
      </div>
      <span class="pending" role="status">
        {report.folders.some((folder) => folder.callsPending) && "Following calls…"}
      </span>
    </nav>
  );
}

function TabLabel({ folder, result }: Omit<Page, "key">): VNode {
  if (folder.errors.length > 0)
    return <span class="badge bad">{count(folder.errors.length, "error")}</span>;
  if (!result) return <span class="badge">{folder.callsPending ? "waiting" : "no labels"}</span>;
  const total = result.violations.length;
  const accepted = result.violations.every(({ baselined }) => baselined);
  const tone = total === 0 ? "good" : accepted ? "" : "bad";
  return (
    <>
      <strong>{result.property}</strong>
      <span class="muted">{result.graph}</span>
      <span class={`badge ${tone}`} role="img" aria-label={count(total, "violation")}>
        {total === 0 ? <Icon name="check" /> : number(total)}
      </span>
    </>
  );
}
