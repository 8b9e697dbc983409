/** Names that Python itself reads, and whose values therefore have rules of their own. */
import * as messages from "../../diagnostics/messages/assignments.ts";
import { checkSubtype } from "../../inference/compatibility.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { currentClassBody } from "../../inference/enclosing.ts";
import type { RelationContext } from "../../relations/context.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { AttributeExpression, Expression, NameExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import { unionOf } from "../../types/construct.ts";
import { stringLiteralsOf } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { dataclassOf, definedTypeOf, setterTypeOf } from "../../types/queries.ts";
import type { Definition, VariableDefinition } from "../../types/symbols.ts";
import { checkAttributeHook } from "../definitions/special-methods.ts";
import { variableOf, type Value } from "./targets.ts";

const ATTRIBUTE_HOOKS = new Set(["__getattr__", "__getattribute__", "__setattr__"]);

export function checkSpecialAttribute(
  context: InferenceContext,
  target: NameExpression | AttributeExpression,
  value: Value,
  assigned: Type,
): void {
  const { name } = target;
  const { reporter, library } = context;
  if (!name.startsWith("__")) return;
  if (target.kind === "attribute") {
    if (name === "__match_args__") reporter.error(messages.MATCH_ARGS_ASSIGNED, target);
    return;
  }
  const variable = variableOf(context, target);
  const type = (variable && !variable.isInferred && definedTypeOf(variable)) || assigned;
  if (ATTRIBUTE_HOOKS.has(name)) checkAttributeHook(context, name, type, target);
  const owner = currentClassBody(context);
  if (!owner) return;
  if (name === "__slots__") {
    const text = library.instanceNamed("builtins.str");
    // What is expected of the value guides its items, but the whole is judged without that help.
    const alone = variable?.isInferred ? context.reporter.capture(() => context.infer(value)).result : type;
    checkSubtype(
      context,
      alone,
      unionOf([text, library.instanceNamed("typing.Iterable", [text])]),
      target,
      messages.SLOTS_VALUE,
    );
  } else if (name === "__match_args__" && variable?.isInferred) {
    const tuple = unalias(assigned);
    const isConstant = ["string", "int", "float", "bool"].includes(value.kind);
    if (!isConstant && (tuple.kind !== "tuple" || !tuple.items.every((item) => stringLiteralsOf(item))))
      reporter.note(messages.MATCH_ARGS_NOT_LITERAL, target);
  } else if (name === "__post_init__" && dataclassOf(owner)) {
    reporter.error(messages.POST_INIT_NOT_METHOD, value);
  }
}

/** What Python expects of `__all__` and `__slots__`, which gives an empty list its item type. */
export function conventionalTypeOf(
  { library }: RelationContext,
  { name, owner }: VariableDefinition,
): Type | undefined {
  const container =
    name === "__slots__" && owner ? "typing.Iterable" : name === "__all__" && !owner ? "typing.Sequence" : undefined;
  return container && library.instanceNamed(container, [library.instanceNamed("builtins.str")]);
}

/** `other = method` makes `other` the same kind of member: a property, a class method, or a static one that never binds. */
export function asAlias(context: InferenceContext, variable: VariableDefinition, value: Value, type: Type): Type {
  const original = value.kind === "typed" ? undefined : memberNamedBy(context, value);
  const first = original?.kind === "overloaded" ? original.items[0] : original;
  if (first?.kind !== "decorated" || !variable.isInClassBody) return type;
  // Read through its class, a class method has been bound already.
  if (value.kind === "attribute" && first.variable.isClassMethod) return type;
  const { isProperty, isSettableProperty, isClassMethod, isStaticMethod } = first.variable;
  const knownSetterType = setterTypeOf(first.variable);
  Object.assign(variable, { isProperty, isSettableProperty, knownSetterType, isClassMethod, isStaticMethod });
  return isProperty ? (definedTypeOf(first.variable) ?? type) : type;
}

/** The definition behind `name` or `Class.name`. */
function memberNamedBy({ facts }: InferenceContext, value: Expression): Definition | undefined {
  const owner = value.kind === "attribute" ? definitionOf(facts, value.object) : undefined;
  if (value.kind !== "attribute" || owner?.kind !== "class") return definitionOf(facts, value);
  return findMember(owner, value.name)?.entry.definition;
}
