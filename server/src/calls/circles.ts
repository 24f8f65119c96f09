/**
 * Results that depend on one another. What they come to must not show which was asked for first, or a
 * cached result would differ from a fresh one. So while a circle is being found, its members learn
 * nothing of each other. Once it is closed, they are computed again in the order of their keys.
 */

export interface Answer {
  readonly value?: unknown;
  /** `open`: the value is that of the last round, if there was one. `cut`: there will be none. */
  readonly circle?: "open" | "cut";
}

export interface Member {
  readonly key: string;
  value?: unknown;
  state: string;
  /** It has asked for a result that is not finished. */
  isCircular?: true;
  /** What its last computation in a circle was told of each member. */
  told?: Map<Member, string>;
}

export interface Habits {
  /** Whether it is too costly to be computed again and again in a large circle. */
  readonly isCostly: (key: string) => boolean;
  /** What a result says, in any order. A circle is at rest when a round adds nothing. */
  readonly factsOf: (value: unknown) => Iterable<string>;
}

export const UNANSWERED: Answer = { circle: "open" };
const CUT: Answer = { circle: "cut" };

/** Values are bounded, so few circles need as many. */
const MAX_ROUNDS = 12;
/** With more costly members than this, those do not see one another. */
const MAX_COSTLY = 5;

/** A circle that does not come to rest goes on with less: no costly member is seen, and then none. */
const SIGHTS = ["all", "cheap", "none"] as const;

export class Circle<Task extends Member> {
  readonly size: number;
  /** The last value of each member that said anything new, and all that its values have said. */
  private readonly shown = new Map<Member, { value: unknown; state: string; facts: Set<string> }>();
  private readonly order: readonly Task[];
  private sight: number;
  private round = 0;
  private place = 0;
  private told = new Map<Member, string>();

  constructor(
    members: readonly Task[],
    private readonly habits: Habits,
  ) {
    const { isCostly } = habits;
    const rank = ({ key }: Member): string => `${Number(isCostly(key))}${key}`;
    this.order = members.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
    this.size = members.length;
    this.sight = members.filter(({ key }) => isCostly(key)).length > MAX_COSTLY ? 1 : 0;
    // One that asks only for itself has had its first round.
    const [only] = members;
    if (this.size > 1) return;
    only.told = new Map([[only, ""]]);
    this.show(only);
  }

  /** What the member that is being computed may know of another unfinished task. */
  answer(other: Member): Answer {
    const state = this.stateOf(other);
    this.told.set(other, state);
    return state === "cut" ? CUT : { circle: "open", value: this.shown.get(other)?.value };
  }

  /** Goes round until nothing changes, or a round has found new members. It can be interrupted. */
  solve(compute: (member: Task) => void, hasGrown: () => boolean): void {
    const { order } = this;
    for (;;) {
      for (; this.place < order.length; this.place++) {
        const member = order[this.place];
        if (this.isBehind(member)) {
          this.told = new Map();
          compute(member);
          member.told = this.told;
        }
        this.show(member);
      }
      if (hasGrown() || !order.some((member) => this.isBehind(member))) return;
      this.place = 0;
      if (++this.round % MAX_ROUNDS === 0) this.sight++;
    }
  }

  private show(member: Member): void {
    const { value, state } = member;
    const before = this.shown.get(member);
    if (before?.state === state) return;
    const facts = before?.facts ?? new Set();
    const known = facts.size;
    for (const fact of this.habits.factsOf(value)) facts.add(fact);
    if (!before || facts.size > known) this.shown.set(member, { value, state, facts });
  }

  private stateOf(other: Member): string {
    const sight = SIGHTS[this.sight];
    if (sight === "none" || (sight === "cheap" && this.habits.isCostly(other.key))) return "cut";
    return this.shown.get(other)?.state ?? "";
  }

  private isBehind({ told }: Member): boolean {
    return !told || [...told].some(([other, state]) => this.stateOf(other) !== state);
  }
}
