/** An element is taken for a call of its component. */
import ts from "typescript";
import { call, construct, invoke } from "./calls";
import { evaluate } from "./expressions";
import { force } from "./instances";
import { has } from "./look-up";
import type { Run } from "./run";
import { DATA, NO_ARGUMENTS, NOTHING, PRIMITIVE, unionOf, type Value } from "./values";
import { copyInto } from "./writes";

const LIFECYCLE = ["render", "componentDidMount", "componentDidUpdate", "componentWillUnmount"];

export function evaluateJsx(
  run: Run,
  node: ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment,
): Value {
  const valueOf = (part: ts.Node | undefined): Value => {
    const expression = part && ts.isJsxExpression(part) ? part.expression : part;
    const value = expression ? evaluate(run, expression) : PRIMITIVE;
    for (const atom of value) {
      if (atom.kind === "thing" && atom.code && !run.position.away && !run.idle.has(atom))
        run.idle.set(atom, expression!);
    }
    return value;
  };
  const opening = ts.isJsxElement(node)
    ? node.openingElement
    : ts.isJsxFragment(node)
      ? undefined
      : node;
  const props = run.make("Object", "", node);
  for (const attribute of opening?.attributes.properties ?? []) {
    if (ts.isJsxSpreadAttribute(attribute))
      copyInto(run, props, valueOf(attribute.expression), "maybe");
    else run.heap.add(props, attribute.name.getText(), valueOf(attribute.initializer));
  }
  if (!ts.isJsxSelfClosingElement(node))
    run.heap.add(props, "children", unionOf(node.children, valueOf));
  const tag = opening?.tagName;
  if (!tag || ts.isJsxNamespacedName(tag) || (ts.isIdentifier(tag) && /^[a-z]|-/.test(tag.text)))
    return DATA;

  const components = force(run, evaluate(run, tag, true));
  const classes = components.filter(
    (atom) => atom.kind === "thing" && atom.code && ts.isClassLike(atom.code),
  );
  const args = { list: [[props]], nodes: [opening.attributes] };
  run.at(tag);
  call(
    run,
    components.filter((atom) => !classes.includes(atom)),
    NOTHING,
    args,
  );
  const instances = construct(run, classes, args);
  for (const instance of instances)
    if (instance.kind === "thing") run.heap.add(instance, "props", [props]);
  for (const name of LIFECYCLE) {
    const own = instances.filter((each) => each.kind === "thing" && has(run, each, name));
    invoke(run, own, name, NO_ARGUMENTS, true);
  }
  return DATA;
}
