import { expect, test } from "vitest";
import { execute } from "./execute";
import { filesOf, FORMS } from "./forms";
import { analyseEach } from "./support";

const cases = Object.entries(FORMS).flatMap(([form, text]) => [
  [`${form} is reported`, true, filesOf(text, true)],
  [`${form}: its twin is not`, false, filesOf(text, false)],
]);
let results;

test.each(cases)("%s", async (name, reported, files) => {
  const main = Object.keys(files).find((path) => path.startsWith("main."));
  const { clockReads } = await execute(files, main, "subject");
  expect(clockReads > 0, "whether it reads the clock when run").toBe(reported);

  results ??= await analyseEach(Object.fromEntries(cases.map(([key, , each]) => [key, each])));
  const { chains, functions } = results[name];
  expect(functions.map(({ id }) => id)).toContain(`${main}#subject`);
  if (reported) expect(chains).toContainEqual(expect.stringMatching(/#subject > .*Date\.now$/));
  else expect(chains).toEqual([]);
  expect(functions.flatMap(({ unresolved }) => unresolved)).toEqual([]);
});
