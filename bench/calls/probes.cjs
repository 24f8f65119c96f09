// Loaded before a program. Each probe notes that it ran, and on which stack.
const { writeSync } = process.getBuiltinModule("node:fs");
const { stringify } = JSON;

function framesHere() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, sites) =>
    sites
      .filter((site) => !site.isAsync())
      .map((site) => [site.getFileName(), site.getLineNumber(), site.getColumnNumber()]);
  Error.stackTraceLimit = 200;
  const frames = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return frames;
}

for (const probe of process.env.PROBES.split(" ")) {
  globalThis[probe] = () => void writeSync(3, `${stringify({ probe, frames: framesHere() })}\n`);
}
