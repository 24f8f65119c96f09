import { expect, test } from "vitest";
import { extractFacts } from "../../server/src/syntax/extract";
import { packReading, unpackReading } from "../../server/src/workspace/packed-readings";

test.each([
  "",
  `import a from "./a"; import type { B } from './b';\nexport * from "c";`,
  String.raw`import { type A } from "./a"; import "./\u0062"; import "./c\${"\n"}d";`,
  `"use client";\n// @pure\n// monotone-ignore pure\nrequire("a"); import(b); import("./c");`,
  `import.meta.glob("./*.ts"); /** @pure */ function f() {}\n<<<<<<< HEAD\n`,
])("a stored reading comes back whole: %s", (text) => {
  const facts = extractFacts("a.ts", text, new Set(["pure"]));
  for (const rest of [{ version: "stamp" }, { version: "hash", digest: "hash" }]) {
    const entry = ["a.ts", { facts, stamp: "stamp", ...rest }];
    expect(unpackReading(JSON.parse(JSON.stringify(packReading(entry))))).toEqual(entry);
  }
});
