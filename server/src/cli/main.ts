/** The command line. Each command's code loads only when it runs, which keeps `check` quick. */
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../../package.json";
import { ESTIMATE_DEFAULTS, METHODS } from "../../../shared/report";
import { InputError } from "../files/errors";
import { printable } from "../files/printable";
import { outputFailure, print } from "../files/standard-output";
import { makeRoomFor, outOfMemory } from "./memory";
import type { CommonOptions } from "./open";

const program = new Command("monotone")
  .description("Keep promises such as @pure true across everything your code imports and calls.")
  .version(version)
  .configureOutput({
    writeOut: print,
    outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
  })
  .exitOverride();

/** A command that analyses a folder. Its `run` returns the exit code. */
function command<Options>(
  name: string,
  description: string,
  formats: string[],
  load: () => Promise<{ run: (dir: string | undefined, options: Options) => Promise<number> }>,
): Command {
  return program
    .command(name)
    .description(description)
    .argument("[dir]", "the folder (default: the current one)")
    .addOption(new Option("--format <format>", "how to print").choices(formats).default("text"))
    .option("--no-cache", "neither read nor write the disk cache")
    .action(async (dir: string | undefined, options: Options) => {
      await exitWith(async () => (await load()).run(dir, options));
    });
}

async function exitWith(run: () => Promise<number>): Promise<void> {
  await makeRoomFor();
  const exitCode = await run();
  // A write may have failed meanwhile.
  process.exitCode ??= exitCode;
}

function number(rule: string, valid: (value: number) => boolean): (text: string) => number {
  return (text) => {
    if (text.trim() === "" || !valid(Number(text))) throw new InvalidArgumentError(`Give ${rule}.`);
    return Number(text);
  };
}

const whole = number("a whole number, 0 or more", (n) => Number.isSafeInteger(n) && n >= 0);
const fraction = number("a number above 0 and at most 1", (n) => n > 0 && n <= 1);
const property = (): Option => new Option("--property <name>", "only this property");
const graph = (description = "only this graph"): Option =>
  new Option("--graph <graph>", description).choices(["imports", "calls"]);

const TEXT_OR_JSON = ["text", "json"];

command(
  "check",
  "list the dependencies that break a label",
  [...TEXT_OR_JSON, "sarif", "github"],
  () => import("./check"),
)
  .addOption(property())
  .addOption(graph())
  .option("--strict", "also fail on blind spots, and where nothing was checked")
  .option("--fail-on-stale", "also fail on entries of the baseline that are out of date")
  .option("--max-distance <n>", "fail on a distance above n, instead of on any violation", whole);

command(
  "estimate",
  "bound the distance to monotonicity by streaming",
  TEXT_OR_JSON,
  () => import("./estimate"),
)
  .addOption(property())
  .addOption(graph())
  .addOption(
    new Option("--method <method>", "the estimator")
      .choices(METHODS)
      .default(ESTIMATE_DEFAULTS.method),
  )
  .option("--epsilon <e>", "how close the bounds must come", fraction, ESTIMATE_DEFAULTS.epsilon)
  .option("--seed <n>", "one seed gives one result", whole, ESTIMATE_DEFAULTS.seed)
  .option(
    "--edges <file>",
    "measure any graph instead: one `from<TAB>to` a line; - is standard input",
  )
  .option("--labels <file>", "with --edges: one `name<TAB>1` or `name<TAB>0` a line")
  .option(
    "--levels <file>",
    "with --edges, in place of --labels: a whole number for each vertex, none of which may reach a higher one",
  );

command(
  "graph",
  "print the dependency graph",
  [...TEXT_OR_JSON, "dot", "tsv"],
  () => import("./graph"),
).addOption(graph("the graph to print").default("imports"));

command(
  "repair",
  "name the dependencies to cut, or the labels to change",
  TEXT_OR_JSON,
  () => import("./repair"),
)
  .addOption(property())
  .addOption(graph())
  .option("--write", "apply the relabelling to the files");

program
  .command("why")
  .description("show the shortest chains by which one thing depends on another")
  .argument("<from>", "a file, folder or function: src/cart.ts#total")
  .argument("<to>", "a file, folder, function, package or global")
  .argument("[dir]", "the folder (default: the current one)")
  .addOption(new Option("--format <format>", "how to print").choices(TEXT_OR_JSON).default("text"))
  .option("--no-cache", "neither read nor write the disk cache")
  .addOption(graph("the graph to search (default: calls for a function or global)"))
  .option("--property <name>", "follow only what counts for this property")
  .action(async (from: string, to: string, dir: string | undefined, options: CommonOptions) => {
    await exitWith(async () => (await import("./why")).run(from, to, dir, options));
  });

command(
  "infer",
  "list the unlabelled code that would keep a promise",
  TEXT_OR_JSON,
  () => import("./infer"),
)
  .addOption(property())
  .addOption(graph())
  .option("--write", "tag the exported functions, or with --graph imports the modules");

command(
  "baseline",
  "accept today's violations, so that only new ones fail",
  TEXT_OR_JSON,
  () => import("./baseline"),
)
  .option("--prune", "only remove the entries that can go; accept nothing new")
  .addOption(
    new Option("--upgrade", "rewrite a version 1 file as version 2; accept nothing new").conflicts(
      "prune",
    ),
  );

command(
  "report",
  "write the report as one HTML file",
  TEXT_OR_JSON,
  () => import("./report"),
).option("--out <file>", "where to write it", "monotone-report.html");

command(
  "init",
  "create monotone.json from what the workspace looks like",
  TEXT_OR_JSON,
  () => import("./init"),
);

program
  .command("lsp")
  .description("run the language server")
  .option("--stdio", "talk over standard input and output (the default)")
  .option("--clientProcessId <pid>", "exit when this process does")
  .action(async () => {
    // The protocol library reads its transport from the arguments.
    process.argv.push("--stdio");
    await import("../lsp/main");
  });

// A reader that stops early, as `head` does, has all it wants.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(outputFailure(error));
});

program.parseAsync().catch(fail);

function fail(error: unknown): void {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError) {
    for (const line of error.message.split("\n")) console.error(`monotone: ${printable(line)}`);
  } else if (error instanceof RangeError && /allocation failed/.test(error.message)) {
    console.error(`monotone: ${outOfMemory()}`);
  } else if (!(error instanceof CommanderError)) {
    console.error("monotone: internal error. Please report it, with this trace:\n", error);
  }
}
