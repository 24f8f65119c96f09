import type { VNode } from "preact";
import type { FolderReport, Result } from "../../../shared/report";
import { roleName } from "../model/captions";
import { otherWarnings } from "../model/warnings";
import { count, headline, headStart, NOUNS, number, percent } from "../model/words";
import { Icon } from "./icons";
import { Mark } from "./parts";

const ROLES = ["true", "false", "unlabelled"] as const;

export function Summary({ folder, result }: { folder: FolderReport; result: Result }): VNode {
  const { property, graph, distance, coverage, violations, severity } = result;
  const { node } = NOUNS[graph];
  const labels = coverage.true + coverage.false;
  const baselined = violations.filter((violation) => violation.baselined).length;
  const broken = new Set(violations.map(({ from }) => from)).size;
  return (
    <section class="summary">
      <h1>
        {violations.length === 0 && <Icon name="check" />}
        {headline(result)}
      </h1>
      <p class="lead">
        {broken === 0 ? "No" : `${number(broken)} of ${number(coverage.true)}`}{" "}
        {broken === 0 || coverage.true === 1 ? node : `${node}s`} labelled <b>{property}</b>{" "}
        {broken > 1 ? "reach" : "reaches"} code that is not. {headStart(result)}
      </p>
      <Caveats folder={folder} result={result} />
      <dl class="figures">
        <div>
          <dt>Distance</dt>
          <dd>
            <span class="figure">{number(distance)}</span> of {count(labels, "label")} (
            {percent(distance, labels)})
          </dd>
          <dd class="detail">The fewest labels that must flip</dd>
        </div>
        <div>
          <dt>Violations</dt>
          <dd>
            <span class="figure">{number(violations.length)}</span>{" "}
            {violations.length > 0 && `at ${severity} level`}
          </dd>
          <dd class="detail">
            {baselined === 0
              ? "None baselined"
              : `${number(violations.length - baselined)} new, ${number(baselined)} baselined`}
          </dd>
        </div>
        <div class="coverage">
          <dt>Label coverage</dt>
          <dd>
            <span class="figure">{percent(labels, labels + coverage.unlabelled)}</span> of{" "}
            {count(labels + coverage.unlabelled, node)}
            <span class="stack" aria-hidden="true">
              {ROLES.filter((role) => coverage[role] > 0).map((role) => (
                <span key={role} class={`is-${role}`} style={{ flexGrow: `${coverage[role]}` }} />
              ))}
            </span>
          </dd>
          <dd class="detail legend">
            {ROLES.map((role) => (
              <span key={role}>
                <Mark role={role} />
                {number(coverage[role])} {roleName(role, property)}
              </span>
            ))}
          </dd>
        </div>
      </dl>
    </section>
  );
}

/** Reasons to trust the figures less belong beside them, not at the foot of the page. */
function Caveats({ folder, result }: { folder: FolderReport; result: Result }): VNode | null {
  const isCalls = result.graph === "calls";
  const reached = folder.unresolved.filter(
    (gap) => gap.reached && (isCalls || gap.kind !== "unresolved-call"),
  ).length;
  const warnings = otherWarnings(folder).length;
  const jump = (id: string, text: string) => {
    const onClick = () => {
      document.querySelector<HTMLElement>(`#${id} :is(a, button)`)?.focus({ preventScroll: true });
      document.getElementById(id)?.scrollIntoView();
    };
    return (
      <button class="badge caution" onClick={onClick}>
        <Icon name="warning" />
        {text}
      </button>
    );
  };
  return (
    <p class="caveats">
      {reached > 0 && jump("unresolved", `${count(reached, "blind spot")} may hide violations`)}
      {warnings > 0 && jump("warnings", count(warnings, "warning"))}
      {isCalls && folder.callsPending && <span class="badge">From before the last edit</span>}
    </p>
  );
}
