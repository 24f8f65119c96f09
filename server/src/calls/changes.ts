/** Whether any code changes what a function reads from a module's object. */
import { isHeld } from "./flow/lending";
import type { Effect, Kept, PackedThing, State, Summary, UnitKey } from "./flow/summary";
import type { Use } from "./flow/uses";
import { ANY, FROZEN, type Link, link } from "./flow/values";
import type { Knowledge } from "./knowledge";

/**
 * `indirectly`: by a function that it is handed to, so the variable's value does not show what is put
 * there. `unknown`: the object is handed to too many places to look in them all.
 */
export type Change = "changed" | "indirectly" | "unchanged" | "unknown";

/** How many files are looked in for the other names of an object, for one read. */
const MAX_FILES = 24;

export class Changes {
  private readonly answers = new Map<string, Change>();
  private readonly reached = new Map<string, ReadonlySet<string>>();

  constructor(private readonly knowledge: Knowledge) {}

  of(read: Effect): Change {
    const { reads, member, parts, isBlind } = read.state!;
    const key = `${reads} ${member} ${parts?.join()} ${isBlind}`;
    if (!this.answers.has(key)) this.answers.set(key, this.search(read));
    return this.answers.get(key)!;
  }

  /**
   * Follows the object to the variables and fields that keep it, and to the functions that give it
   * out. Stops at the first writer, and asks the cheaper questions first.
   */
  private search({ to: id, state }: Effect): Change {
    const { knowledge } = this;
    const { reads: variable, member, parts } = state!;
    const holders = new Set([variable!]);
    const keepers = new Set<string | undefined>();
    const leadsThere = (from: Link): boolean => {
      const reached = this.reachOf(from);
      return (
        parts?.some((part) => reached.has(link(variable!, part).key)) ?? reached.has(variable!)
      );
    };
    const changes = ({ to, state: write }: Effect): boolean => {
      if (!write || write.reads || (state!.isBlind && write.parts)) return false;
      if (member !== ANY && write.member !== ANY && write.member !== member) return false;
      // What a variable is given later is known there only by its type.
      if (to !== id) return !!write.isBlind && keepers.has(to);
      if (!parts || !write.parts || write.writes !== variable) return true;
      return parts.some((part) => write.parts!.includes(part));
    };
    const follow = (kept: readonly Kept[] = []): void => {
      for (const [holder, held] of kept) {
        if (!leadsThere(held)) continue;
        holders.add(holder);
        keepers.add(knowledge.stateIdOf(holder));
      }
    };
    const writesIn = ({ findings, conduct, kept }: Summary): boolean => {
      follow(kept);
      return findings.some(changes) || !!conduct?.effects?.some(changes);
    };

    const isSealed = (!!parts || !state!.isBlind) && this.isSealed(state!);
    const suspects = new Set<UnitKey>();
    let allowed = MAX_FILES;
    for (const holder of holders) {
      const files = knowledge.usersOf(holder);
      if (holder !== variable && (allowed -= files.length) < 0)
        return this.isChangeable(state!) ? "unknown" : "unchanged";
      const usesIn = (file: string): readonly Use[] => knowledge.usesIn(holder, file);
      if (files.some((file) => usesIn(file).some(({ writes }) => writes.some(changes))))
        return "changed";
      const uses = files.flatMap(usesIn);
      if (isSealed) return "unchanged";
      for (const { kept } of uses) follow(kept);
      const units = uses.flatMap(({ unit, escapes }) => (escapes.some(leadsThere) ? unit : []));
      const fresh = units.filter((unit) => suspects.size < suspects.add(unit).size);
      if (fresh.some((unit) => writesIn(knowledge.analysisOf(unit, "summary"))))
        return "indirectly";
      for (const unit of fresh) {
        const { passive, idle, lends } = knowledge.analysisOf(unit, "summary");
        if (lends?.links.some(leadsThere)) holders.add(lends.by);
        if (passive && !idle) continue;
        if (writesIn(knowledge.analysisOf(unit, idle ? "latent" : "remote"))) return "indirectly";
      }
    }
    return "unchanged";
  }

  /** Code, or an object that is frozen or `as const`: only a write that names it is looked for. */
  private isSealed(read: State): boolean {
    const isConstant = this.knowledge.valueOf(read.reads!)?.isConstant;
    return this.partsOf(read).every(({ shape, fields, code }) =>
      /^(?:Object|Array)$/.test(shape)
        ? isConstant || fields.some(([name]) => name === FROZEN)
        : code,
    );
  }

  /** Whether it is a container, or any code assigns a member by the name of one that is read. */
  private isChangeable(read: State): boolean {
    const isSet = ([name]: PackedThing["fields"][number]): boolean =>
      [ANY, name].includes(read.member) && this.knowledge.code.filesThat("sets", name).length > 0;
    return this.partsOf(read).some(
      ({ shape, fields }) => /^(?:Array|Map|Set)$/.test(shape) || fields.some(isSet),
    );
  }

  private partsOf({ reads, parts }: State): readonly PackedThing[] {
    const things = this.knowledge.valueOf(reads!)?.things ?? [];
    return parts?.flatMap((part) => things.at(part) ?? []) ?? things;
  }

  /** The keys of the links to all that can be reached from one, and the variables that those are in. */
  private reachOf(start: Link): ReadonlySet<string> {
    let reached = this.reached.get(start.key);
    if (!reached) {
      const links = new Map([[start.key, start]]);
      for (const { ref, index } of links.values()) {
        const conduct = this.knowledge.valueOf(ref);
        const fields = index === undefined ? undefined : conduct?.things.at(index)?.fields;
        const held = fields?.flatMap(([name, value]) => (isHeld(name) ? value : []));
        for (const atom of held ?? conduct?.result ?? []) {
          const next = typeof atom === "number" ? link(ref, -1 - atom) : atom;
          if ("kind" in next && next.kind === "link") links.set(next.key, next);
        }
      }
      reached = new Set([...links.values()].flatMap(({ key, ref }) => [key, ref]));
      this.reached.set(start.key, reached);
    }
    return reached;
  }
}
