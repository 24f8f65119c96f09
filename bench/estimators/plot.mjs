// Draws passes against n, on logarithmic axes, as SVG.
import { whole } from "./table.mjs";

const [WIDTH, HEIGHT] = [760, 440];
const AREA = { left: 76, right: 560, top: 52, bottom: 384 };
const COLOURS = ["#0072b2", "#009e73", "#d55e00", "#b0559b"];
const [INK, FAINT, GRID] = ["#1f2328", "#6e7781", "#e3e6ea"];
const DASHED = 'stroke-dasharray="7 5"';
const DOTTED = 'stroke-dasharray="2 4"';

const logScale = (low, high, from, to) => (value) =>
  Math.round(from + ((to - from) * Math.log(value / low)) / Math.log(high / low));
const text = (x, y, words, more = "") => `<text x="${x}" y="${y}" ${more}>${words}</text>`;
const line = (points, colour, more = "") =>
  `<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" ${more}/>`;
const level = (from, to, y) => [`${from},${y}`, `${to},${y}`];

/** Each of `series` has a `name`, and a count for each size with shortcuts `added` and `plain`. */
export function plotPasses(sizes, series) {
  const { left, right, top, bottom } = AREA;
  const roots = sizes.map(Math.sqrt);
  const all = [...roots, ...series.flatMap(({ added, plain }) => [...added, ...plain])];
  const [low, high] = [Math.min(...all) / 1.3, Math.max(...all) * 1.3];
  const x = logScale(sizes[0], sizes.at(-1), left, right);
  const y = logScale(low, high, bottom, top);
  const points = (counts) => counts.map((count, i) => [x(sizes[i]), y(count)]);

  const ticks = [1, 2, 3, 4, 5].flatMap((power) => [10 ** power, 3 * 10 ** power]);
  const axes = [
    ...ticks
      .filter((tick) => tick >= low && tick <= high)
      .flatMap((tick) => [
        line(level(left, right, y(tick)), GRID),
        text(left - 10, y(tick) + 4, whole(tick), 'text-anchor="end"'),
      ]),
    ...sizes.flatMap((n) => [
      line([`${x(n)},${top}`, `${x(n)},${bottom}`], GRID),
      text(x(n), bottom + 20, whole(n), 'text-anchor="middle"'),
    ]),
    text((left + right) / 2, bottom + 44, "vertices, n", 'text-anchor="middle"'),
    text(-(top + bottom) / 2, 18, "passes", 'text-anchor="middle" transform="rotate(-90)"'),
  ];
  const curves = series.flatMap(({ added, plain }, i) => [
    line(points(plain), COLOURS[i], `stroke-width="2" ${DASHED}`),
    line(points(added), COLOURS[i], 'stroke-width="2"'),
    ...[...points(plain), ...points(added)].map(
      ([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${COLOURS[i]}"/>`,
    ),
  ]);
  const legend = [
    ["without shortcuts", INK, DASHED],
    ["with shortcuts", INK, ""],
    ["√n", FAINT, DOTTED],
    ...series.map(({ name }, i) => [name, COLOURS[i], ""]),
  ].flatMap(([name, colour, dashes], row) => {
    const at = top + 8 + 22 * row + (row > 2 ? 14 : 0);
    return [
      line(level(right + 24, right + 55, at), colour, `stroke-width="2" ${dashes}`),
      text(right + 63, at + 4, name),
    ];
  });

  const title = "Passes of a whole mwu estimate on shuffled deep graphs";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(left, 30, title, 'font-size="15" font-weight="bold"'),
    ...axes,
    line(points(roots), FAINT, `stroke-width="2" ${DOTTED}`),
    ...curves,
    ...legend,
    "</svg>\n",
  ].join("\n");
}
