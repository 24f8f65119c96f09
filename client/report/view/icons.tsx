import type { VNode } from "preact";

const PATHS = {
  arrow: "M2.5 8h11M9.5 4l4 4-4 4",
  check: "M3 8.5l3.5 3.5L13 4.5",
  chevron: "M6 3.5L10.5 8 6 12.5",
  cut: "M5.7 5.5L14 12.5M5.7 10.5L14 3.5M6 4.3a2 2 0 1 1-4 0 2 2 0 0 1 4 0M6 11.7a2 2 0 1 1-4 0 2 2 0 0 1 4 0",
  filter: "M2.5 4h11M4.5 8h7M6.5 12h3",

  search: "M10.5 10.5L14 14M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0",
  tag: "M2 2.5h5.5l6.5 6.5-5 5-7-6.5zM5.2 5.6h.1",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
};

export function Icon({ name }: { name: keyof typeof PATHS }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function Logo(): VNode {
  return (
    <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
      <path d="M4 19V5l8 9 8-9v14" />
      <circle class="is-true" cx="4" cy="19" r="3" />
      <circle class="is-true" cx="4" cy="5" r="3" />
      <circle class="is-true" cx="12" cy="14" r="3" />
      <circle class="is-true" cx="20" cy="5" r="3" />
      <circle class="is-false" cx="20" cy="19" r="3" />
    </svg>
  );
}
