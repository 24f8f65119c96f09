/** What is known of Node's built-ins and of popular packages. A name covers its subpaths. */
import type { ByKind } from "./words";

/** Everything in these has an effect, but for `HARMLESS_EXPORTS`. */
export const IMPURE_PACKAGES: ByKind = {
  network: `
    node:dgram node:dns node:http node:http2 node:https node:inspector node:net node:tls axios got ky
    node-fetch cross-fetch isomorphic-fetch ofetch superagent undici ws socket.io socket.io-client pg
    postgres mysql mysql2 mongodb redis ioredis nodemailer amqplib kafkajs graphql-request`,
  disk: `
    node:fs node:sqlite fs-extra graceful-fs glob globby fast-glob rimraf mkdirp chokidar
    better-sqlite3 sqlite3 localforage idb idb-keyval @react-native-async-storage/async-storage`,
  console: `
    node:console node:readline node:repl node:test node:tty debug pino winston loglevel consola ora
    inquirer prompts`,
  clock: "node:perf_hooks node:timers",
  chance: "node:crypto uuid nanoid ulid cuid @paralleldrive/cuid2 @faker-js/faker",
  environment: `
    node:child_process node:cluster node:diagnostics_channel node:module node:os node:process
    node:trace_events node:v8 node:vm node:wasi node:worker_threads dotenv execa cross-spawn shelljs`,
  page: "jquery js-cookie",
};

export const HARMLESS_EXPORTS: Readonly<Record<string, string>> = {
  "node:crypto": `
    createHash createHmac hash createCipheriv createDecipheriv createSecretKey createPublicKey
    createPrivateKey createVerify verify pbkdf2Sync scryptSync hkdfSync timingSafeEqual constants`,
  "node:net": "isIP isIPv4 isIPv6",
  "node:http": "STATUS_CODES METHODS validateHeaderName validateHeaderValue",
  "node:http2": "constants",
  "node:fs": "constants",
  "node:os": "constants",
  "node:module": "builtinModules isBuiltin",
  "node:v8": "serialize deserialize",
  uuid: "v3 v5 validate version parse stringify NIL MAX",
  axios: "isAxiosError isCancel AxiosError HttpStatusCode",
};

export interface PackageFacts {
  /** The exports with an effect. `now` stands for a call of one of `nowByDefault` without a date. */
  readonly effects?: ByKind;
  /** The exports that change their first argument. */
  readonly changing?: string;
  /** The exports that give a part of their first argument. */
  readonly lending?: string;
  /** The exports that give a new object with the same members as their first argument. */
  readonly sharing?: string;
  /** The exports and methods that read the clock if their first argument may be missing. */
  readonly nowByDefault?: string;
  /** The methods that change the value that they are called on. */
  readonly changingMethods?: string;
  /** Its functions give plain data, made of what they are given. */
  readonly givesData?: true;
  /** The exports that are harmless otherwise. Without this, all but the `unknown` ones are. */
  readonly harmless?: string;
  readonly unknown?: string;
  /** Its code defeats reading, so these facts count even where it is installed. */
  readonly opaque?: true;
}

const TOOLBELT: PackageFacts = {
  givesData: true,
  sharing: "clone omit omitBy pick pickBy",
  effects: {
    chance: "random randomInt sample sampleSize shuffle",
    clock: "now debounce throttle delay defer timeout withTimeout",
    state: "uniqueId",
  },
  changing: `
    assign assignIn assignInWith assignWith bindAll defaults defaultsDeep extend extendWith fill merge
    mergeWith mixin pull pullAll pullAllBy pullAllWith pullAt remove reverse set setWith unset update
    updateWith`,
  lending: "find findLast first get head last maxBy minBy nth",
  unknown: "template runInContext noConflict",
};

const DATES: PackageFacts = {
  effects: { clock: "now fromNow toNow" },
  nowByDefault: "default utc isAfter isBefore isSame isSameOrAfter isSameOrBefore diff from to",
  unknown: "extend locale updateLocale defineLocale calendar",
  opaque: true,
};

/** By names with spaces between them. The code of an installed package is read instead. */
export const PACKAGE_FACTS: Readonly<Record<string, PackageFacts>> = {
  "node:assert node:buffer node:querystring node:string_decoder node:punycode node:zlib": {},
  // These read the current folder, unless they are given an absolute path.
  "node:path": { unknown: "resolve relative" },
  "node:url": { unknown: "pathToFileURL" },
  "node:util": { effects: { console: "log debuglog debug deprecate" }, unknown: "parseArgs" },
  "node:crypto": { harmless: "update digest copy final", changingMethods: "update digest final" },
  "node:events": { harmless: "default EventEmitter" },
  "lodash lodash-es underscore": { ...TOOLBELT, opaque: true },
  "es-toolkit": TOOLBELT,
  "date-fns": {
    effects: {
      clock: `
        constructNow endOfToday endOfTomorrow endOfYesterday formatDistanceToNow
        formatDistanceToNowStrict isFuture isMatch isPast isThisHour isThisISOWeek isThisMinute
        isThisMonth isThisQuarter isThisSecond isThisWeek isThisYear isToday isTomorrow isYesterday
        startOfToday startOfTomorrow startOfYesterday`,
      state: "setDefaultOptions",
    },
  },
  dayjs: DATES,
  moment: { ...DATES, changingMethods: "add subtract set startOf endOf local utc" },
  ramda: { givesData: true, lending: "find findLast head last nth path prop" },
  react: {
    harmless: `
      createElement cloneElement isValidElement Children Fragment Component PureComponent memo
      forwardRef lazy createContext createRef useMemo useCallback`,
    opaque: true,
  },
  "zod valibot": {
    unknown: "config custom setErrorMap globalRegistry setGlobalConfig",
    opaque: true,
  },
  immer: {
    harmless:
      "default produce produceWithPatches current original isDraft isDraftable castDraft castImmutable",
    opaque: true,
  },
  "clsx classnames tailwind-merge class-variance-authority": { opaque: true },
  "semver ms qs fast-deep-equal dequal deepmerge tiny-invariant escape-string-regexp": {},
  "decimal.js big.js bignumber.js": { effects: { chance: "random" }, opaque: true },
};
