/** Which parts of Node's built-ins and of popular packages have effects. A name covers its subpaths. */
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

/**
 * The exports with an effect, and the methods of what the package makes, by names with spaces between
 * them. `now` also stands for a call without a date that then takes the present one.
 */
export const IMPURE_EXPORTS: Readonly<Record<string, ByKind>> = {
  "node:util": { console: "log debuglog debug deprecate" },
  "lodash lodash-es underscore es-toolkit": {
    chance: "random randomInt sample sampleSize shuffle",
    clock: "now debounce throttle delay defer timeout withTimeout",
    state: "uniqueId",
  },
  "date-fns": {
    clock: `
      constructNow endOfToday endOfTomorrow endOfYesterday formatDistanceToNow
      formatDistanceToNowStrict isFuture isMatch isPast isThisHour isThisISOWeek isThisMinute
      isThisMonth isThisQuarter isThisSecond isThisWeek isThisYear isToday isTomorrow isYesterday
      startOfToday startOfTomorrow startOfYesterday`,
    state: "setDefaultOptions",
  },
  "dayjs moment moment-timezone": {
    clock: "now fromNow toNow isToday isTomorrow isYesterday",
    environment: "guess",
    state: "setDefault",
  },
  "decimal.js big.js bignumber.js": { chance: "random" },
  react: { page: "preventDefault stopPropagation" },
  "react-native": {
    environment: "Appearance AppState Dimensions I18nManager PixelRatio Platform",
    page: "Alert BackHandler Keyboard Linking Share ToastAndroid Vibration",
  },
  "@prisma/client": { network: "PrismaClient" },
  "drizzle-orm": { network: "drizzle" },
  kysely: { network: "execute executeTakeFirst executeTakeFirstOrThrow executeQuery" },
  typeorm: { network: "DataSource EntityManager QueryRunner Repository getRepository" },
  "next-auth": {
    network:
      "default getServerSession getSession getCsrfToken getProviders signIn signOut useSession",
  },
  "@nestjs/common": { console: "Logger ConsoleLogger" },
  "@nestjs/config": { environment: "ConfigService" },
};
