import { vi } from "vitest";
import { InputError } from "../../server/src/files/errors";
import * as output from "../../server/src/files/standard-output";

/** Runs a command's code without the cost of a process. */
export async function command(name, dir, options = {}) {
  const { run } = await import(`../../server/src/cli/${name}.ts`);
  const [printed, errors] = [[], []];
  const spies = [
    vi.spyOn(output, "print").mockImplementation((text) => printed.push(text)),
    vi.spyOn(console, "error").mockImplementation((line) => errors.push(`${line}\n`)),
    vi.spyOn(process.stderr, "write").mockImplementation((text) => errors.push(text)),
  ];
  let status;
  try {
    status = await run(dir, { format: "text", cache: false, ...options });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    errors.push(error.message);
    status = 2;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return { status, stdout: printed.join(""), stderr: errors.join("") };
}

export async function commandJson(name, dir, options = {}) {
  const { status, stdout, stderr } = await command(name, dir, { ...options, format: "json" });
  if (status > 1) throw new Error(stderr);
  return { status, ...JSON.parse(stdout) };
}

/** A check's exit code, and each of its findings as a short line. */
export async function checked(dir, options) {
  const { status, results, cycles, warnings } = await commandJson("check", dir, options);
  return {
    status,
    found: [
      ...results.flatMap(({ violations }) => violations.map(({ chain }) => chain.join(" > "))),
      ...cycles.map(({ members }) => `cycle ${members.join(" ")}`),
    ],
    warnings: warnings.map(({ code, message }) => `${code}: ${message}`),
  };
}

export const BROWSER_SAFE = JSON.stringify({
  properties: {
    "browser-safe": {
      labels: [
        { files: ["src/client/**"], value: true },
        { files: ["src/server/**"], packages: ["node:*"], value: false },
      ],
    },
  },
});
