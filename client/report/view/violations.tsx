import { Fragment, type VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { GraphKind, Violation } from "../../../shared/report";
import { outline, placeOf, roleAt, type IsCut } from "../model/chains";
import { nameOf } from "../model/ids";
import { count } from "../model/words";
import { useSaved } from "../saved";
import { Icon } from "./icons";
import { CodeLink, Place } from "./links";
import { Mark, Paged } from "./parts";

interface Context {
  graph: GraphKind;
  isCut: IsCut;
}

export function Violations({
  violations,
  ...context
}: { violations: Violation[] } & Context): VNode {
  const newFirst = useMemo(
    () => violations.toSorted((a, b) => Number(a.baselined) - Number(b.baselined)),
    [violations],
  );
  return (
    <Paged
      name="violations"
      class="violations"
      items={newFirst}
      first={12}
      identify={({ from, to }) => `${from} ${to}`}
    >
      {(violation, key) => <Row violation={violation} name={key} {...context} />}
    </Paged>
  );
}

function Row(props: { violation: Violation; name: string } & Context): VNode {
  const { violation, name, graph, isCut } = props;
  const { chain, baselined, message } = violation;
  const [open, setOpen] = useSaved(name, false);
  const positions = useMemo(() => outline(chain, isCut), [chain]);
  return (
    <>
      <div class={`violation ${baselined ? "baselined" : ""}`}>
        <button
          class="disclosure"
          aria-expanded={open}
          aria-label={`Chain: ${message}`}
          onClick={() => setOpen(!open)}
        >
          <Icon name="chevron" />
        </button>
        <Place at={violation} />
        <span class="chain">
          {positions.map((position, step) => (
            <Fragment key={position}>
              {step > 0 && (
                <Step chain={chain} from={positions[step - 1]} to={position} isCut={isCut} />
              )}
              {/* The keyboard reaches these places by opening the row. */}
              <CodeLink
                at={placeOf(violation, position, graph)}
                title={chain[position]}
                tabIndex={-1}
              >
                <Mark role={roleAt(chain, position)} />
                <span class="name">{nameOf(chain[position], graph).name}</span>
              </CodeLink>
            </Fragment>
          ))}
          {baselined && <span class="badge">baselined</span>}
        </span>
      </div>
      {open && <Hops {...props} />}
    </>
  );
}

function Step({
  chain,
  from,
  to,
  isCut,
}: {
  chain: string[];
  from: number;
  to: number;
  isCut: IsCut;
}): VNode {
  if (to - from > 1) return <span class="muted">… {count(to - from, "hop")} …</span>;
  return <Icon name={isCut(chain[from], chain[to]) ? "cut" : "arrow"} />;
}

function Hops({
  violation,
  name,
  graph,
  isCut,
}: { violation: Violation; name: string } & Context): VNode {
  const { chain, hops, message } = violation;
  const indices = useMemo(() => [...hops.keys()], [hops]);
  return (
    <div class="details">
      <p>{message}</p>
      <Paged name={name} class="hops" items={indices} first={25} identify={String}>
        {(index) => (
          <>
            <Place at={hops[index]} />
            <span>
              <span class="muted">{graph}</span> <Mark role={roleAt(chain, index + 1)} />{" "}
              {chain[index + 1]}{" "}
              {isCut(chain[index], chain[index + 1]) && (
                <span class="badge cut">
                  <Icon name="cut" />
                  cut here
                </span>
              )}
            </span>
          </>
        )}
      </Paged>
    </div>
  );
}
