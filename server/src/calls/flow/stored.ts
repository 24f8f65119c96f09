/** What the fields hold of an object that was made elsewhere. */
import ts from "typescript";
import { declarationsOf, isShared } from "../code/scopes";
import { isTestFile, refOf, sourceOf } from "../code/source";
import { isAssignment, operandsOf, unwrap } from "../code/syntax";
import { typeOfMember } from "./declared";
import { evaluate } from "./expressions";
import { apart } from "./functions";
import { force } from "./instances";
import { isPublic } from "./look-up";
import type { Run } from "./run";
import { owned } from "./steps";
import {
  ITEM,
  NOTHING,
  opaque,
  type Opaque,
  type Owner,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

/** What a field's initialiser, or an assignment to it, puts there. */
export function storedIn(run: Run, node: ts.Node, self: Opaque): Value {
  if (ts.isParameter(node))
    return owned(typeOfMember(run.world, [self], node.name.getText()), { owner: self.owner });
  const written = isAssignment(node)
    ? node.right
    : ts.isShorthandPropertyAssignment(node)
      ? node.name
      : (node as ts.PropertyDeclaration).initializer;
  if (!written) return NOTHING;
  const key = `stored ${refOf(node)} ${self.key}`;
  if (!run.memo.has(key)) {
    run.memo.set(key, NOTHING);
    run.memo.set(
      key,
      adopt(
        run,
        apart(run, key, [self], () => evaluate(run, written)),
        self.owner,
      ),
    );
  }
  return run.memo.get(key)!;
}

/** Whether code outside a class seems to assign this field of it, or this method of its prototype. */
export function isReplaced({ world }: Run, node: ts.Node, name: string): boolean {
  const { code } = world;
  const { Private, Readonly } = ts.ModifierFlags;
  const { parent } = node;
  if (!ts.isClassLike(parent) || !parent.name) return false;
  if (ts.getCombinedModifierFlags(node as ts.Declaration) & (Private | Readonly)) return false;
  const home = sourceOf(node).id;
  const writers = code.filesThat("sets", name).filter((file) => !isTestFile(file));
  const users = writers.length > 0 ? [home, ...code.filesThat("names", parent.name.text)] : [];
  const near = writers.filter((file) => users.includes(file));
  if (ts.isPropertyDeclaration(node)) return near.length > 0;
  return near.some((file) =>
    code.source(file)!.text.includes(`${parent.name!.text}.prototype.${name}`),
  );
}

/** The objects of modules that a field is plainly given, as in `options = DEFAULTS`. */
export function lentTo(run: Run, node: ts.Node): Value {
  const lent = (written: ts.Node | undefined): Value => {
    const value = written && unwrap(written);
    if (!value) return NOTHING;
    if (ts.isConditionalExpression(value)) return unionOf([value.whenTrue, value.whenFalse], lent);
    if (ts.isBinaryExpression(value)) return unionOf(operandsOf(value), lent);
    let root = value;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const declaration = ts.isIdentifier(root) ? declarationsOf(root).at(0) : undefined;
    if (!declaration || !isShared(declaration)) return NOTHING;
    const found = force(
      run,
      apart(run, "lent", undefined, () => evaluate(run, value, true)),
    );
    return found.filter((atom) => atom.kind === "thing" && atom.link && !atom.code);
  };
  return lent(isAssignment(node) ? node.right : (node as ts.PropertyDeclaration).initializer);
}

/** Objects that were made earlier, by other code, are not this function's own. */
export function adopt(run: Run, value: Value, owner: Owner | undefined): Value {
  const things = new Set(value);
  for (const thing of things) {
    if (thing.kind !== "thing" || thing.owner) continue;
    thing.owner = owner;
    for (const [name, { now }] of run.heap.fieldsOf(thing))
      if (isPublic(name)) now.forEach((each) => things.add(each));
    // Other code may have filled it since.
    const isEmpty = ![...thing.fields].some(([name, { now }]) => isPublic(name) && now.length > 0);
    if (isEmpty && /^(?:Array|Set|Map)$/.test(thing.shape))
      run.heap.add(thing, ITEM, owned(UNKNOWN, { owner }));
  }
  return unionOf(value, (atom) =>
    atom.kind === "opaque" && !atom.owner ? [opaque({ ...atom, owner })] : [atom],
  );
}
