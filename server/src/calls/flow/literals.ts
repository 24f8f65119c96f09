/** What an object literal makes. */
import ts from "typescript";
import { hasBody } from "../code/syntax";
import { evaluate } from "./expressions";
import { defineMethod } from "./functions";
import { keysOf } from "./patterns";
import { disturbPlaces, placing } from "./places";
import type { Run } from "./run";
import { ANY, COPIED, NOTHING, OVERLAID, type Value } from "./values";
import { copyInto } from "./writes";

export function evaluateObject(run: Run, node: ts.ObjectLiteralExpression): Value {
  const object = run.make("Object", "", node);
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const value = evaluate(run, property.expression);
      run.at(property.expression);
      disturbPlaces(run, object, COPIED, value);
      copyInto(run, object, value, "spread");
    } else if (hasBody(property)) defineMethod(run, object, property);
    else {
      const names = keysOf(run, property.name);
      const value = evaluate(
        run,
        ts.isPropertyAssignment(property) ? property.initializer : property.name,
      );
      const place =
        names[0] === ANY && ts.isComputedPropertyName(property.name)
          ? placing(run, [object], property.name.expression)
          : undefined;
      for (const name of names) {
        disturbPlaces(run, object, name, value);
        const isOverride =
          object.fields.has(name) && name !== ANY && node.properties.some(ts.isSpreadAssignment);
        run.heap[isOverride ? "set" : "add"](object, name, value);
        if (object.fields.has(OVERLAID) && name !== ANY)
          run.heap.add(object, `<after>${name}`, NOTHING);
      }
      place?.(value);
    }
  }
  return [object];
}
