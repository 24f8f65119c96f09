/** The markup of a component, which is not read for calls. */
import type { Span } from "../../files/text";
import type { Source } from "./source";

const OTHER_PARTS = /<(script|style)\b[^]*?<\/\1\s*>|<!--[^]*?-->|^\s*---[^]*?\n---/g;
/** In braces, or in the value of one of Vue's bindings. */
const CALL = /(?:\{[^{}]*?|\s(?:v-(?!on)|:)[\w:.-]+="[^"]*?)[\w$\]]\(/;

/** Where the first thing that looks like a call is. */
export function callInMarkup({ id, text, lines }: Source): Span | undefined {
  if (!/\.(?:vue|svelte|astro)$/.test(id)) return undefined;
  const found = CALL.exec(text.replace(OTHER_PARTS, (part) => " ".repeat(part.length)));
  return found ? lines.span(found.index, found.index + found[0].length) : undefined;
}
