import { readCache, writeCache } from "../files/cache";
import { releaseOptimiser } from "../files/optimiser";
import { bindingsOf } from "../syntax/bindings/bindings";
import type { Bindings } from "../syntax/bindings/types";
import type { CacheKey } from "./fact-store";

type Entry = readonly [version: string, bindings?: Bindings | null];

/** Makes a file's bindings when they are first asked for, and keeps them while its text is the same. */
export class BindingStore {
  private known?: Map<string, Entry>;
  private learned = false;

  constructor(private readonly cacheKey: CacheKey) {}

  /** `text` is called only if the bindings of this version are not known. */
  get(id: string, version: string, text: () => string): Bindings | undefined {
    this.known ??= new Map(
      this.cacheKey && (readCache(["bindings", this.cacheKey]) as [string, Entry][]),
    );
    let entry = this.known.get(id);
    if (entry?.[0] !== version) {
      releaseOptimiser();
      this.known.set(id, (entry = [version, bindingsOf(id, text())]));
      this.learned = true;
    }
    return entry[1] ?? undefined;
  }

  /** `isSaved` tells the versions that a later run can meet from those of an editor's text. */
  save(isSaved: (id: string, version: string) => boolean): void {
    if (!this.cacheKey || !this.learned) return;
    this.learned = false;
    const entries = [...this.known!].filter(([id, [version]]) => isSaved(id, version));
    writeCache(["bindings", this.cacheKey], entries);
  }
}
