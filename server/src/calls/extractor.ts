/** Builds the call graph outward from the labelled code, and keeps what an edit cannot have changed. */
import { readCache, writeCache } from "../files/cache";
import { GraphBuilder } from "./graph";
import { type Heading, Knowledge } from "./knowledge";
import { Interruption, type Saved } from "./results";
import type { CallGraph, CallRequest, ModuleSource } from "./types";

interface Stored {
  readonly results: Saved;
  readonly index: [id: string, entry: readonly [state: string, words: readonly string[]]][];
}

/** A result that so many requests have not wanted is forgotten. */
const KEPT_FOR_REQUESTS = 100;
const ABANDONED = new Interruption();

export class CallExtractor {
  private readonly modules = new Map<string, ModuleSource>();
  private knowledge?: Knowledge;
  /** What every result depends on. */
  private settings = "";
  private cacheKey?: unknown;
  /** Whether the last request came to its end, and was for every promise. */
  private isComplete = false;

  /** Without `savesAtOnce`, results reach the disk only when `save` is called. */
  constructor(private readonly savesAtOnce = true) {}

  extract(request: CallRequest): CallGraph {
    return this.answer(request);
  }

  /** Asks before each piece of work, and gives undefined if it stops. */
  extractUnless(isAbandoned: () => boolean, request: CallRequest): CallGraph | undefined {
    try {
      return this.answer(request, () => {
        if (isAbandoned()) throw ABANDONED;
      });
    } catch (error) {
      if (error === ABANDONED) return undefined;
      throw error;
    }
  }

  private answer(request: CallRequest, beforeWork?: () => void): CallGraph {
    const {
      wholeModules,
      taggedModules,
      askedModules = [],
      functionModules = [],
      latent = false,
    } = request;
    this.isComplete = false;
    const knowledge = this.update(request);
    knowledge.results.advance(beforeWork);
    const contentsOf = (ids: readonly string[]) =>
      [...new Set(ids)]
        .sort()
        .flatMap((id) => (this.modules.has(id) ? knowledge.contentsOf(id) : []));
    const whole = contentsOf([...wholeModules, ...askedModules]);
    const tagged = contentsOf(taggedModules);
    const starts = [
      ...whole.flatMap(({ headings }) => headings),
      ...contentsOf(functionModules).flatMap(({ headings }) => headings.slice(1)),
      ...tagged.flatMap(({ headings }) => headings.filter(isTagged)),
    ];
    const keys = starts.map(({ id, file }) => `${file}\0${id.slice(file.length + 1)}`);
    const functions = new GraphBuilder(knowledge, latent).build(keys);
    const problems = [...new Set([...tagged, ...whole])].flatMap((each) => each.problems);
    this.isComplete = !request.isPartial;
    if (this.isComplete) knowledge.results.sweep(KEPT_FOR_REQUESTS);
    const installed = knowledge.code.installedImports();
    if (this.savesAtOnce) this.save();
    return { functions, problems, installed };
  }

  /** Keeps on disk what the last request used, if it asked for that and anything is new. */
  save(): void {
    const { knowledge, cacheKey } = this;
    if (!cacheKey || !this.isComplete || !knowledge?.results.learned) return;
    const stored: Stored = {
      results: knowledge.results.save(),
      index: [...knowledge.code.index.files],
    };
    writeCache(cacheKey, stored);
  }

  private update(request: CallRequest): Knowledge {
    const { root, tagNames, followPackages = false, cacheKey, removed } = request;
    for (const id of removed) this.modules.delete(id);
    for (const module of request.changed) this.modules.set(module.id, module);
    const settings = JSON.stringify([root, tagNames.toSorted(), followPackages]);
    let { knowledge } = this;
    if (knowledge && settings === this.settings) knowledge.code.update(request);
    else {
      knowledge = this.knowledge = new Knowledge(root, tagNames, followPackages);
      this.settings = settings;
      this.cacheKey = cacheKey && ["calls", cacheKey, settings];
      const stored = this.cacheKey ? (readCache(this.cacheKey) as Stored | undefined) : undefined;
      if (stored) knowledge.results.load(stored.results);
      for (const [id, entry] of stored?.index ?? []) knowledge.code.index.set(id, ...entry);
      knowledge.code.update({ changed: [...this.modules.values()], removed: [] });
    }
    return knowledge;
  }
}

function isTagged({ tags, classTags }: Heading): boolean {
  return tags.length > 0 || classTags.length > 0;
}
