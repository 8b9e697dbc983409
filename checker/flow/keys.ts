/** Names the expressions that can be narrowed: a variable, and attributes and constant subscripts of one. */
import type { InferenceContext } from "../inference/context.ts";
import { definitionOf } from "../semantics/facts.ts";
import type { Expression } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import type { Definition } from "../types/symbols.ts";
import type { FlowContext } from "./context.ts";

/** One object for each place. Keys form a tree: `a.b[0]` depends on `a.b`, which depends on `a`. */
export interface Key {
  /** Absent for an attribute or a subscript. */
  readonly variable: Definition | undefined;
  readonly dependents: Key[];
  attributes: Map<string, Key> | undefined;
  items: Map<string, Key> | undefined;
  /** Its type where nothing narrows it; absent until something has, and for an attribute until it is assigned. */
  declared: Type | undefined;
}

/** The same for two expressions that read the same place. Nothing if the expression is not such a place. */
export function referenceKey(context: FlowContext, expression: Expression): Key | undefined {
  return keyOf(context, expression, "make");
}

/** Like `referenceKey`, but nothing for a place that has never been asked about, and so cannot be narrowed. */
export function existingKey(context: FlowContext, expression: Expression): Key | undefined {
  return keyOf(context, expression, "skip");
}

/** A place, or operators on places and constants. A test of the latter narrows nothing, but can rule a branch out. */
export function isTestable(context: FlowContext, expression: Expression): boolean {
  const pending = [expression];
  let hasPlace = false;
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === "unary") pending.push(part.operand);
    else if (part.kind === "binary" || part.kind === "boolean") pending.push(part.left, part.right);
    else if (part.kind === "comparison") pending.push(...part.operands);
    else if (referenceKey(context, part)) hasPlace = true;
    else if (constantKey(context, part) === undefined) return false;
  }
  return hasPlace;
}

function keyOf(context: FlowContext, expression: Expression, ifNew: "make" | "skip"): Key | undefined {
  switch (expression.kind) {
    case "name": {
      const variable = definitionOf(context.facts, expression);
      const { keys } = context.narrowing;
      // To mypy, all names that are not defined are one place.
      return keys.get(variable) ?? (ifNew === "make" ? addKey(keys, variable, variable) : undefined);
    }
    case "attribute":
    case "subscript": {
      const object = keyOf(context, expression.object, ifNew);
      if (!object) return undefined;
      const table = expression.kind === "attribute" ? "attributes" : "items";
      const step = expression.kind === "attribute" ? expression.name : constantKey(context, expression.index);
      if (step === undefined) return undefined;
      const known = object[table]?.get(step);
      if (known || ifNew === "skip") return known;
      const key = addKey((object[table] ??= new Map<string, Key>()), step);
      object.dependents.push(key);
      return key;
    }
    case "named":
      return keyOf(context, expression.target, ifNew);
    default:
      return undefined;
  }
}

function addKey<Step>(table: Map<Step, Key>, step: Step, variable?: Definition): Key {
  const key = { variable, dependents: [], attributes: undefined, items: undefined, declared: undefined };
  table.set(step, key);
  return key;
}

function constantKey(context: InferenceContext, index: Expression): string | undefined {
  if (index.kind === "int" || index.kind === "float") return String(index.value);
  if (index.kind === "string" || index.kind === "bytes") return JSON.stringify(index.value);
  if (index.kind === "none") return "None";
  if (index.kind === "unary" && index.operand.kind === "int") return index.operator + String(index.operand.value);
  if (index.kind === "tuple") {
    const items = index.items.map((item) => constantKey(context, item));
    return items.includes(undefined) ? undefined : `(${items.join()})`;
  }
  const definition = definitionOf(context.facts, index);
  const constant = definition?.kind === "variable" && definition.isFinal ? definition.finalValue : undefined;
  if (constant !== undefined) return typeof constant === "string" ? JSON.stringify(constant) : String(constant);
  return undefined;
}
