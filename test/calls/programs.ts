/** Programs in the styles of real code. Some make calls that no edge can stand for. */
export const PROGRAMS = {
  services: `
    === main.ts
    import { Cart } from "./cart"; import { Flat, Memory, Tiered } from "./adapters";
    export async function subject() {
      const cart = new Cart(new Memory(), new Tiered());
      await cart.add("tea", 3); await cart.add("pot", 40);
      return [cart.total, \`\${cart}\`, Cart.empty(new Flat()).total];
    }
    === ports.ts
    export interface Store { put(key: string, price: number): Promise<void>; prices(): number[] }
    export abstract class Tax { abstract rate(n: number): number; on(n: number) { return n * this.rate(n); } }
    === adapters.ts
    import { Tax, type Store } from "./ports";
    export class Memory implements Store {
      private rows = new Map<string, number>();
      async put(key: string, price: number) { this.rows.set(key, price); }
      prices() { return [...this.rows.values()]; }
    }
    export class Remote implements Store { async put() {} prices() { return []; } }
    export class Flat extends Tax { rate() { return 0.2; } }
    export class Tiered extends Flat { rate(n = 0) { return n > 10 ? super.rate() : 0; } }
    === cart.ts
    import { Memory } from "./adapters"; import type { Store, Tax } from "./ports";
    const sum = (a: number, b: number) => a + b;
    function check(price: number) { if (price < 0) fail(); }
    function fail() { throw new RangeError("price"); }
    export class Cart {
      static empty(tax: Tax) { return new Cart(new Memory(), tax); }
      constructor(private store: Store, private tax: Tax) {}
      async add(key: string, price: number) { check(price); await this.store.put(key, price); }
      get total() { const net = this.store.prices().reduce(sum, 0); return net + this.tax.on(net); }
      toString() { return this.total.toFixed(2); }
    }`,
  components: `
    === main.tsx
    import * as ui from "./ui"; import { useList } from "./hooks";
    const title = (text: string) => text.toUpperCase();
    function Page() {
      const { items, add } = useList();
      add("a");
      return <ui.Card title={title("list")}>{items.map((item) => <ui.Row item={item} />)}</ui.Card>;
    }
    export function subject() { return <Page />; }
    === hooks.ts
    const fresh = (): string[] => [];
    const trim = (text: string) => text.trim();
    export function useList() { const items = fresh(); return { items, add: (x: string) => items.push(trim(x)) }; }
    === ui.tsx
    const classes = (...names: string[]) => names.join(" ");
    const Empty = () => <i />;
    export const Row = ({ item }: { item: string }) => (item ? <li className={classes("row")} /> : <Empty />);
    export class Card {
      constructor(readonly props: any) {}
      heading() { return <h1 className={classes("title")} />; }
      render() { return <div>{this.heading()}</div>; }
    }`,
  interpreter: `
    === main.js
    const { parse } = require("./parse"); const evaluate = require("./evaluate");
    exports.subject = function () { return evaluate(parse("+ 1 * 2 3")); };
    === parse.js
    function Reader(text) { this.words = split(text); }
    Reader.prototype.next = function () { return this.words.shift(); };
    function split(text) { return text.split(" "); }
    function term(reader) {
      const word = reader.next();
      return isNaN(word) ? { op: word, args: [term(reader), term(reader)] } : { value: +word };
    }
    exports.parse = (text) => term(new Reader(text));
    === evaluate.js
    const operators = { "+": (a, b) => a + b, "*": (a, b) => a * b, "-": (a, b) => a - b };
    function evaluate(node) { return node.op ? operators[node.op](...node.args.map(evaluate)) : node.value; }
    module.exports = evaluate;`,
  events: `
    === main.ts
    class Bus {
      private listeners = new Map<string, () => void>();
      on(name: string, listener: () => void) { this.listeners.set(name, listener); }
      emit(name: string) { this.listeners.get(name)!(); }
    }
    const bus = new Bus();
    const pipe = (...steps: ((n: number) => number)[]) => (n: number) => steps.reduce((x, f) => f(x), n);
    const double = (n: number) => 2 * n, halve = (n: number) => n / 2;
    const scale = pipe(double, halve);
    function saved() { scale(1); }
    function wire() { bus.on("save", saved); }
    const handler = { get: () => double(1) };
    const settings = new Proxy({} as { size: number }, handler);
    export function subject() { wire(); bus.emit("save"); return settings.size; }`,
};
