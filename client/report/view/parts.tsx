import type { ComponentChildren, RefObject, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Verdicts } from "../../../shared/report";
import type { Role } from "../model/chains";
import type { Point } from "../model/layout";
import { number } from "../model/words";
import { useSaved } from "../saved";

export function Card(props: {
  id: string;
  title: ComponentChildren;
  note?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="card" id={props.id} aria-labelledby={`${props.id}-title`}>
      <header>
        <h2 id={`${props.id}-title`}>{props.title}</h2>
        {props.note && <p class="muted">{props.note}</p>}
      </header>
      {props.children}
    </section>
  );
}

/** Roles differ in shape as well as in colour. */
export function Mark({ role }: { role: Role | keyof Verdicts | "boundary" }): VNode {
  return <span class={`mark is-${role}`} aria-hidden="true" />;
}

export function Bar({ share }: { share: number }): VNode {
  return (
    <span class="bar" aria-hidden="true">
      <span style={{ width: `${100 * share}%` }} />
    </span>
  );
}

const PAGE = 100;

/** A list that renders only its start, however long it is. Rows keep their elements by `identify`. */
export function Paged<T>(props: {
  name: string;
  class: string;
  items: T[];
  first: number;
  identify: (item: T) => string;
  children: (item: T, key: string) => ComponentChildren;
}): VNode {
  const [limit, setLimit] = useSaved(`${props.name} limit`, props.first);
  const list = useRef<HTMLOListElement>(null);
  const left = props.items.length - limit;
  const step = Math.min(left, PAGE, 3 * limit);
  const seen = new Map<string, number>();
  const rows = props.items.slice(0, limit).map((item) => {
    const identity = props.identify(item);
    seen.set(identity, (seen.get(identity) ?? 0) + 1);
    const key = `${identity} ${seen.get(identity)}`;
    return <li key={key}>{props.children(item, key)}</li>;
  });

  // The button moves or goes, so the keyboard carries on from the first new row.
  const firstNew = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    if (firstNew.current === undefined) return;
    list.current?.children[firstNew.current]?.querySelector<HTMLElement>("a, button")?.focus();
    firstNew.current = undefined;
  });
  const showMore = () => {
    firstNew.current = limit;
    setLimit(limit + step);
  };
  return (
    <>
      <ol class={`rows ${props.class}`} ref={list}>
        {rows}
      </ol>
      {left > 0 && (
        <button class="more" onClick={showMore}>
          Show {number(step)} {step < left ? `of the other ${number(left)}` : "more"}
        </button>
      )}
    </>
  );
}

/** The width of an element, or 0 until it is known. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = () => setWidth(element.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    observer.observe(element.current!);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, width];
}

export function position({ x, y }: Point): Record<string, string> {
  return { left: `${x}px`, top: `${y}px` };
}
