/** Every question that call analysis asks of the code, each answered once and kept. */
import { causeOf } from "../files/errors";
import { FILE_START } from "../files/text";
import { anchorOf } from "./code/anchors";
import { Codebase } from "./code/codebase";
import { findExport, type Origin } from "./code/exports";
import { nameNodeOf } from "./code/names";
import { outlineOf } from "./code/outline";
import type { Meaning } from "./code/scopes";
import type { Ref } from "./code/source";
import { traitsOf } from "./code/traits";
import { factsOf } from "./flow/facts";
import { findOverrides, forkNamed, MAX_NEAR } from "./flow/implementations";
import type { Mode } from "./flow/run";
import { analyseVariable } from "./flow/shared";
import { findSubtypes, findSubtypesIn } from "./flow/subtypes";
import type { Conduct, Override, Summary, UnitKey, World } from "./flow/summary";
import { analyseUnit } from "./flow/units";
import { type Use, usersOf, usesIn } from "./flow/uses";
import { opaque } from "./flow/values";
import { stateIdOf } from "./flow/declarations";
import { Interruption, Results } from "./results";
import type { CallGraph, FunctionNode } from "./types";

export type Heading = Omit<FunctionNode, "calls" | "unresolved">;

/** The functions of one file. */
export interface Contents {
  readonly headings: readonly Heading[];
  readonly problems: CallGraph["problems"];
}

function faceOf(value: unknown): unknown {
  return (value as Summary | undefined)?.conduct ?? value;
}

function unknown(reason: string): Conduct {
  return { steps: [], things: [], result: [opaque({ reason })] };
}

export class Knowledge implements World {
  readonly code: Codebase;
  readonly results = new Results({
    input: (key) => this.code.stateOf(key),
    compute: (key) => this.compute(key),
    faceOf,
    factsOf(value) {
      const face = faceOf(value) as Conduct | undefined;
      return face?.steps ? factsOf(face) : [JSON.stringify(face)];
    },
    isCostly: (key) => key.startsWith("summary"),
  });

  constructor(root: string, tagNames: readonly string[], followPackages: boolean) {
    this.code = new Codebase(root, new Set(tagNames), followPackages, (key) =>
      this.results.read(key),
    );
  }

  contentsOf(file: string): Contents {
    return this.results.get(`contents\0${file}`)!;
  }

  analysisOf(unit: UnitKey, mode: Exclude<Mode, "variable">): Summary {
    return this.results.get(`${mode}\0${unit}`)!;
  }

  usersOf(holder: Ref): readonly string[] {
    return this.results.get(`users\0${holder}`) ?? [];
  }

  usesIn(holder: Ref, file: string): readonly Use[] {
    return this.results.get(`uses\0${holder}\0${file}`) ?? [];
  }

  stateIdOf(holder: Ref): string | undefined {
    return this.results.get(`name\0${holder}`) ?? undefined;
  }

  conductOf(unit: UnitKey): ReturnType<World["conductOf"]> {
    const { value, circle } = this.results.ask(`summary\0${unit}`);
    return { conduct: (value as Summary | undefined)?.conduct, circle };
  }

  once<Value>(key: string | object, compute: () => Value): Value {
    return this.results.once(key, compute);
  }

  valueOf(variable: Ref): Conduct | undefined {
    const { value, circle } = this.results.ask(`variable\0${variable}`);
    return circle === "cut" ? unknown("it is defined in terms of itself") : (value as Conduct);
  }

  exportOf(file: string, name: string, meaning: Meaning): Origin | undefined {
    return this.results.get(`export\0${file}\0${name}\0${meaning}`) ?? undefined;
  }

  subtypesOf(type: Ref, member: string, withTests: boolean): readonly Ref[] {
    return this.results.get(`subtypes\0${type}\0${member}\0${withTests}`) ?? [];
  }

  subtypesIn(type: Ref, member: string, file: string): readonly Ref[] {
    return this.results.get(`subtypesIn\0${type}\0${member}\0${file}`) ?? [];
  }

  overridesOf(type: Ref, member: string, withTests: boolean): readonly Override[] {
    return this.results.get(`overrides\0${type}\0${member}\0${withTests}`) ?? [];
  }

  isWide(type: Ref, member: string, withTests: boolean): boolean {
    return this.results.get(`wide\0${type}\0${member}\0${withTests}`) === true;
  }

  /** Of a unit that is in no file's contents. */
  headingOf(unit: UnitKey): Heading {
    return this.results.get(`heading\0${unit}`)!;
  }

  private compute(key: string): unknown {
    const [question, file, name, detail, more] = key.split("\0");
    const source = this.code.source(file);
    const ref = `${file}\0${name}`;
    // A question about code that is gone is asked only to learn that its answer has changed.
    if (
      !source ||
      (/^(?:variable|subtypes|subtypesIn|overrides|wide|users|uses|name)$/.test(question) &&
        !source.has(ref))
    )
      return null;
    switch (question) {
      case "contents":
        return this.listContents(file);
      case "export":
        return findExport(this, source, name, detail as Meaning) ?? null;
      case "subtypes":
        return findSubtypes(this, ref, detail, more === "true");
      case "subtypesIn":
        return findSubtypesIn(this, ref, detail, more);
      case "overrides":
        return findOverrides(this, ref, detail, more === "true");
      case "wide":
        return this.overridesOf(ref, detail, more === "true").length > MAX_NEAR;
      case "users":
        return usersOf(this, ref);
      case "uses":
        return usesIn(this, ref, detail);
      case "name":
        return stateIdOf(source.nodeAt(ref));
      case "variable":
        try {
          return analyseVariable(this, ref);
        } catch (error) {
          if (error instanceof Interruption) throw error;
          return unknown(causeOf(error));
        }
    }
    const fork = forkNamed(source, name);
    if (fork && question === "heading") {
      const span = source.spanOf(nameNodeOf(fork));
      return { id: fork.id, file, ...span, tags: [], classTags: [], bodiless: true, isFork: true };
    }
    // All that it does is known without a look at any argument.
    if (fork && question === "summary") return { findings: [] };
    const unit = fork ?? outlineOf(source).byId.get(`${file}#${name}`);
    return unit ? analyseUnit(this, unit, question as Mode) : { findings: [] };
  }

  private listContents(file: string): Contents {
    const source = this.code.source(file)!;
    const outline = outlineOf(source);
    const headings = outline.units.map((unit): Heading => {
      const { id, tags, classTags } = unit;
      const span = unit.kind === "module" ? FILE_START : source.spanOf(nameNodeOf(unit));
      return { id, file, ...span, tags, classTags, ...anchorOf(unit, outline), ...traitsOf(unit) };
    });
    const problems = outline.misplaced.map((problem) => ({ ...problem, file }));
    const message = `The calls in this file cannot be followed: ${source.unreadable}.`;
    if (source.unreadable) problems.push({ ...FILE_START, file, code: "unreadable", message });
    return { headings, problems };
  }
}
