// Markdown tables, printed a row at a time so that a long run shows progress.
export const whole = (number) => number.toLocaleString("en");

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

/** The first `textColumns` are set left, and the rest right. */
export function printHeader(textColumns, ...headings) {
  console.log();
  printRow(...headings);
  printRow(...headings.map((_, column) => (column < textColumns ? "---" : "--:")));
}

/** A missed target also fails the process. */
export function verdict(met) {
  if (!met) process.exitCode = 1;
  return met ? "met" : "**missed**";
}
