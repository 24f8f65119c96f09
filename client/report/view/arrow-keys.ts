const DIRECTIONS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

function centre(element: Element): [number, number] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

/**
 * Moves the focus among items that stand in columns: up and down within one, left and right to the
 * nearest item of the next. So every item can be reached.
 */
export function moveFocus(event: KeyboardEvent): void {
  const direction = DIRECTIONS.get(event.key);
  if (!direction || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const [x, y] = centre(event.target as Element);
  const items = (event.currentTarget as Element).querySelectorAll<HTMLElement>("[tabindex]");
  const [nearest] = [...items]
    .map((item) => {
      const [itemX, itemY] = centre(item);
      return { item, across: Math.round((itemX - x) / 8), down: itemY - y };
    })
    .filter(({ across, down }) =>
      direction[0] === 0 ? across === 0 && down * direction[1] > 0 : across * direction[0] > 0,
    )
    .sort((a, b) => Math.abs(a.across) - Math.abs(b.across) || Math.abs(a.down) - Math.abs(b.down));
  nearest?.item.focus();
}
