import type { VNode } from "preact";
import type { Subject } from "../../../shared/messages";
import type { CutStep, RelabelStep, Result } from "../../../shared/report";
import { roleName } from "../model/captions";
import { nameOf } from "../model/ids";
import { count, NOUNS, number } from "../model/words";
import { Icon } from "./icons";
import { Action, CodeLink, Path } from "./links";
import { Bar, Card, Paged } from "./parts";

export function Repairs({ result, subject }: { result: Result; subject: Subject }): VNode {
  const { property, graph, repair } = result;
  const name = (id: string) => <span class="name">{nameOf(id, graph).name}</span>;
  return (
    <div class="pair repairs">
      <Card
        id="cut"
        title={
          <>
            <Icon name="cut" /> Cut {count(repair.cut.length, NOUNS[graph].edge)}
          </>
        }
        note="The smallest repair that keeps every label."
      >
        <Paged
          name="cut"
          class="steps"
          items={repair.cut}
          first={5}
          identify={({ from, to }) => `${from} ${to}`}
        >
          {(step) => (
            <Step step={step} most={repair.cut[0].clears} title={`${step.from} → ${step.to}`}>
              {name(step.from)}
              <Icon name="arrow" />
              {name(step.to)}
            </Step>
          )}
        </Paged>
      </Card>
      <Card
        id="relabel"
        title={
          <>
            <Icon name="tag" /> Or flip {count(repair.relabel.length, "label")}
          </>
        }
        note="The smallest repair that leaves the code as it is."
      >
        <Paged
          name="relabel"
          class="steps"
          items={repair.relabel}
          first={5}
          identify={({ id }) => id}
        >
          {(step) => (
            <Step step={step} most={repair.relabel[0].clears} title={step.id}>
              {name(step.id)}
              <span class={`becomes is-${step.value}`}>
                becomes {roleName(`${step.value}`, property)}
              </span>
            </Step>
          )}
        </Paged>
        <footer>
          <Action
            label="Preview the relabelling"
            message={{ type: "repair", ...subject }}
            command={["repair", "--property", property, "--graph", graph, "--write"]}
          />
        </footer>
      </Card>
    </div>
  );
}

function Step(props: {
  step: CutStep | RelabelStep;
  most: number;
  title: string;
  children: VNode[];
}): VNode {
  const { step, most, title, children } = props;
  return (
    <CodeLink at={step} title={title}>
      <span class="what">{children}</span>
      {step.clears > 0 ? (
        <span class="amount">clears {number(step.clears)}</span>
      ) : (
        <span
          class="amount muted"
          title="Without it, the other steps would leave or make a violation"
        >
          also needed
        </span>
      )}
      <Path>
        {step.file}:{step.line}
      </Path>
      <Bar share={step.clears / Math.max(most, 1)} />
    </CodeLink>
  );
}
