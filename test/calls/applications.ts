/** More programs in the form of `verdicts.ts`: settings, stores, clients and toolbelts. */
export const APPLICATIONS = {
  "a constant that is made of the environment, by whatever way": `
    const list = (process.env.L ?? "").split(",").map((s) => s.trim()), set = new Set(list);
    const pair = [process.env.A, "b"], isMac = /Mac/.test(navigator.platform);
    const base = new URL(process.env.U!), key = Buffer.from(process.env.K!, "hex");
    const pattern = new RegExp(process.env.R!), bytes = new TextEncoder().encode(process.env.K);
    const query = new URLSearchParams(location.search), money = new Intl.NumberFormat();
    const size = { a: 1, b: 2 }[process.env.N as "a"], fixed = new Intl.NumberFormat("en");
    const remote = await fetch("a").then((r) => r.json());
    function flag(name: string) { if (process.env[name]) return "on"; return "off"; }
    function checked() { if (!process.env.A) throw new Error(); return 1; }
    const mode = flag("A"), one = checked();
    class Api { name = "api"; constructor(public url: string) {} }
    const api = new Api(process.env.U!), copy = { ...JSON.parse(process.env.J!), own: 1 };
    const parse = (o: { text: string }) => ({ host: o.text.split(":")[0], kind: "tcp" });
    const address = parse({ text: process.env.A! });
    const flags = ["a"].filter((k) => process.env[k]), has = "A" in process.env;
    const isDark = matchMedia("a").matches, lang = document.querySelector("a")!.getAttribute("b");
    const settings = { names: list, size: 1 }; if (settings.names.length) console.log(settings.names.join());
    export const keptSize = () => settings.size;
    export const brokenFlags = () => flags.length;
    export const brokenHas = () => has;
    export const brokenDark = () => isDark;
    export const brokenLang = () => lang;
    export const brokenList = (s: string) => list.includes(s);
    export const brokenSet = (s: string) => set.has(s);
    export const brokenPair = (s: string) => pair.includes(s);
    export const brokenMac = () => isMac;
    export const brokenBase = () => base.host;
    export const brokenKey = () => key.toString();
    export const brokenPattern = (s: string) => pattern.test(s);
    export const brokenBytes = () => bytes[0];
    export const brokenQuery = () => query.get("a");
    export const brokenMoney = (n: number) => money.format(n);
    export const keptMoney = (n: number) => fixed.format(n);
    export const brokenSize = () => size;
    export const brokenRemote = () => remote.a;
    export const brokenMode = () => mode;
    export const keptOne = () => one;
    export const brokenUrl = () => api.url;
    export const keptName = () => api.name;
    export const brokenCopy = () => copy.a;
    export const keptOwn = () => copy.own;
    export const brokenHost = () => address.host;
    export const keptKind = () => address.kind;`,
  "a constant that is made of something unknown": `
    === main.ts
    import config from "settings"; import i18n from "words"; import { resolve } from "node:path";
    import { Role } from "./generated"; import styles from "./a.module.css"; import logo from "./a.png";
    import Card from "./Card.vue";
    const port: number = config.get("port"), isDutch = i18n.language === "nl", root = resolve("a");
    const { width } = measure(), shared = useShared("a", () => 0), ADMIN = Role.ADMIN + "";
    export const unverifiedPort = () => port;
    export const unverifiedDutch = () => isDutch;
    export const unverifiedRoot = () => root;
    export const unverifiedWidth = () => width * 2;
    export const unverifiedShared = () => shared.value;
    export const unverifiedRole = () => Role.ADMIN;
    export const unverifiedAdmin = () => ADMIN;
    export function unverifiedAlias() { const language = i18n.language; return language; }
    export function unverifiedPart() { const { language } = i18n; return language; }
    export const keptAssets = () => styles.title + logo;
    export const keptComponent = () => ({ Card });
    === Card.vue
    <script setup>const a = 1;</script>`,
  "a module's object whose making is not known": `
    import { ref } from "signals";
    const D = { n: 0 }, A = structuredClone(D), B = JSON.parse("{}"), C = structuredClone(D);
    const E = { inner: structuredClone(D), n: 0 }, F = structuredClone(D), G = { inner: structuredClone(D), n: 0 };
    const params = new URLSearchParams(), stop = new AbortController(), count = ref(0), rune = $state({ n: 0 });
    const bump = (o: { n: number }) => o.n++;
    export function change() {
      A.n++; bump(B); E.inner.n++; G.n++; params.set("a", "b"); stop.abort(); count.value++; rune.n++;
      const alias = F; alias.n = 1;
    }
    export const stateClone = () => A.n;
    export const stateParsed = () => B.n;
    export const keptUnchanged = () => C.n;
    export const stateInner = () => E.inner.n;
    export const keptInner = () => G.inner.n;
    export const stateAlias = () => F.n;
    export const stateParams = () => params.get("a");
    export const stateAborted = () => stop.signal.aborted;
    export const stateCount = () => count.value;
    export const stateRune = () => rune.n;`,
  "what is changed later, or drained": `
    === main.ts
    import table from "./table.json"; import type { Stream } from "chat";
    const settings: any = {}; fetch("a").then((r) => Object.assign(settings, r));
    const clicks = { n: 0, add() { this.n++; } }; addEventListener("click", clicks.add.bind(clicks));
    const WORD = /a/g;
    export const stateSettings = () => settings.a;
    export const stateClicks = () => clicks.n;
    export const stateTable = () => table.list.sort();
    export const keptTable = () => [...table.list].sort();
    export function keptRewound(s: string) { WORD.lastIndex = 0; return WORD.test(s); }
    export function stateMoved(s: string) { WORD.lastIndex = 1; return WORD.test(s); }
    export async function unverifiedStream(s: Stream<string>) { for await (const x of s); }
    export async function stateStream(s: AsyncIterable<string>) { for await (const x of s); }
    export function stateCause(o: { n: number }) { new Error("a", { cause: o }).cause.n++; }
    === table.json
    { "list": [] }`,
  "clients, and rows that have a package's type": `
    import { PrismaClient, type User } from "@prisma/client"; import type { Kysely } from "kysely";
    import { Logger } from "@nestjs/common"; import { Platform } from "react-native";
    const db = globalThis.prisma || new PrismaClient(); globalThis.prisma = db;
    const hook = globalThis.hook ?? (() => 1), isIos = Platform.OS === "ios";
    class Service { private log = new Logger("a"); run() { this.log.warn("a"); } }
    export const brokenFind = () => db.user.findMany();
    export const unverifiedHook = () => hook();
    export const brokenQuery = (db: Kysely<object>) => db.selectFrom("a").execute();
    export const brokenService = (s: Service) => s.run();
    export const brokenIos = () => isIos;
    export const stateTags = (u: User) => u.tags.forEach((t) => { t.n = 1; });
    export const keptTags = (u: User) => u.tags.map((t) => t.n).sort();
    export const keptFound = (u: User) => u.tags.find((t) => t.n);
    export const unverifiedFound = (u: User) => u.repository.find({});
    export const keptDate = (u: User) => u.createdAt.toISOString();`,
  "what a toolbelt hands to a callback, and gives": `
    import _ from "lodash"; import * as R from "ramda";
    type Row = { n: number };
    const clear = (x: number, i: number, all: number[]) => { all[i] = 0; };
    const each = (xs: Row[], f: (x: Row) => void) => _.forEach(xs, f);
    export const stateCollection = (xs: number[]) => _.forEach(xs, clear);
    export const keptCollection = (xs: number[]) => _.forEach([...xs], clear);
    export const stateThrough = (xs: Row[]) => each(xs, (x) => { x.n = 0; });
    export const stateDataLast = (xs: Row[]) => R.forEach((x) => { x.n = 0; }, xs);
    export const stateGrouped = (xs: Row[]) => { _.groupBy(xs, "n").a[0].n = 1; };
    export const keptGrouped = (xs: Row[]) => _.groupBy(xs, (x) => x.n).a.sort();
    export const stateKeyed = (xs: Row[]) => { _.keyBy(xs, "n").a.n = 1; };
    export const stateFiltered = (xs: Row[]) => { _.filter(xs, (x) => x.n)[0].n = 1; };
    export const keptMapped = (xs: Row[]) => { _.map(xs, (x) => ({ ...x }))[0].n = 1; };
    export const stateMapped = (xs: Row[]) => { _.map(xs, (x) => x)[0].n = 1; };
    export const stateTotal = (xs: Row[], to: Row[]) => _.reduce(xs, (a, x) => (a.push(x), a), to);
    export const keptTotal = (xs: Row[]) => _.reduce(xs, (a, x) => (a.push(x), a), []);
    export const stateFilled = (xs: Row[], to: Row[]) => _.transform(xs, (a, x) => a.push(x), to);
    export const keptFilled = (xs: Row[]) => _.transform(xs, (a, x) => a.push(x), []);
    export const stateEither = (xs: Row[]) => _.castArray(xs).pop();
    const DEFAULTS = { inner: { n: 1 } };
    export const stateMerged = (o: object) => _.merge({ ...DEFAULTS }, o);
    export const keptMerged = (os: object[]) => os.reduce((all, o) => _.merge(all, o), {});
    export const stateSet = (o: { row: Row }) => _.set({ ...o }, "row.n", 1);
    export const keptSet = (o: { row: Row }) => _.set({ ...o }, "row", 1);
    export const keptKeys = (o: Record<string, Row>) => _.map(o, (x, key) => key.toUpperCase());
    export const keptDeep = (xs: Row[]) => { _.cloneDeep(xs)[0].n = 1; };`,
  "dates of packages": `
    import dayjs from "dayjs"; import moment, { type Moment } from "moment";
    export const brokenToday = (s: string) => dayjs(s).isToday();
    export const brokenZone = () => dayjs.tz.guess();
    export const brokenThere = () => moment.tz("Europe/Paris");
    export const keptThere = (s: string) => moment.tz(s, "Europe/Paris").utc().format();
    export const stateHour = (m: Moment) => m.hour(1);
    export const keptHour = (m: Moment) => m.hour();`,
  "the hooks that only remember": `
    import { useCallback, useMemo, type RefObject, type MouseEvent } from "react";
    export const keptMemo = (xs: number[]) => useMemo(() => [...xs], [xs]).sort();
    export const stateMemo = (xs: number[]) => useMemo(() => xs, [xs]).sort();
    export const keptHandler = () => useCallback(() => fetch("a"), []);
    export const brokenHandler = () => useCallback(() => fetch("a"), [])();
    export const brokenRef = (r: RefObject<HTMLElement>) => r.current.offsetWidth;
    export const brokenEvent = (e: MouseEvent) => e.preventDefault();`,
  "what the host puts in a new object": `
    export const unverifiedMemory = () => Buffer.allocUnsafe(4);
    export const keptConstants = (n: number) => n === WebSocket.OPEN || n === Node.TEXT_NODE;
    export const keptEntries = (s: string) => [...new URLSearchParams(s).entries()];
    export const keptMemory = () => Buffer.alloc(4);
    export const unverifiedFile = () => new File([], "a").lastModified;
    export const unverifiedEvent = () => new Event("a").timeStamp;
    export const keptFile = (file: File) => file.lastModified;
    export const keptName = () => new File([], "a").name;`,
  "the stages of a pipe, in their order": `
    const pipe = (...stages: any[]) => (x: any) => stages.reduce((v, f) => f(v), x);
    const compose = (...stages: any[]) => (x: any) => stages.reduceRight((v, f) => f(v), x);
    function flow(x: any, ...stages: any[]) { return stages.reduce((v, f) => f(v), x); }
    const copy = (a: number[]) => [...a], sort = (a: number[]) => a.sort(), same = (a: number[]) => a;
    const sorted = pipe(copy, sort), tooLate = pipe(sort, copy);
    export const keptPipe = (xs: number[]) => pipe(copy, sort)(xs);
    export const keptShared = (xs: number[]) => sorted(xs);
    export const stateShared = (xs: number[]) => tooLate(xs);
    export const keptFlow = (xs: number[]) => flow(xs, (a) => [...a], (a) => a.sort());
    export const stateFlow = (xs: number[]) => flow(xs, same, sort);
    export const keptCompose = (xs: number[]) => compose(sort, copy)(xs);
    export const stateCompose = (xs: number[]) => compose(copy, sort)(xs);
    export const stateEither = (xs: number[], c: boolean) => flow(xs, c ? copy : same, sort);
    export const stateSpread = (xs: number[]) => flow(xs, ...[same, sort]);
    export const stateNested = (xs: number[]) => pipe(pipe(same, same), pipe(same, sort))(xs);
    export const brokenNested = (xs: number[]) => flow(xs, (a) => flow(a, () => Date.now()));
    const nest = (...fs: any[]) => fs.reduce((f, g) => (x: any) => f(g(x)));
    export const brokenFirst = () => nest(() => Date.now(), same, same, same, same)(1);
    export const brokenMiddle = () => nest(same, same, () => Date.now(), same)(1);
    export const keptNest = () => nest(same, same, same, same)(1);
    export const brokenStage = () => flow(1, Math.random);`,
  "one wrapper inside itself": `
    const wrap = (f: any) => (x: any) => f(x), stamp = () => Date.now();
    const shared = wrap(wrap(wrap(wrap(stamp))));
    export const brokenTwo = () => wrap(wrap(stamp))(1);
    export const brokenFive = () => wrap(wrap(wrap(wrap(wrap(stamp)))))(1);
    export const brokenShared = () => shared(1);
    export const keptFive = () => wrap(wrap(wrap(wrap(wrap(() => 1)))))(1);`,
  "a compiler's helper that replaces itself": `
    === main.ts
    import { merged } from "compiled";
    export const keptMerged = (a: object) => merged(a);
    === node_modules/compiled/package.json
    { "name": "compiled", "exports": "./index.mjs" }
    === node_modules/compiled/index.mjs
    function assign() { assign = Object.assign; return assign.apply(this, arguments); }
    export const merged = (a) => assign({}, a);`,
};
