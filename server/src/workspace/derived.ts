/**
 * Values that record what they read. A value is forgotten when one of its inputs changes, so nobody
 * keeps a list of what depends on what by hand.
 */
export class Derived<Value> {
  private readonly entries = new Map<string, { value: Value; inputs: readonly string[] }>();
  private readonly readers = new Map<string, Set<string>>();

  /** `compute` must tell `read` the name of every input that it looks at, present or not. */
  get(key: string, compute: (read: (input: string) => void) => Value): Value {
    let entry = this.entries.get(key);
    if (!entry) {
      const inputs = new Set<string>();
      entry = { value: compute((input) => inputs.add(input)), inputs: [...inputs] };
      this.entries.set(key, entry);
      for (const input of inputs) {
        this.readers.set(input, (this.readers.get(input) ?? new Set<string>()).add(key));
      }
    }
    return entry.value;
  }

  /** Forgets the values that read any of these inputs, and returns their keys. */
  invalidate(inputs: Iterable<string>): Set<string> {
    const keys = new Set([...inputs].flatMap((input) => [...(this.readers.get(input) ?? [])]));
    for (const key of keys) this.forget(key);
    return keys;
  }

  forget(key: string): void {
    for (const input of this.entries.get(key)?.inputs ?? []) {
      const readers = this.readers.get(input)!;
      readers.delete(key);
      if (readers.size === 0) this.readers.delete(input);
    }
    this.entries.delete(key);
  }

  clear(): void {
    this.entries.clear();
    this.readers.clear();
  }
}
