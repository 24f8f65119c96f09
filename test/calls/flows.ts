/** Verdicts that depend on when code runs, and on which members it can reach. Each name gives its own. */
export const FLOWS = {
  "members by a computed name": `
    class Base { get at() { return Date.now(); } }
    class Row extends Base { id = 1; stamp() { return Math.random(); } }
    const pick = (row: any, key: string) => row[key], all = (row: object) => Object.values(row);
    export const brokenTyped = (row: Row, key: keyof Row) => row[key];
    export const brokenMade = (key: string) => pick(new Row(), key);
    export const keptValues = (row: Row) => Object.values(row);
    export const keptThroughHelper = () => all(new Row());
    export const keptSpread = (row: Row) => JSON.stringify({ ...row });
    export const keptNamed = () => new Row()["id"];`,
  "code that runs later": `
    const later = async (f: () => void) => { await 0; f(); };
    export function brokenAssignedAfter() { let f = () => 0; const p = later(() => f()); f = () => Date.now(); return p; }
    export async function keptAwaitedFirst() { let f = () => 0; await later(() => f()); f = () => Date.now(); }
    export function keptCopiedBefore(xs: number[]) { xs = [...xs]; return Promise.resolve().then(() => xs.sort()); }
    export function keptOwnVariable(xs: number[]) { return (async () => { let ys = [...xs]; ys.sort(); ys = xs; })(); }`,
  "a write that may be skipped": `
    function box(xs: number[], copies: boolean) { const b = { xs }; if (!copies) return b; b.xs = [...xs]; return b; }
    function copy(xs?: number[]) { if (!xs) return { xs: [] }; const b = { xs }; b.xs = [...xs]; return b; }
    export const stateEarlyReturn = (xs: number[]) => box(xs, false).xs.sort();
    export const keptMadeAfterReturn = (xs: number[]) => copy(xs).xs.sort();`,
  "what is put into parsed data": `
    const settings = JSON.parse("{}"); settings.now = () => Date.now();
    export const brokenAtLoad = () => settings.now();
    export function stateLent(text: string, xs: number[]) { const o = JSON.parse(text); o.xs = xs; o.xs.sort(); }
    export function keptOtherMember(text: string, xs: number[]) { const o = JSON.parse(text); o.xs = xs; o.ys.sort(); }`,
};
