import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrowCaption, boxCaption } from "../../client/report/model/captions";
import { cutLookup, unionOfChains } from "../../client/report/model/chains";
import { applyFilter, contains, NO_FILTER } from "../../client/report/model/filter";
import { fold, LIMITS } from "../../client/report/model/fold";
import { BOX_HEIGHT, layOut } from "../../client/report/model/layout";
import { longChain, randomChains, resultOf, SHOP } from "./sample.mjs";

function draw(result, scopes = []) {
  const violations = applyFilter(result.violations, { ...NO_FILTER, scopes });
  const graph = unionOfChains(violations, result.graph, cutLookup(result.repair.cut));
  return { violations, graph, ...fold(graph, result.graph, scopes.at(-1)?.parts) };
}

const results = fc
  .tuple(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 1e6 }), fc.boolean())
  .map(([amount, seed, calls]) => {
    const chains = randomChains(amount, seed);
    if (!calls) return resultOf(chains);
    const asFunction = (id) => id.replace(/(\d)\.ts$/, ".ts#f$1");
    return resultOf(
      chains.map((chain) => chain.map(asFunction)),
      { graph: "calls" },
    );
  });

/** The drawing at the top, and after each of some clicks on a folded box or arrow. */
function* drillings(result, clicks) {
  const scopes = [];
  for (const click of clicks) {
    const drawing = draw(result, scopes);
    yield drawing;
    const targets = [
      ...drawing.boxes.map((box) => boxCaption(box, drawing.graph, result).target),
      ...drawing.arrows.map((arrow) => arrowCaption(arrow, drawing.boxes, result.graph).target),
    ].filter((target) => target.scope);
    if (targets.length === 0) return;
    scopes.push(targets[click % targets.length].scope);
  }
}

const forEachDrawing = (check) =>
  fc.assert(
    fc.property(results, fc.array(fc.nat(), { minLength: 4 }), (result, clicks) => {
      for (const drawing of drillings(result, clicks)) check(drawing, result);
    }),
    { numRuns: 30 },
  );

describe("the union of chains", () => {
  it("has each node and edge once, with roles and cuts", () => {
    const { nodes, edges } = draw(resultOf(SHOP)).graph;
    expect(Object.fromEntries(nodes.map(({ id, role }) => [id, role]))).toEqual({
      "src/cart.ts": "true",
      "src/price.ts": "true",
      "src/ui/total.ts": "true",
      "src/tax.ts": "unlabelled",
      "src/lib/rates.ts": "unlabelled",
      "src/lib/log.ts": "false",
      "node:fs": "false",
    });
    expect(edges).toHaveLength(6);
    expect(edges.filter(({ cut }) => cut).map(({ to }) => nodes[to].id)).toEqual([
      "node:fs",
      "src/lib/log.ts",
    ]);
  });

  it("keeps the ends and the cut of a chain of 100,000 hops, and counts the rest", () => {
    const result = resultOf([longChain(100_000)]);
    result.repair.cut = [{ from: "src/m500.ts", to: "src/m501.ts" }];
    expect(draw(result).graph.edges.map(({ hops, cut }) => (cut ? "cut" : hops))).toEqual([
      1,
      499,
      "cut",
      99_498,
      1,
    ]);
  });
});

describe("folding", () => {
  it("leaves a small graph whole", () => {
    expect(draw(resultOf(SHOP)).boxes.map(({ members }) => members.length)).toEqual(
      Array(7).fill(1),
    );
  });

  it("puts each node in one box, which is exactly what the box's path describes", () => {
    forEachDrawing(({ graph: { nodes }, boxes }) => {
      expect(boxes.flatMap(({ members }) => members).sort((a, b) => a - b)).toEqual([
        ...nodes.keys(),
      ]);
      for (const box of boxes) {
        const described = (i) => nodes[i].role === box.role && contains(box, nodes[i].id);
        expect([...nodes.keys()].filter(described)).toEqual(box.members);
      }
    });
  });

  it("loses no edge between two boxes, and stays within the limits", () => {
    forEachDrawing(({ graph, boxes, arrows }) => {
      const boxOf = (node) => boxes.findIndex(({ members }) => members.includes(node));
      const between = graph.edges.filter(({ from, to }) => boxOf(from) !== boxOf(to));
      expect(arrows.flatMap(({ edges }) => edges)).toHaveLength(between.length);
      for (const { from, to, edges } of arrows) {
        expect(edges.every((e) => boxOf(e.from) === from && boxOf(e.to) === to)).toBe(true);
      }
      expect(boxes.length).toBeLessThanOrEqual(LIMITS.whole.boxes);
      expect(arrows.length).toBeLessThanOrEqual(LIMITS.whole.arrows);
    });
  });

  it("marks a box that hides an edge of the cut", () => {
    const result = resultOf(
      randomChains(300).map((chain) => [chain[0], "in/a.ts", "in/b.ts", "node:fs"]),
    );
    result.repair.cut = [{ from: "in/a.ts", to: "in/b.ts" }];
    const { graph } = draw(result);
    const members = (role) => [...graph.nodes.keys()].filter((i) => graph.nodes[i].role === role);
    const hides = (role) =>
      boxCaption({ role, prefix: "", except: [], members: members(role) }, graph, result).hidesCut;
    expect(["true", "unlabelled"].map(hides)).toEqual([false, true]);
  });

  it("reaches any node by drilling into the box that holds it", () => {
    fc.assert(
      fc.property(results, fc.nat(), (result, pick) => {
        const ids = result.violations.flatMap(({ chain }) => chain);
        const id = ids[pick % ids.length];
        const scopes = [];
        for (let size = Infinity; size > 1;) {
          const { graph, boxes } = draw(result, scopes);
          const box = boxes.find(({ members }) => members.some((i) => graph.nodes[i].id === id));
          expect(box.members.length).toBeLessThan(size);
          size = box.members.length;
          scopes.push(boxCaption(box, graph, result).target.scope);
        }
      }),
      { numRuns: 40 },
    );
  });
});

describe("the layout", () => {
  it("keeps boxes and handles apart and inside the drawing, at any width", () => {
    let turn = 0;
    forEachDrawing((drawing) => {
      const { width, height, boxWidth, boxes, routes } = layOut(
        drawing,
        [0, 700, 1200][turn++ % 3],
      );
      const shapes = [
        ...boxes.map((centre) => ({ ...centre, w: boxWidth / 2, h: BOX_HEIGHT / 2 })),
        ...routes.map(({ handle }) => ({ ...handle, w: 10, h: 10 })),
      ];
      const overlap = (a, b) => Math.abs(a.x - b.x) < a.w + b.w && Math.abs(a.y - b.y) < a.h + b.h;
      const inside = ({ x, y, w, h }) => x >= w && x + w <= width && y >= h && y + h <= height;
      expect(shapes.filter((a) => shapes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      expect(shapes.filter((shape) => !inside(shape))).toEqual([]);
      expect(routes.map(({ line }) => line).join()).not.toMatch(/NaN|Infinity/);
    });
  });
});
