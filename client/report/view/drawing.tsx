import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Result, Violation } from "../../../shared/report";
import { arrowCaption, boxCaption, roleName, type Target } from "../model/captions";
import { unionOfChains, type IsCut } from "../model/chains";
import type { Scope } from "../model/filter";
import { fold, type Arrow, type Folded } from "../model/fold";
import { BOX_HEIGHT, layOut, type Point } from "../model/layout";
import { trace } from "../model/trace";
import { NOUNS, number } from "../model/words";
import { moveFocus } from "./arrow-keys";
import { Icon } from "./icons";
import { CodeLink, Path, type Attributes } from "./links";
import { Mark, useWidth } from "./parts";

const position = ({ x, y }: Point) => ({ left: `${x}px`, top: `${y}px` });

export function Drawing(props: {
  result: Result;
  violations: Violation[];
  isCut: IsCut;
  scope?: Scope;
  drillIn: (scope: Scope) => void;
}): VNode {
  const { result, violations, isCut, scope, drillIn } = props;
  const [frame, width] = useWidth();
  const { graph, folded, boxes, arrows } = useMemo(() => {
    const graph = unionOfChains(violations, result.graph, isCut);
    const folded = fold(graph, result.graph, scope?.parts);
    const boxes = folded.boxes.map((box) => boxCaption(box, graph, result));
    const arrows = folded.arrows.map((arrow) => arrowCaption(arrow, folded.boxes, result.graph));
    return { graph, folded, boxes, arrows };
  }, [violations]);
  const layout = useMemo(() => layOut(folded, width), [folded, width]);

  // The whole drawing is one stop for the Tab key: the item last in focus, or else the first box.
  const [focused, setFocused] = useState("");
  const [lit, setLit] = useState("");
  const keys = [...boxes, ...arrows].map(({ key }) => key);
  const order = ({ x, y }: Point) => x * layout.height + y;
  const first = layout.boxes.reduce((a, b) => (order(b) < order(a) ? b : a));
  const stop = keys.includes(focused) ? focused : keys[layout.boxes.indexOf(first)];
  const traced = tracedFrom(folded, keys.indexOf(lit));
  const litBoxes = new Set(traced.flatMap(({ from, to }) => [from, to]));
  const item = ({ key, description, target }: (typeof boxes | typeof arrows)[number]) => ({
    target,
    drillIn,
    title: description,
    "aria-label": description,
    tabIndex: key === stop ? 0 : -1,
    onFocus: ({ currentTarget }: FocusEvent) => {
      setFocused(key);
      if ((currentTarget as Element).matches(":focus-visible") && key !== stop) setLit(key);
    },
    onBlur: () => setLit(""),
    onMouseEnter: () => setLit(key),
    onMouseLeave: () => setLit(""),
  });
  const arrowClass = (index: number) => {
    const { cut, skips } = arrows[index];
    return `cut-${cut} ${skips ? "skips" : ""} ${traced.includes(folded.arrows[index]) ? "lit" : ""}`;
  };
  const heaviest = Math.max(8, ...folded.arrows.map(({ edges }) => edges.length));

  return (
    <figure class="figure-graph">
      <div class="frame" ref={frame}>
        <div
          class={`drawing ${litBoxes.size > 0 ? "tracing" : ""} ${layout.boxWidth < 140 ? "tight" : ""}`}
          role="group"
          aria-label="Graph of the violations. Arrow keys move, Enter opens, Escape goes back."
          style={{ width: `${layout.width}px`, height: `${layout.height}px` }}
          onKeyDown={moveFocus}
        >
          <svg width={layout.width} height={layout.height} aria-hidden="true">
            {layout.routes.map(({ line, head }, index) => (
              <g
                key={arrows[index].key}
                class={arrowClass(index)}
                onMouseEnter={() => setLit(arrows[index].key)}
                onMouseLeave={() => setLit("")}
                onClick={() =>
                  frame.current?.querySelectorAll<HTMLElement>(".handle")[index].click()
                }
              >
                <path class="reach" d={line} />
                <path
                  class="line"
                  d={line}
                  stroke-width={
                    1.3 + 2.7 * ((folded.arrows[index].edges.length - 1) / heaviest) ** 0.6
                  }
                />
                <path class="head" d={head} />
              </g>
            ))}
          </svg>
          {boxes.map((caption, index) => {
            const { role, members, prefix } = folded.boxes[index];
            const many = members.length > 1;
            const size = { width: `${layout.boxWidth}px`, height: `${BOX_HEIGHT}px` };
            return (
              <Item
                key={caption.key}
                {...item(caption)}
                {...{ [many ? "data-folder" : "data-node"]: prefix }}
                class={`box is-${role} ${many ? "many" : ""} ${litBoxes.has(index) ? "lit" : ""}`}
                style={{ ...position(layout.boxes[index]), ...size }}
              >
                <Mark role={role} />
                <span class="caption">
                  <span class="name">{caption.name}</span>
                  {caption.place && <Path>{caption.place}</Path>}
                </span>
                {caption.hidesCut && <Icon name="cut" />}
                {many && <span class="amount">{number(members.length)}</span>}
              </Item>
            );
          })}
          {arrows.map((caption, index) => {
            const { from, to, edges } = folded.arrows[index];
            const single = edges.length === 1;
            const plain = caption.cut === "none" && !caption.text;
            return (
              <Item
                key={caption.key}
                {...item(caption)}
                data-from={single ? graph.nodes[edges[0].from].id : folded.boxes[from].prefix}
                data-to={single ? graph.nodes[edges[0].to].id : folded.boxes[to].prefix}
                class={`handle ${arrowClass(index)} ${plain ? "plain" : ""}`}
                style={position(layout.routes[index].handle)}
              >
                {caption.cut !== "none" && <Icon name="cut" />}
                {caption.text}
              </Item>
            );
          })}
        </div>
      </div>
      <Legend result={result} isFolded={boxes.length < graph.nodes.length} />
    </figure>
  );
}

/** `item` counts the boxes and then the arrows. */
function tracedFrom({ boxes, arrows }: Folded, item: number): Arrow[] {
  if (item < boxes.length) return trace(arrows, item, item);
  const arrow = arrows[item - boxes.length];
  return [arrow, ...trace(arrows, arrow.from, arrow.to)];
}

function Item(props: { target: Target; drillIn: (scope: Scope) => void } & Attributes): VNode {
  const { target, drillIn, ...attributes } = props;
  if ("at" in target) return <CodeLink at={target.at} {...attributes} />;
  return <button onClick={() => drillIn(target.scope)} {...attributes} />;
}

function Legend({ result, isFolded }: { result: Result; isFolded: boolean }): VNode {
  const { node, edge } = NOUNS[result.graph];
  return (
    <figcaption class="legend">
      {(["true", "unlabelled", "false"] as const).map((role) => (
        <span key={role}>
          <Mark role={role} />
          {roleName(role, result.property)}
        </span>
      ))}
      <span>
        <Icon name="cut" />
        in the smallest cut
      </span>
      <span class="hint">
        {isFolded
          ? `Folded by folder: numbers count ${node}s and ${edge}s. Click one to drill in.`
          : `Click a ${node}, or the dot on an arrow, to open the code.`}
      </span>
    </figcaption>
  );
}
