/** What the parts of packages that have no effect do, for where their code is not read. */

/** What an export gives, mostly in terms of its first argument, which is a collection. */
export type Result =
  /** That argument, untouched. */
  | "first"
  /** What that argument gives when it is called. */
  | "outcome"
  /** That argument, changed. */
  | "changed"
  /** That argument, changed at any depth. */
  | "merged"
  /** Any of its arguments, or a list of them. */
  | "either"
  | "part"
  /** A new object with the same members. */
  | "copy"
  /** A copy at every depth. */
  | "clone"
  /** A list of some of its items, whichever a callback picks. */
  | "items"
  /** Its items under other keys. */
  | "index"
  /** New lists of its items. */
  | "groups"
  /** What a callback makes of each item. */
  | "results"
  /** As from `reduce`. */
  | "total"
  /** Its third argument, which a callback fills. */
  | "accumulator"
  /** Data made of the items of any argument, unless it is given a function, which it may wrap. */
  | "data"
  /** Data that shares nothing. */
  | "plain"
  /** A value of the package's own, after a callback has had a copy to change. */
  | "drafted";

/** Each is a string of names with spaces between them. */
export type NameList =
  /** The exports that read the clock if their first argument may be missing. */
  | "nowByDefault"
  /** The methods that do. */
  | "comparingToNow"
  /** The exports that read the clock if they are given only a time zone. */
  | "nowInZone"
  /** The methods that change the value that they are called on. */
  | "changingMethods"
  /** Those that do so if they are given an argument. */
  | "setters"
  /** The exports whose callback gets a key after each item, and not a second item. */
  | "keyed"
  /** The generic types whose members hold a value of their argument. */
  | "boxes"
  /** The exports that are harmless. Without this, all but the `unknown` ones are. */
  | "harmless"
  | "unknown";

export interface PackageFacts extends Readonly<Partial<Record<NameList, string>>> {
  readonly gives?: Readonly<Partial<Record<Result, string>>>;
  /** The exports that `gives` leaves out give `data`. */
  readonly givesData?: true;
  /** Its code defeats reading, so these facts count even where it is installed. */
  readonly opaque?: true;
}

const TOOLBELT: PackageFacts = {
  givesData: true,
  gives: {
    changed: `
      assign assignIn assignInWith assignWith bindAll defaults extend extendWith fill mixin pull
      pullAll pullAllBy pullAllWith pullAt remove reverse`,
    merged: "defaultsDeep merge mergeWith set setWith unset update updateWith",
    either: "castArray defaultTo identity",
    part: "find findLast first get head last maxBy minBy nth",
    copy: "clone omit omitBy pick pickBy",
    clone: "cloneDeep",
    items: "filter reject orderBy sortBy uniqBy uniqWith dropWhile takeWhile",
    index: "indexBy keyBy mapKeys",
    groups: "chunk groupBy partition",
    results: "map mapValues",
    total: "reduce reduceRight",
    accumulator: "transform",
  },
  keyed: `
    each every filter find findKey flatMap forEach forIn forOwn map mapKeys mapValues reject some`,
  unknown: "template runInContext noConflict",
};

const DATES: PackageFacts = {
  nowByDefault: "default utc tz",
  comparingToNow: "isAfter isBefore isSame isSameOrAfter isSameOrBefore diff from to",
  unknown: "extend locale updateLocale defineLocale calendar",
  opaque: true,
};

/** By names with spaces between them. The code of an installed package is read instead. */
export const PACKAGE_FACTS: Readonly<Record<string, PackageFacts>> = {
  "node:assert node:buffer node:querystring node:string_decoder node:punycode node:zlib": {},
  // These read the current folder, unless they are given an absolute path.
  "node:path": { unknown: "resolve relative" },
  "node:url": { unknown: "pathToFileURL" },
  "node:util": { unknown: "parseArgs" },
  "node:crypto": {
    harmless: "update digest copy final setAAD setAuthTag getAuthTag",
    changingMethods: "update digest final setAAD setAuthTag",
  },
  "node:events": { harmless: "default EventEmitter" },
  "lodash lodash-es underscore": { ...TOOLBELT, opaque: true },
  "es-toolkit": TOOLBELT,
  "date-fns": {},
  dayjs: DATES,
  "moment moment-timezone": {
    ...DATES,
    nowInZone: "tz",
    changingMethods: "add subtract set startOf endOf local utc",
    setters: `
      year quarter month week isoWeek date day weekday isoWeekday dayOfYear hour hours minute minutes
      second seconds millisecond milliseconds utcOffset tz`,
  },
  ramda: { givesData: true, gives: { part: "find findLast head last nth path prop" } },
  react: {
    harmless: `
      createElement cloneElement isValidElement Children Fragment Suspense StrictMode Component
      PureComponent memo forwardRef lazy createContext Provider createRef useMemo useCallback`,
    gives: { first: "useCallback", outcome: "useMemo" },
    boxes: "RefObject MutableRefObject",
    opaque: true,
  },
  "zod valibot": {
    unknown: "config custom setErrorMap globalRegistry setGlobalConfig",
    opaque: true,
  },
  immer: {
    harmless:
      "default produce produceWithPatches current original isDraft isDraftable castDraft castImmutable",
    gives: { drafted: "default produce produceWithPatches" },
    opaque: true,
  },
  "clsx classnames tailwind-merge class-variance-authority": { opaque: true },
  "semver ms qs fast-deep-equal dequal deepmerge tiny-invariant escape-string-regexp": {},
  "decimal.js big.js bignumber.js": { opaque: true },
};
