import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { ESTIMATE_DEFAULTS, METHODS } from "../../shared/report";

const { configuration, jsonValidation } = manifest.contributes;

test("the setting offers every method", () => {
  expect(configuration.properties["monotone.estimate.method"].enum).toEqual(METHODS);
});

test.each(Object.entries(ESTIMATE_DEFAULTS))("the default %s is the server's", (name, value) => {
  expect(configuration.properties[`monotone.estimate.${name}`].default).toBe(value);
});

test("the files that the manifest names exist", () => {
  const paths = [manifest.icon, ...jsonValidation.map(({ url }) => url)];
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test("nothing needs installing beside the bundles", () => {
  expect(manifest).not.toHaveProperty("dependencies");
});
