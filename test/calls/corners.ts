/** More programs in the form of `verdicts.ts`: the roundabout ways to an effect, and look-alikes. */
export const CORNERS = {
  "a module's object that is changed under another name": `
    const A={n:1},B={n:1},C={n:1},D={n:1},E={n:1},F={n:1},G={n:1},H={n:1},I:number[]=[],J={n:1},K={n:1},L={n:1},M={n:1},N={in:{n:1},o:{n:1}},O={n:1};
    export class S { o: {n:number} = A; p; constructor(){ this.p = I; } bump(){ this.o.n++; this.p.push(1) } }
    let cur: any; function use(x: any){ cur = x } use(B); export function b1(){ cur.n++ }
    export function later(){ use(J) }
    const all: any[] = []; all.push(C); export function b2(){ all[0].n++ }
    function getD(){ const t = D; return t } export function b3(){ getD().n++ }
    function getE(){ return { e: E } } export function b4(){ getE().e.n = 2 }
    function each(cb: any){ cb(F) } export function b5(){ each((t:any) => t.n++) }
    const reg = new Map<string,{n:number}>(); export function init(){ reg.set("g", G) } export function b6(){ reg.get("g")!.n++ }
    export class T { get(){ return H } } export function b7(t: T){ t.get().n++ }
    function pick(c: boolean){ return c ? K : {n:0} } function pick2(){ return pick(true) } export function b8(){ pick2().n++ }
    export function b9(o = L){ o.n++ }
    function look(x: any){ return x.n } export function fine(){ return look(M) + each(look)! }
    export function b10(){ N.in.n++ }
    class W { constructor(private o: {n:number}){} go(){ this.o.n++ } } const w = new W(O); export function b11(){ w.go() }
    export const stateA=() => A.n;
    export const stateB=() => B.n;
    export const stateC=() => C.n;
    export const stateD=() => D.n;
    export const stateE=() => E.n;
    export const stateF=() => F.n;
    export const stateG=() => G.n;
    export const stateH=() => H.n;
    export const stateI=() => I.length;
    export const stateJ=() => J.n;
    export const stateK=() => K.n;
    export const stateL=() => L.n;
    export const keptM=() => M.n;
    export const stateIn=() => N.in.n;
    export const keptOut=() => N.o.n;
    export const stateO=() => O.n;`,
  "an object that is changed through each form of import": `
    === main.ts
    import d, {a,b,c,e,list} from "./o"; const {cj} = require("./c");
    export const stateA=() => a.n;
    export const stateB=() => b.n;
    export const stateC=() => c.n;
    export const stateD=() => d.n;
    export const stateE=() => e.n;
    export const stateJ=() => cj.n;
    export const stateList=() => list.includes(1);
    === o.ts
    export const a={n:1},b={n:1},c={n:1},list=[1]; const hid={n:1}; export {hid as e}; export default {n:1};
    === c.js
    exports.cj = {n:1};
    === bar.ts
    export {b as renamed} from "./o";
    === w.ts
    import * as ns from "./o"; import {renamed} from "./bar"; import other, {e} from "./o";
    export function f(){ ns.a.n++; renamed.n++; other.n++; e.n++ }
    export async function g(){ const {c} = await import("./o"); c.n++; ns.list.length = 0 }
    === x.js
    const m = require("./c"); exports.h = () => { m.cj.n++ };`,
  "a regular expression that a helper is given": `
    const G=/a/g,P=/a/,Y=/a/y, W=/w/g; const has=(r:RegExp,s:string) => r.test(s); const has2=(r:any,s:string) => r.test(s);
    export const stateHas=(s:string) => has(G,s);
    export const stateHas2=(s:string) => has2(G,s);
    export const keptHas=(s:string) => has(P,s)&&has(/x/g,s);
    export const stateExec=(s:string) => Y.exec(s);
    export function keptLoop(s:string){ let m,n=0; while((m=W.exec(s))!==null) n++; return n }`,
  "getters of untyped values and of unread packages": `
    === main.js
    import cfg, {Kind, VERSION} from "some-config";
    export class Clock { get now(){ return Date.now() } get plain(){ return this._p } }
    export const keptPlain=(c) => c.plain+c.other;
    export const unverifiedCfg=() => cfg.port;
    export const unverifiedVersion=() => VERSION;
    const read=(c) => c.now;
    export const brokenVia=() => read(new Clock());`,
  "what an injected service gives back": `
    declare const inject: any;
    export class Store { private xs: number[] = []; list(): number[] { return this.xs } copy(): number[] { return [...this.xs] } }
    export class U { @inject(Store) s!: Store;
    /** @pure */ unverifiedPush(){ this.s.list().push(1) }
    /** @pure */ keptLen(){ return this.s.list().length }
    /** @pure */ unverifiedSort(){ return this.s.copy().sort() } }`,
  "corners of the host": `
    export const brokenNow=() => globalThis["Date"].now();
    export const brokenGetFullYear=() => new Date().getFullYear();
    export const brokenDate=() => Date();
    export const brokenDate2=(...a:[]) => new Date(...a);
    export const brokenDate3=() => Reflect.construct(Date,[]);
    export const brokenTimeZone=() => Intl.DateTimeFormat().resolvedOptions().timeZone;
    export const brokenTimeOrigin=() => performance.timeOrigin;
    export const brokenDeref=(r:WeakRef<object>) => r.deref();
    export const unverifiedAdd=(a:Int32Array) => Atomics.add(a,0,1);
    export const unverifiedImport=(p:string) => import(p);
    export const unverifiedRequire=(p:string) => require(p);
    export const unverifiedRead=(s:ReadableStream) => s.getReader().read();
    export const stateAbort=(c:AbortController) => c.abort();
    export const unverifiedCreateObjectURL=(f:File) => URL.createObjectURL(f);
    export const brokenPostMessage=(w:Worker) => w.postMessage(1);
    export const unverifiedUnref=(t:NodeJS.Timeout) => t.unref();
    export const unverifiedWrite=(s:NodeJS.WriteStream) => s.write("a");
    export const stateCaptureStackTrace=(o:object) => Error.captureStackTrace(o);
    export const stateS=(a:number[]) => { [a[0],a[1]]=[a[1],a[0]] };
    export const brokenValue=(e:KeyboardEvent) => (e.target as HTMLInputElement).value;
    export const brokenStorage=(s:Storage) => s["a"];
    export const stateTransfer=(b:ArrayBuffer) => structuredClone(b,{transfer:[b]});
    export const stateTransfer2=(b:any) => (b as ArrayBuffer).transfer();
    export const stateMessage=(e:Error) => { e.message="x" };
    export const stateSet=(a:Uint8Array) => a.set([1]);
    export const stateLastIndex=(r:RegExp) => { r.lastIndex=0 };
    export const brokenPercent=(x:number) => x.toLocaleString(undefined,{style:"percent"});
    export const brokenFormat=(l?:string) => new Intl.NumberFormat(l).format(1);
    export const stateNull=() => { Array.prototype.at = null as any };
    export const stateAppend=(f:FormData) => f.append("a","b");
    export const brokenFormat2=() => new Intl.DateTimeFormat("en").format(undefined);
    export const brokenRegExp=() => RegExp.$1;
    export const brokenAbort=(s:AbortSignal) => s.addEventListener("abort",() => {});
    export const unverifiedEval=() => (0,eval)("1");
    export const stateFor=(o:any) => { for (o.k in {a:1}); };
    export const stateSet2=(m:WeakMap<object,number>,o:object) => m.set(o,1);
    export const brokenLog=(x:any) => queueMicrotask(() => console.log(x));
    export const keptEncode=(s:string) => new TextDecoder().decode(new TextEncoder().encode(s));
    export const keptSplit=(s:string) => new URL(s).hostname.split(".").at(-1);
    export const keptToString=(o:Record<string,string>) => new URLSearchParams(o).toString();
    export const keptFormat=(n:number) => new Intl.NumberFormat("en").format(n);
    export const keptCtrlKey=(e:KeyboardEvent) => e.key==="a"&&e.ctrlKey;
    export const keptHeight=(r:DOMRect) => r.width*r.height;
    export const keptGet=(h:Headers) => h.get("a");
    export const keptHex=(s:string) => Buffer.from(s,"base64").toString("hex");
    export const keptHTMLElement=(x:unknown) => x instanceof HTMLElement;
    export const keptSize=(f:File) => f.name+f.size;`,
  "constants that are worked out from an effect": `
    const T0=new Date(), CFG={ t: Date.now(), n: 1, home: process.env.HOME }, {PORT}=process.env, IDS=[1,2].map(() => Math.random());
    const DEBUG=process.env.DEBUG==="1", MODE=process.env.X?"a":"b"; function mk(){ return Math.random() } const SEED=mk(); const LATE=T0.getTime()+1;
    const HREF=location.href, WIDE=window.innerWidth>3, OPT=JSON.parse(localStorage.getItem("a")!); import {readFileSync} from "node:fs"; const TXT=readFileSync("a","utf8");
    import {randomUUID} from "node:crypto"; const ID=randomUUID(); let LV=1; if(process.env.V) LV=2; class K{ static at=Date.now() } const TP=\`\${Date.now()}\`.slice(1); const ENV={...process.env};
    export const brokenGetTime=() => T0.getTime();
    export const brokenCfg=() => CFG.t;
    export const keptCfg=() => CFG.n;
    export const brokenHome=() => CFG.home;
    export const brokenPort=() => PORT;
    export const brokenIds=() => IDS[0];
    export const brokenDebug=() => DEBUG;
    export const brokenMode=() => MODE;
    export const brokenSeed=() => SEED;
    export const brokenLate=() => LATE;
    export const brokenHref=() => HREF;
    export const brokenWide=() => WIDE;
    export const brokenOpt=() => OPT.a;
    export const brokenLength=() => TXT.length;
    export const brokenO=() => ID;
    export const brokenP=() => LV;
    export const brokenQ=() => K.at;
    export const brokenR=() => TP;
    export const brokenEnv=() => ENV.A;`,
  "implied calls, jumps and throws": `
    const hs: Array<() => void>=[]; export function on(h:() => void){ hs.push(h) }
    export const stateFire=() => hs.forEach(h => h());
    class Bus{ private m=new Map<string,Function[]>(); on(k:string,f:Function){ this.m.set(k,[f]) } emit(k:string){ this.m.get(k)?.forEach(f => f()) } } const bus=new Bus(); bus.on("a",() => console.log());
    export const brokenBus=() => bus.emit("a");
    const et=new EventTarget();
    export const unverifiedEt=() => et.dispatchEvent(new Event("a"));
    class A{ x=1 } Object.assign(A.prototype,{ go(){ return Date.now() } });
    export const brokenMix=() => (new A() as any).go();
    const Mix=(B:any) => class extends B{ t(){ return Math.random() } }; class C extends Mix(A){}
    export const brokenMix2=() => new C().t();
    const o:any={}; Object.defineProperty(o,"n",{get(){ return Date.now() }});
    export const brokenDef=() => o.n;
    export const brokenSpread=() => ({...o});
    const px=new Proxy({}, {has(){ console.log(); return true }, deleteProperty(){ console.log(); return true }, ownKeys(){ console.log(); return [] }});
    export const brokenIn=() => "a" in px;
    export const brokenDel=() => delete (px as any).a;
    export const brokenKeys=() => Object.keys(px);
    const vo={ valueOf(){ return Date.now() } } as any;
    export const brokenMul=() => vo*2;
    export const brokenCmp=() => vo>2;
    export const brokenEq=() => vo==2;
    export const brokenMax=() => Math.max(vo,1);
    const ts={ toString(){ return ""+Date.now() } } as any;
    export const brokenKey=(m:any) => m[ts];
    export const brokenCat=() => "".concat(ts);
    const js={ a:{ toJSON(){ return Date.now() } } };
    export const brokenJson=() => JSON.stringify(js);
    class HI{ static [Symbol.hasInstance](){ return Math.random()>0 } }
    export const brokenInst=(x:any) => x instanceof HI;
    function* gen(){ yield Math.random() }
    export const brokenGen=() => [...gen()]; const it={ [Symbol.iterator](){ return { next(){ console.log(); return {done:true,value:1} } } } };
    export const brokenIt=() => { const [a]=it as any; return a };
    export function stateCatch(xs:number[]){ try{ throw xs }catch(e:any){ e.push(1) } }
    export function brokenThrown(){ try{ throw () => Date.now() }catch(e:any){ return e() } }
    export function stateArgs(xs:number[]){ arguments[0].push(1) }
    export function stateFall(xs:number[],k:number){ let a:number[]=[]; switch(k){ case 1: a=xs; case 2: a.push(1) } }
    export function stateBreak(xs:number[],k:number){ let a:number[]=[]; for(;;){ a=xs; if(k) break; a=[] } a.push(1) }
    export function stateTry(xs:number[]){ let a=xs; try{ JSON.parse("x"); a=[] }catch{} a.push(1) }
    export function stateTry2(xs:number[]){ let a:number[]=[]; try{ a=xs; JSON.parse("x"); a=[] }catch{ a.push(1) } }
    export function stateCont(xs:number[],k:number){ let a:number[]=[]; for(const i of [1,2]){ a.push(1); a=xs; if(k) continue; a=[] } }
    export function brokenHoist(){ return f(); function f(){ return Date.now() } }
    export function stateSwap(xs:number[]){ const o=[{a:[1]},{a:[1]}].map(() => ({a:xs})); o[0].a=[]; o[1].a.push(1) }
    export function stateLoop(xs:number[]){ let a:any=[],b:any=[],c:any=[],d:any=[],e:any=[],f:any=[]; for(let i=0;i<9;i++){ a.push(1); a=b;b=c;c=d;d=e;e=f;f=xs } }
    export function stateMapKey(o:{n:number}){ const m=new Map([[o,1]]); for(const [k] of m) k.n++ }
    export function stateSorted(os:{n:number}[]){ os.toSorted().at(0)!.n++ }
    export function stateVals(o:Record<string,{n:number}>){ Object.values(o).forEach(v => { v.n=1 }) }
    export async function stateAwait(p:Promise<{n:number}>){ (await p).n++ }
    export function unverifiedGen(xs:number[]){ function* g(){ const y:any=yield; y.push(1) } const i=g(); i.next(); i.next(xs) }
    export function stateTag(xs:number[]){ const t=(s:any,a:number[]) => a.pop(); return t\`\${xs}\` }`,
  "what the table says of values from packages": `
    === main.ts
    import _ from "lodash"; import dayjs from "dayjs"; import moment from "moment"; import * as R from "ramda"; import {z} from "zod"; import {produce} from "immer"; import Big from "big.js";
    import {format,parse} from "date-fns"; import {promisify, inspect} from "node:util"; import {exec} from "node:child_process"; import os from "os"; import {createHash, type Hash} from "crypto"; import {useState} from "react"; import {EventEmitter} from "events"; import {join} from "path"; import assert from "assert";
    const run=promisify(exec), S=z.object({a:z.string().transform(() => Date.now())}), P=z.object({a:z.string()}), memo=_.memoize((n:number) => n+Math.random()), H=createHash("md5");
    export const brokenRun=() => run("ls");
    export const brokenParse=(x:any) => S.parse(x);
    export const keptParse=(x:any) => P.parse(x);
    export const brokenMemo=() => memo(1);
    export const unverifiedValue=(xs:number[]) => _(xs).shuffle().value();
    export const unverifiedValue2=(xs:number[]) => _.chain(xs).sample().value();
    export const brokenFormat=(d?:string) => dayjs(d).format();
    export const brokenFormat2=() => moment.utc().format();
    export const stateAdd=(m:moment.Moment) => m.add(1,"d");
    export const brokenIsBefore=(s:string) => dayjs(s).isBefore();
    export const brokenEol=() => os.EOL;
    export const brokenUpdate=(h:Hash) => h.update("a");
    export const stateUpdate=() => H.update("a");
    export const unverifiedUseState=() => useState(1);
    export const unverifiedEmit=(e:EventEmitter) => e.emit("a");
    export const statePush=(o:{a:number[]}) => _.values(o)[0].push(1);
    export const statePush2=(o:{a:number[]}) => _.clone(o).a.push(1);
    export const stateHead=(os:{n:number}[]) => R.head(os)!.n++;
    export const stateForEach=(os:{n:number}[]) => _.sortBy(os,"n").forEach(o => {o.n++});
    export const keptPush=(o:{a:number[]}) => _.cloneDeep(o).a.push(1);
    export const keptPush2=(o:{a:number[]}) => produce(o,d => { d.a.push(1) });
    export const keptToFixed=(a:string) => new Big(a).plus(1).toFixed(2);
    export const keptInspect=(d:Date) => format(d,"y")+join("a","b")+inspect(d);
    export const keptMerge=(o:object) => _.merge({},o);
    export const keptReverse=(xs:number[]) => _.sortBy(xs).reverse();
    export const keptMap=(n:number) => { assert(n>0); return _.range(n).map(x => x*2) };
    export const brokenUniqueId=() => _.times(3,_.uniqueId);
    export const brokenRandom=() => _.times(3,Math.random);`,
  "everyday code that is pure": `
    enum Color{R,G} const NAMES:Record<Color,string>={[Color.R]:"r",[Color.G]:"g"}; const FROZEN=Object.freeze({a:[1]});
    export const keptJoin=(c:Color) => NAMES[c].toUpperCase()+FROZEN.a.join();
    class V{ constructor(public x=0){} add(o:V){ this.x+=o.x; return this } clone(){ return new V(this.x) } }
    export const keptAdd=(a:V,b:V) => a.clone().add(b);
    export function keptMap(m:number[][]){ const r=m.map(x => [...x]); r[0][0]=1; return r }
    export function keptFill(n:number){ const d=Array.from({length:n},() => new Array(n).fill(0)); d[0][0]++; return d }
    export function keptPush<T>(xs:T[],k:(x:T) => string){ const o:Record<string,T[]>={}; for(const x of xs) (o[k(x)]??=[]).push(x); return o }
    export function keptStringify(o:{a:{n:number}}){ const c=structuredClone(o); c.a.n++; const j=JSON.parse(JSON.stringify(o)); j.a.n++; return c }
    export function keptPush2(s:{l:number[]}){ const n={...s,l:[...s.l]}; n.l.push(1); return n }
    export function keptDelete(s:Set<number>){ const c=new Set(s); c.delete(1); return c }
    type N={kids:N[]};
    export function keptKids(r:N){ const st=[r]; let n=0; while(st.length){ const x=st.pop()!; st.push(...x.kids); n++ } return n }
    const ops={ add:(a:number) => a+1, log:(a:number) => console.log(a) };
    export const keptAdd2=() => ops.add(1); const KEY="add";
    export const keptOps=() => ops[KEY](1); const {add}=ops;
    export const keptAdd3=() => add(1);
    function opt({now=Date.now()}:{now?:number}){ return now }
    export const keptNow=(n:number) => opt({now:n}); function opt2(now?:number){ return now??Date.now() }
    class P{ i=0; constructor(private s:string){} next(){ return this.s[this.i++] } }
    export const keptNext=(s:string) => new P(s).next();
    export function keptThis(s:string){ const re=/a/g; const o=[]; let m; while(m=re.exec(s)) o.push(m[0]); return o } class E extends Error{ constructor(m:string){ super(m); this.name="E"; Object.setPrototypeOf(this,E.prototype); Error.captureStackTrace?.(this,E) } }
    export function keptThrow(){ throw new E("a") }
    export function keptLocaleCompare(xs:readonly string[]){ return Object.entries(xs.reduce<Record<string,number>>((a,x) => ({...a,[x]:(a[x]??0)+1}),{})).sort(([a],[b]) => a.localeCompare(b)) }
    const pipe=(...fs:Function[]) => (x:any) => fs.reduce((v,f) => f(v),x); const both=pipe((n:number) => n+1,String);
    export const keptBoth=(n:number) => both(n);
    export function keptFib(n:number,memo=new Map<number,number>()):number{ return memo.get(n)??1 } function fib(n:number,m:Record<number,number>={}):number{ return m[n]??=fib(n-1,m)+fib(n-2,m) }
    export const keptFib2=(n:number) => fib(n);
    export function keptString(x:unknown){ return Array.isArray(x)?x.length:x instanceof Map?x.get("a"):x instanceof Date?x.toISOString():String(x) }
    export const keptTrim=(e:unknown) => e instanceof Error?e.message.trim():"";`,
  "more ways to change state": `
    class Cfg { static inst = new Cfg(); level = 1; set(n:number){ this.level = n } get(){ return this.level } static shared(){ return Cfg.inst } }
    export function up(){ Cfg.shared().set(2) }
    export const stateSingleton=() => Cfg.inst.get();
    namespace NS { export let n = 0; export function inc(){ n++ } }
    export const stateNamespace=() => NS.n;
    const conf={a:1}; const getConf=() => conf; export function patch(p:object){ Object.assign(getConf(),p) }
    export const statePatched=() => conf.a;
    const tick={n:0}; setInterval(() => { tick.n++ },1);
    export const stateTicked=() => tick.n;
    const seen=new Set<string>(); function note(s:Set<string>,x:string){ s.add(x) } export function w(){ note(seen,"a") }
    export const stateSeen=() => seen.has("a");
    const deep={a:{b:[1]}}; export function z(){ const {a:{b}}=deep; b.push(1) }
    export const stateDeep=() => deep.a.b.length;
    const rows=[{n:1}]; export function y(){ for(const r of rows) r.n++ }
    export const stateRows=() => rows[0].n;
    const rows2=[{n:1}]; export function y2(){ rows2.forEach(r => {r.n++}) }
    export const stateRows2=() => rows2.map(r => r.n);
    const LIST=[3,1]; export const sorted=() => [...LIST].sort(); export const len=(f:any) => LIST.map(f);
    export const keptList=() => LIST[0];
    const DEF={a:1}; export function mk(o:object){ const c={...DEF,...o}; c.a=2; return c }
    export const keptDefaults=() => DEF.a;
    function counter(){ let n=0; return {inc(){ n++ }, get(){ return n }} } const c=counter();
    export const stateClosed=() => c.get();
    let lazy:Map<string,number>|undefined;
    export const stateLazy=() => (lazy??=new Map()).get("a");
    function f(){ } (f as any).calls=0;
    export function stateProperty(){ (f as any).calls++ }
    enum E{A}
    export const keptEnum=() => E[E.A]; const {list=[1]}={} as any;
    export const statePattern=() => list.push(1);
    const TABLE=Object.fromEntries(["a"].map(k => [k,1]));
    export const keptTable=(k:string) => TABLE[k];
    const REG:Record<string,number>={}; function reg(k:string){ REG[k]=1 } reg("a");
    export const stateRegistered=() => REG.a;
    export function stateSetter(o:{set v(x:number)}){ o.v=1 }
    export function stateLogical(o:{v?:number}){ o.v??=1 }
    export function stateReflect(o:object){ Reflect.set(o,"a",1) }
    export function stateOptional(o?:{l?:number[]}){ o?.l?.push(1) }
    export function stateApply(a:number[]){ [].push.apply(a,[] as any) }
    export function stateLength(a:number[]){ a.length=0 }
    export function stateCond(a:number[],c:boolean){ (c?a:[]).pop() }
    export function stateWrapped(a:number[]){ const o={a}; o.a.pop() }
    export function stateMapped(m:Map<string,number[]>){ for(const v of m.values()) v.pop() }
    export function stateFlat(a:{n:number}[][]){ a.flat()[0].n++ }
    export function stateConcat(a:{n:number}[]){ ([] as any[]).concat(a)[0].n++ }
    export function stateCreate(o:{l:number[]}){ Object.create(o).l.push(1) }
    export function stateThen(p:Promise<number[]>){ return p.then(l => l.pop()) }
    export async function stateAll(a:number[]){ const [x]=await Promise.all([a]); x.pop() }
    export function stateIter(i:Iterator<number>){ return i.next() }
    export function stateReduce(a:{n:number}[]){ return a.reduce((t,x) => { t.n+=x.n; return t }) }
    export function stateNewMap(m:Map<string,number[]>){ new Map(m).get("a")!.push(1) }
    export function stateEntries(o:Record<string,number[]>){ for(const [,v] of Object.entries(o)) v.pop() }
    export function stateKeyed(o:Record<string,number[]>){ for(const k in o) o[k].pop() }
    export function stateFromEntries(o:Record<string,number[]>){ Object.fromEntries(Object.entries(o)).a.pop() }
    export function stateSubarray(b:Uint8Array){ b.subarray(1).fill(0) }
    export function stateBufferSlice(b:Buffer){ b.slice(1)[0]=1 }
    export function stateBufferFrom(b:ArrayBuffer){ Buffer.from(b)[0]=1 }
    export function stateMatch(m:RegExpMatchArray){ m.shift() }`,
  "a class that extends a built-in container": `
    class Index extends Map<string, number[]> { set(k: string, v: number[]) { return super.set(k.trim(), v); } }
    const shared = new Index(); export function fill() { shared.set("a", []); }
    export const keptOwn = () => new Index().set("a", []);
    export const stateGiven = (index: Index) => index.set("a", []);
    export const stateShared = () => shared.get("a");
    export const stateSize = () => shared.size;
    export const stateFirst = (xs: number[]) => new Index([["a", xs]]).get("a")!.pop();
    export function stateHeld(xs: number[]) { const i = new Index(); i.set("a", xs); i.get("a")!.pop(); }`,
  "dispatch through each kind of type": `
    === main.ts
    import {Base, Svc, make, table} from "./lib"; import type {Port} from "./lib";
    export const brokenAbstract=(b:Base) => b.run();
    export const brokenPort=(p:Port) => p.send();
    export const brokenFactory=() => make("x").run();
    export const keptKnown=() => new Svc().run();
    export const brokenTable=(k:string) => table[k]();
    export const brokenUnion=(x:Svc|Port) => "send" in x?x.send():0;
    export const brokenGeneric=<T extends Port>(p:T) => p.send();
    export const brokenList=(ps:readonly Port[]) => ps.map(p => p.send());
    export const brokenPicked=(p:Pick<Port,"send">) => p.send();
    export const brokenDestructured=({send}:Port) => send();
    export const unverifiedReturned=(p:ReturnType<typeof make>) => p.run();
    export const unverifiedTypeof=(t:typeof table) => t.a();
    export const unverifiedFn=(o:{go():void}) => o.go();
    export const brokenBound=(b:Base) => [1].map(b.run.bind(b));
    export const brokenText=(b:Base) => \`\${b}\`;
    export const brokenGetter=(b:Base) => b.size;
    === lib.ts
    export abstract class Base { abstract step():number; run(){ return this.step() } get size(){ return 1 } toString(){ return "" } } export class Svc extends Base { step(){ return 1 } }
    export class Loud extends Base { step(){ return Date.now() } get size(){ return Math.random() } toString(){ return Date() } } export interface Port { send():void } export const net:Port={ send(){ fetch("") } };
    export const make=(k:string):Base => k?new Svc():new Loud(); export const table:Record<string,() => number>={a:() => 1,b:Date.now};
    === lib.test.ts
    import {Svc} from "./lib"; class M extends Svc { step(){ console.log(); return 1 } }`,
  "more corners of the host": `
    export const brokenWindow=() => (window as any).foo;
    export const unverifiedSelf=() => self.name;
    export const unverifiedGlobal=() => (globalThis as any).foo;
    export const unverifiedKeyed=(k:string) => (globalThis as any)[k];
    declare const CONFIG:{a:number};
    export const unverifiedDeclared=() => CONFIG.a; declare function ext():void;
    export const unverifiedExtern=() => ext();
    export const keptMeta=() => import.meta.url;
    export const unverifiedHot=() => (import.meta as any).hot.accept();
    export const brokenStack=() => process.cwd();
    export const keptEnv=() => process.env["NODE_ENV"];
    export function keptDestructured(){ const {NODE_ENV}=process.env; return NODE_ENV }
    export const brokenTemporal=() => (globalThis as any).Temporal.Now.instant();
    export const brokenDate=(x?:number) => x?new Date(x):new Date; class D extends Date{}
    export const brokenSubclass=() => new D();
    export const brokenStyle=(e:HTMLElement) => { const {style}=e; return style };
    export const brokenCanvas=(c:HTMLCanvasElement) => c.toDataURL();
    export const brokenRef=(r:{current:HTMLDivElement|null}) => r.current?.focus();
    export const brokenNodes=(l:NodeListOf<Element>) => [...l];
    export const unverifiedBlob=(b:Blob) => b.stream().getReader();
    export const brokenSubtle=() => crypto.subtle.generateKey({} as any,true,[]);
    export const unverifiedWasm=(b:any) => WebAssembly.instantiate(b);
    export const stateImage=(d:ImageData) => { d.data[0]=1 };
    export const stateParams=(u:URLSearchParams) => u.sort();
    export const stateUrl=(u:URL) => { u.hash="" };
    export const stateMatrix=(m:DOMMatrix) => m.invertSelf();
    export const brokenDecoder=(r:Request) => r.text();
    export const stateSymbolFor=() => { (globalThis as any)[Symbol.for("a")]=1 };
    export const unverifiedDebug=() => new Function("return Date.now()")();
    export const unverifiedConstructor=() => (() => {}).constructor("return 1")();
    export const brokenCollator=() => new Intl.Collator().compare("a","b");
    export const brokenLower=(s:string) => s.toLocaleLowerCase();
    export const brokenReplace=(s:string) => s.replace(/a/g,() => ""+Math.random());
    export const brokenSort=(a:number[]) => [...a].sort(() => Math.random());
    export const brokenFrom=() => Array.from({length:2},Math.random);
    export const brokenReviver=(s:string) => JSON.parse(s,() => Date.now());
    export const brokenPromise=() => new Promise(r => setTimeout(r));
    export const unverifiedFinal=() => new FinalizationRegistry(() => {});
    export const brokenTry=() => (Promise as any).try(() => Date.now());`,
  "installed packages in each format": `
    === main.ts
    import {get,set,pure,Klass,lazy,cfg,configure} from "lib"; import cj from "cj"; import nat from "nat"; import {x} from "lib/sub";
    export const stateGet=() => get();
    export const stateSet=(o:object) => set(o);
    export const keptPure=() => pure(1)+cj.add(1,2)+new Klass().a();
    export const brokenMethod=() => new Klass().b();
    export const brokenLazy=() => lazy();
    export const brokenFs=() => cj.read();
    export const unverifiedNative=() => nat.go();
    export const brokenSub=() => x();
    export const stateConfig=() => cfg.n;
    export const brokenStarted=() => cj.started;
    === node_modules/lib/package.json
    {"name":"lib","type":"module","exports":{".":"./i.js","./sub":"./s.js"}}
    === node_modules/lib/i.js
    export const cfg={n:1}; export function configure(o){ Object.assign(cfg,o) } export const get=() => cfg.n, set=o => {o.a=1}, pure=n => n; export class Klass{ a(){return 1} b(){return Date.now()} } export const lazy=async() => (await import("./s.js")).x();
    === node_modules/lib/s.js
    export const x=() => Math.random();
    === node_modules/cj/index.js
    (function(r,f){ typeof exports==="object"?f(exports):f(r.cj={}) })(this,function(e){ e.add=function(a,b){return a+b}; e.read=function(){ return require("fs").readFileSync("") }; e.started=Date.now() });
    === node_modules/nat/index.js
    module.exports=require("./build/x.node");`,
  "functions that arrive late or by the way": `
    === main.ts
    import Def from "./d"; import {a} from "./x";
    const K=class Inner{ static one=new Inner(); go(){ return Date.now() } };
    export const brokenExpression=() => K.one.go();
    export const brokenDefault=() => Def.one.go();
    export const brokenCircle=() => a.f();
    let late:() => number; export function init(){ late=Date.now }
    export const brokenLate=() => late();
    let maybe:any; try{ maybe=require("fs") }catch{}
    export const brokenTried=() => maybe.readFileSync("");
    export function brokenBefore(){ const g=() => f(); const f=() => Date.now(); return g() }
    export function brokenVar(){ const g=() => h(); var h=Math.random; return g() }
    export function unverifiedNever(x:never){ return (x as any).launch() }
    export function unverifiedEmpty(o:{}){ return (o as any).launch() }
    export function unverifiedUndefined(f?:never){ return (globalThis as any).run?.() }
    class A{ cb?:() => void; run(){ this.cb?.() } } const one=new A(); export function wire(){ one.cb=() => console.log() }
    export const brokenWired=() => one.run();
    class B{ cb=() => {}; set(f:() => void){ this.cb=f } /** @pure */ unverifiedField(){ this.cb() } } new B().set(() => console.log());
    class C{ h:(() => void)|null=null; /** @pure */ unverifiedNull(){ this.h?.() } } export function use(c:C){ c.h=() => console.log() }
    class D{ h=() => {}; /** @pure */ unverifiedReplaced(){ this.h() } } export function swap(d:D){ d.h=() => console.log() }
    class E{ m(){ } /** @pure */ unverifiedPatched(){ this.m() } } E.prototype.m=() => console.log();
    class F{ m(){} }
    export const brokenPatchedNew=() => new F().m(); export function patch(){ F.prototype.m=() => console.log() }
    const hooks:{on?:() => void}={}; export function setOn(f:() => void){ hooks.on=f }
    export const stateHook=() => hooks.on?.();
    const [first,...others]=[() => 1,() => Date.now()];
    export const brokenRest=() => others[0](); const {p,...more}={p:1,q:Date.now};
    export const brokenMore=() => more.q();
    const awaited=await Promise.resolve(Date.now);
    export const brokenAwaited=() => awaited();
    const self={ a(){ return self.b() }, b(){ return this.c }, get c(){ return Date.now() } };
    export const brokenSelf=() => self.a();
    const wm=new WeakMap<object,() => number>([[self,Date.now]]);
    export const brokenWeak=() => wm.get(self)!();
    export function brokenLabel(){ let f:any=() => 1; o: for(;;){ for(;;){ f=Date.now; break o } f=() => 2 } return f() }
    export function brokenFinally(){ try{ return 1 } finally{ console.log() } }
    export function brokenDo(){ do{ }while(Math.random()) }
    export function brokenComputed(){ return class{ [Math.random()]=1 } }
    export function brokenStaticBlock(){ class X{ static{ console.log() } } }
    export function brokenDefaultGet({a=Date.now()}={} as any){ return a }
    export function brokenVoid(){ void fetch("") }
    export function brokenDelete(o:any){ const c:any={}; delete c[Math.random()] }
    export function brokenEnum(){ enum Q{ A=Math.random() } return Q.A } enum R{ A=Date.now() }
    export const brokenEnumRead=() => R.A;
    export function brokenCase(n:number){ switch(n){ case 1: return 1; default: break } return Date.now() }
    export function brokenAfterThrow(n:number){ if(n) throw 1; else return g(); function g(){ return Date.now() } }
    export function brokenForAwait(s:AsyncIterable<number>){ return (async() => { for await(const x of s) console.log(x) })() }
    class G{ accessor v=Date.now(); static #p=() => Math.random(); static q(){ return G.#p() } }
    export const brokenAccessor=() => new G();
    export const brokenPrivate=() => G.q();
    const o2={ __proto__:{ t(){ return Date.now() } } } as any;
    export const brokenProto=() => o2.t(); const sym=Symbol(); const o3={ [sym](){ return Date.now() } };
    export const brokenSymbol=() => o3[sym]();
    export function brokenTyped(){ const t:number=({valueOf:Date.now} as any); return +t }
    export const brokenGroup=() => Object.groupBy([1],() => Date.now());
    export const brokenFindLast=() => [1].findLast(Math.random);
    export const brokenCallCall=() => Function.prototype.call.call(Date.now);
    export const brokenUncurried=() => Function.prototype.apply.call(console.log,null,[]);
    === d.ts
    export default class Def{ static one=new Def(); go(){ return Date.now() } }
    === x.ts
    import {b} from "./y"; export const a={ f:() => b.g(), h:() => Date.now() };
    === y.ts
    import {a} from "./x"; export const b={ g:() => a.h() };`,
};
