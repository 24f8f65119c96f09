import { expect, test } from "vitest";
import { folderWith } from "../support/files";
import { analyse } from "../support/monotone";
import { expectLeaks, manifest } from "./support";

const FS = `import fs from "node:fs"; export const read = () => fs.readFileSync("x");`;

test("TanStack Start", () =>
  expectLeaks(
    "tanstack-start",
    {
      "package.json": manifest("@tanstack/react-start", "@tanstack/react-router"),
      "src/server/db.ts": FS,
      "src/client/list.ts": `import { createServerFn } from "@tanstack/react-start";
        import { read } from "../server/db";
        export const list = createServerFn().handler(() => read());`,
      "src/routes/api.ts": `import { createFileRoute } from "@tanstack/react-router";
        import { read } from "../server/db"; import { list } from "../client/list";
        export const Route = createFileRoute("/api")({
          loader: () => list(), server: { handlers: { GET: () => read() } } });`,
    },
    {
      "src/routes/a.tsx": `import { createFileRoute } from "@tanstack/react-router";
        import { read } from "../server/db";
        export const Route = createFileRoute("/a")({ loader: () => read() });`,
      "src/key.ts": `import "@tanstack/react-start/server-only";`,
      "src/routes/b.tsx": `import "../key";`,
    },
    ["src/routes/a.tsx > src/server/db.ts > node:fs", "src/routes/b.tsx > src/key.ts"],
  ));

test("TanStack Start leaves a server's route out, but not the exports of any other file", () => {
  const route = (options) => `import { createFileRoute } from "@tanstack/react-router";
    import { read } from "../db"; import { View } from "../view";
    export const serve = () => read();
    export const Route = createFileRoute("/")({ ${options} server: { handlers: { GET: serve } } });`;
  return expectLeaks(
    "tanstack-start",
    {
      "package.json": manifest("@tanstack/react-start", "@tanstack/react-router"),
      "src/db.ts": FS,
      "src/view.ts": "export const View = 1;",
      "src/routes/api.ts": route(""),
      "src/routes/used.ts": route(""),
      "src/routeTree.gen.ts": `import { Route } from "./routes/api"; Route.update();`,
      "src/job.server.ts": `import { serve } from "./routes/api"; serve();`,
    },
    {
      "src/routes/page.ts": route("component: View,"),
      "src/components/a.ts": `import { serve } from "../routes/used"; serve();`,
      "src/components/b.ts": `import { createServerFn } from "@tanstack/react-start";
        import { read } from "../db"; export const helper = () => read();
        export const list = createServerFn().handler(helper);`,
    },
    ["components/b", "routes/page", "routes/used"].map(
      (id) => `src/${id}.ts > src/db.ts > node:fs`,
    ),
  );
});

test("a server's route follows the edits to its importers", async () => {
  const live = await analyse(
    folderWith({
      "monotone.json": `{ "properties": { "safe": { "preset": "tanstack-start" } } }`,
      "src/components/a.ts": "",
      "src/routes/api.ts": `import { createFileRoute } from "@tanstack/react-router";
        import fs from "node:fs"; export const GET = () => fs;
        export const Route = createFileRoute("/")({ server: { handlers: { GET } } });`,
    }),
  );
  const violationsAfter = (text) => {
    expect(live.edit("src/components/a.ts", text)).toBeTruthy();
    return live.graph("safe", "imports").violations().length;
  };
  live.edit("src/components/a.ts", "");
  const uses = (name) => `import { ${name} } from "../routes/api"; ${name}();`;
  expect([uses("GET"), uses("Route"), uses("GET"), ""].map(violationsAfter)).toEqual([1, 0, 1, 0]);
});
