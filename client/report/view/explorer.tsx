/** The graph and the list, which show the same violations under one filter. */
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Result } from "../../../shared/report";
import { cutLookup } from "../model/chains";
import { applyFilter, NO_FILTER, type Filter, type Scope } from "../model/filter";
import { count, number } from "../model/words";
import { Drawing } from "./drawing";
import { Icon } from "./icons";
import { Violations } from "./violations";

export function Explorer(props: {
  result: Result;
  filter: Filter;
  setFilter: (filter: Filter) => void;
}): VNode {
  const { result, filter, setFilter } = props;
  const { scopes } = filter;
  const isCut = useMemo(() => cutLookup(result.repair.cut), [result]);
  const shown = useMemo(() => applyFilter(result, filter), [result, filter]);
  const total = result.violations.length;

  // Drilling in or out removes what had the focus, so it goes to the new drawing.
  const section = useRef<HTMLElement>(null);
  const drilled = useRef(false);
  const drill = (next: Filter) => {
    drilled.current = true;
    setFilter(next);
  };
  useLayoutEffect(() => {
    if (!drilled.current) return;
    drilled.current = false;
    const start = section.current?.querySelector<HTMLElement>('.drawing [tabindex="0"]');
    (start ?? document.getElementById("filter"))?.focus({ preventScroll: true });
    if (section.current!.getBoundingClientRect().top < 0) section.current!.scrollIntoView();
  });
  const drillTo = (scopes: Scope[]) => drill({ ...filter, scopes });
  const onKeyDown = ({ key, target }: KeyboardEvent) => {
    const typing = target instanceof HTMLInputElement && target.value !== "";
    if (key === "Escape" && scopes.length > 0 && !typing) drillTo(scopes.slice(0, -1));
  };

  return (
    <section
      class="card"
      id="explorer"
      aria-labelledby="explorer-title"
      ref={section}
      onKeyDown={onKeyDown}
    >
      <header class="toolbar">
        <div>
          <h2 id="explorer-title">Where the promises break</h2>
          <p class="muted" role="status">
            {shown.length < total && `${number(shown.length)} of `}
            {count(total, "violation")}, {total > 1 && "each "}with its shortest chain.
          </p>
        </div>
        {(filter.onlyNew || result.violations.some(({ baselined }) => baselined)) && (
          <label class="toggle">
            <input
              type="checkbox"
              checked={filter.onlyNew}
              onChange={() => setFilter({ ...filter, onlyNew: !filter.onlyNew })}
            />
            Hide baselined
          </label>
        )}
        <label class="search">
          <Icon name="search" />
          <input
            id="filter"
            type="search"
            aria-label="Filter violations"
            placeholder="Filter by name, -name to leave out"
            spellcheck={false}
            value={filter.text}
            onInput={(event) => setFilter({ ...filter, text: event.currentTarget.value })}
          />
        </label>
      </header>
      {scopes.length > 0 && <Trail scopes={scopes} drillTo={drillTo} />}
      {shown.length > 0 ? (
        <>
          <Drawing
            result={result}
            violations={shown}
            isCut={isCut}
            scope={scopes.at(-1)}
            drillIn={(scope) => drillTo([...scopes, scope])}
          />
          <Violations violations={shown} result={result} isCut={isCut} />
        </>
      ) : (
        <p class="blank">
          No violation matches.
          <button class="more" onClick={() => drill(NO_FILTER)}>
            Clear the filter
          </button>
        </p>
      )}
    </section>
  );
}

function Trail({
  scopes,
  drillTo,
}: {
  scopes: Scope[];
  drillTo: (scopes: Scope[]) => void;
}): VNode {
  const labels = ["All violations", ...scopes.map(({ label }) => label)];
  return (
    <nav class="trail" aria-label="Drilled into">
      {labels.slice(0, -1).map((label, depth) => (
        <span key={depth}>
          <button onClick={() => drillTo(scopes.slice(0, depth))}>{label}</button>
          <Icon name="chevron" />
        </span>
      ))}
      <strong aria-current="location">{labels.at(-1)}</strong>
    </nav>
  );
}
