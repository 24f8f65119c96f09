/** Finds the words that may start a rarer kind of import. Whether one is code, only a reader knows. */

/**
 * A file with none of these has no mark. They are searched for in every file, so each starts with
 * letters that are rare or, after `import` or `require`, already looked for.
 */
export const LOADER_MENTIONS = {
  afterImport: String.raw`\.meta\.(?:url|glob|webpackContext)`,
  afterRequire: String.raw`(?<=\.require)|\.context|(?:js)?\s*\(\s*\[`,
  others: String.raw`fine\s*\(\s*[["']|Require\b|BuiltinModule|Astro\.glob|Worker\(\s*["']`,
};

const GLOBAL = String.raw`\b(?:window|globalThis|self|global)(?: as \w+\))?\??\.`;
const NAME = String.raw`[A-Za-z_$][\w$]{0,99}`;

/** The names under which a file holds `createRequire`, and the `require` functions that it made. */
export interface LoaderNames {
  readonly makers: readonly string[];
  readonly loaders: readonly string[];
}

export function loaderNames(text: string): LoaderNames {
  if (!/createRequire|\.require/.test(text)) return { makers: ["createRequire"], loaders: [] };
  const names = (source: string): string[] => [
    ...new Set(Array.from(text.matchAll(new RegExp(source, "g")), (match) => match[1])),
  ];
  const makers = ["createRequire", ...names(String.raw`\bcreateRequire(?: as |: )(${NAME})`)];
  const made = String.raw`(?:${NAME}\.)?(?:${anyOf(makers)})\s*\((?![^()\n]*\)\s*[(.])`;
  const taken = String.raw`\(?${GLOBAL}require\b(?!\s*[(.?])`;
  const loaders = names(
    String.raw`\b(?:const|let|var) (${NAME})(?:: \w+)?\s*=\s*(?:/\*.{0,20}\*/\s*)?(?:${made}|${taken})`,
  );
  return { makers, loaders: loaders.filter((name) => name !== "require") };
}

/** In ascending order. */
export function marksIn(text: string): number[] {
  const { makers, loaders } = loaderNames(text);
  const free = [
    String.raw`new\s+(?:URL|(?:Shared)?Worker)|import\.meta\.(?:glob|globEager|webpackContext)|Astro\.glob|require\.context`,
    String.raw`require(?:js)?(?=\s*\(\s*\[)|define`,
    ...loaders.map((name) => anyOf([name])),
  ];
  const mark = new RegExp(
    String.raw`(?<![\w$#])(?:(?<!\.)(?:${free.join("|")})|getBuiltinModule|${anyOf(makers)}|require(?<=${GLOBAL}require))(?![\w$])`,
    "g",
  );
  return Array.from(text.matchAll(mark), ({ index }) => index);
}

function anyOf(names: readonly string[]): string {
  return names.join("|").replaceAll("$", "\\$");
}
