/** The `class` statements whose bodies declare fields: named tuples and TypedDicts. */
import type { ClassStatement, Expression, Statement } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { isNamedTupleClass, targetOf, typedDictTypeOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { callFormOf } from "../annotations/special-assignment.ts";
import { specialName } from "../annotations/special-names.ts";
import type { SemanticContext } from "../context.ts";
import { classNamedBy, lookupDotted } from "../lookup.ts";
import { checkNamedTupleBody, defineNamedTupleClass } from "./named-tuple-class.ts";
import { defineTypedDictClass } from "./typeddict-class.ts";

export type ClassForm = "NamedTuple" | "TypedDict";

export function classFormOf(context: SemanticContext, node: ClassStatement): ClassForm | undefined {
  for (const base of node.bases) {
    const form = formOfBase(context, base);
    if (form) return form;
  }
  return undefined;
}

function formOfBase(context: SemanticContext, base: Expression): ClassForm | undefined {
  if (base.kind === "call") return callFormOf(context, base) === "TypedDict" ? "TypedDict" : undefined;
  const named = lookupDotted(context, base.kind === "subscript" ? base.object : base, { silent: true });
  const definition = classNamedBy(named) ?? named;
  const name = specialName(definition);
  if (name === "NamedTuple" || name === "TypedDict") return name;
  const shape = definition?.kind === "alias" ? unalias(targetOf(definition)) : undefined;
  const owner = shape?.kind === "instance" ? shape.class : definition;
  return shape?.kind === "typeddict" || (owner?.kind === "class" && typedDictTypeOf(owner)) ? "TypedDict" : undefined;
}

/** Sets the bases and the shape of the class, and adds its fields and generated members. */
export function defineClassForm(
  context: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
  form: ClassForm,
): void {
  if (form === "NamedTuple") defineNamedTupleClass(context, definition, node);
  else defineTypedDictClass(context, definition, node);
}

/** Whether the form deals with this statement of the body, which then declares no ordinary member. */
export function isFormField(form: ClassForm, statement: Statement): boolean {
  return form === "TypedDict" || statement.kind !== "function";
}

export function checkClassFormBody(context: SemanticContext, definition: ClassDefinition, node: ClassStatement): void {
  if (isNamedTupleClass(definition)) checkNamedTupleBody(context, definition, node);
  else for (const statement of node.body.statements) context.facts.skippedStatements.add(statement);
}
