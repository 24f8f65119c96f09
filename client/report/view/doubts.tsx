/** Promises that have no violation, and are not kept either. */
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { CODES } from "../../../shared/codes";
import type { FolderReport, Result } from "../../../shared/report";
import { doubtsOf, stateWarnings } from "../model/warnings";
import { agree, count, number } from "../model/words";
import { Chain } from "./chain";
import { Messages } from "./findings";
import { CodeLink, Place } from "./links";
import { Card, Paged } from "./parts";

const NO_CUT = () => false;

export function Doubts({ result }: { result: Result }): VNode | null {
  const { unverified, verdicts } = result;
  const doubts = useMemo(() => doubtsOf(unverified), [unverified]);
  if (doubts.length === 0) return null;
  const broken = unverified.length - verdicts.unverified;
  const notes = [
    `${count(doubts.length, "place")} could not be followed, and each may hide a violation.`,
    broken > 0 &&
      `${number(broken)} of these promises also ${agree(broken, "touches shared state, and counts", "touch shared state, and count")} as broken.`,
  ];
  return (
    <Card
      id="unverified"
      title={count(unverified.length, "unverified promise")}
      note={notes.filter(Boolean).join(" ")}
    >
      <Paged name="doubts" class="causes" items={doubts} first={5} identify={({ key }) => key}>
        {({ key, cause, reason, advice, promises }) => (
          <>
            <Place at={cause} />
            <p>{reason}</p>
            <p>
              <b>To settle it:</b> {advice}
            </p>
            <p class="muted">
              {count(promises.length, "promise")} {agree(promises.length, "relies", "rely")} on it:
            </p>
            <Paged name={key} class="promises" items={promises} first={3} identify={({ id }) => id}>
              {(promise) => (
                <CodeLink at={promise}>
                  <Chain
                    chain={promise.chain}
                    isCut={NO_CUT}
                    roleOf={(position) => (position === 0 ? "unverified" : "unlabelled")}
                  />
                </CodeLink>
              )}
            </Paged>
          </>
        )}
      </Paged>
    </Card>
  );
}

export function SharedState({
  folder,
  result,
}: {
  folder: FolderReport;
  result: Result;
}): VNode | null {
  const warnings = stateWarnings(folder, result);
  if (warnings.length === 0) return null;
  const { summary, advice } = CODES["shared-state"];
  return (
    <Card
      id="shared-state"
      title={`${count(warnings.length, "use")} of shared state`}
      note={`${summary} ${advice}`}
    >
      <Messages name="shared-state" items={warnings} />
    </Card>
  );
}
