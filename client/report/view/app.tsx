import type { VNode } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import type { Report } from "../../../shared/report";
import { count } from "../model/words";
import { Owner, useSaved, useSavedScroll } from "../saved";
import { Findings } from "./findings";
import { Logo } from "./icons";
import { Folder } from "./links";
import { ResultView } from "./result";
import { ConfigErrors, Failure, Loading, NoFolder, NoResults } from "./states";
import { pagesOf, Tabs } from "./tabs";

export function App({ report, failure }: { report?: Report; failure?: string }): VNode {
  // A fault belongs to one report: the next is tried afresh.
  const [lastFault, setFault] = useState<{ report?: Report; message: string }>();
  useErrorBoundary((error: Error) => setFault({ report, message: error.message }));
  const fault = lastFault?.report === report ? lastFault : undefined;
  const folders = report?.folders ?? [];
  const names = folders.map(({ name }) => name).join(", ");
  const modules = folders.reduce((sum, folder) => sum + folder.modules, 0);
  useEffect(() => {
    document.title = names ? `${names} · Monotone report` : "Monotone report";
  }, [names]);
  const problem = fault ? `The page failed: ${fault.message}` : failure;
  const shown = report && !fault;
  return (
    <>
      <header class="masthead">
        <span class="brand">
          <Logo />
          Monotone
        </span>
        <span class="workspace">{names}</span>
        {folders.length > 0 && <span class="muted">{count(modules, "module")}</span>}
      </header>
      <main>
        {" "}
        {problem !== undefined && <Failure message={problem} outdated={Boolean(shown)} />}
        {!report && problem === undefined && <Loading />}
        {shown && (folders.length > 0 ? <Workspace report={report} /> : <NoFolder />)}
      </main>{" "}
    </>
  );
}

function Workspace({ report }: { report: Report }): VNode {
  const pages = pagesOf(report);
  const [wanted, select] = useSaved("selected", "");
  const chosen = pages.find(({ key }) => key === wanted);
  const page =
    chosen ??
    pages.find(({ folder, result }) => folder.errors.length > 0 || result?.violations.length) ??
    pages[0];
  const { key, folder, result } = page;
  // The page that opened stays open, even once its last violation is fixed.
  useEffect(() => {
    if (!wanted) select(key);
  });
  useSavedScroll();
  return (
    <Folder.Provider value={folder.uri}>
      <Tabs report={report} pages={pages} selected={page} select={select} />
      <div id="page" role="tabpanel" aria-labelledby={`tab-${pages.indexOf(page)}`}>
        <Owner.Provider value={key} key={key}>
          {folder.errors.length > 0 ? (
            <ConfigErrors errors={folder.errors} />
          ) : result ? (
            <ResultView folder={folder} result={result} />
          ) : (
            <NoResults folder={folder} />
          )}
        </Owner.Provider>
        <Owner.Provider value={folder.uri}>
          <Findings folder={folder} />
        </Owner.Provider>
      </div>
    </Folder.Provider>
  );
}
