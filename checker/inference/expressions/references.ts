/** The type of a name: of the variable, function, class, alias or module that it stands for. */
import type { RelationContext } from "../../relations/context.ts";
import type { AttributeExpression, NameExpression, Span } from "../../syntax/nodes.ts";
import { unionItems } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL, classObjectOf, NONE } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import { changed, makeType } from "../../types/factory.ts";
import { isLiteralLike } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf, typedDictTypeOf } from "../../types/queries.ts";
import type { ClassDefinition, Definition, VariableDefinition } from "../../types/symbols.ts";
import type { InferenceContext } from "../context.ts";
import { deprecationOf, warnIfDeprecated } from "../deprecation.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { constructorType } from "../members/constructors.ts";
import { typedDictConstructor } from "../special/typeddict/construction.ts";
import { moduleType } from "./modules.ts";
import { aliasAsValue } from "./type-values.ts";

export interface ReferenceUse {
  readonly isWrite?: boolean;
  readonly isCallee?: boolean;
  readonly expected?: Type;
}

export function inferName(context: InferenceContext, name: NameExpression, use: ReferenceUse): Type {
  const declared = inferReference(context, name, use);
  const definition = context.facts.references.get(name)?.definition;
  if (definition && deprecationOf(definition) && !isImportedByName(context, definition))
    warnIfDeprecated(context, definition, name);
  return context.flow.narrow(name, declared);
}

/** The import has had the warning already. */
function isImportedByName(context: InferenceContext, definition: Definition): boolean {
  return (context.module.node?.body.statements ?? []).some(
    (statement) =>
      statement.kind === "import-from" &&
      statement.names.some(({ name, alias }) => name === definition.name || alias === definition.name),
  );
}

/** The declared type, before any narrowing. */
export function inferReference(
  context: InferenceContext,
  reference: NameExpression | AttributeExpression,
  use: ReferenceUse = {},
): Type {
  const definition = context.facts.references.get(reference)?.definition;
  if (!definition) return ANY_ERROR;
  const type = typeOfDefinition(context, definition, reference, use);
  if (definition.kind === "variable")
    return type.kind === "instance" && type.knownValue && isLiteralLike(use.expected) ? type.knownValue : type;
  // `x: type[list[int]] = list` has no use for the class's own type variables.
  const isClass = definition.kind === "class" || definition.kind === "alias";
  const wantsClass = use.expected !== undefined && unionItems(use.expected).some(({ kind }) => kind === "type");
  return isClass && wantsClass ? withoutOwnVariables(type) : type;
}

function withoutOwnVariables(type: Type): Type {
  if (type.kind === "overloaded")
    return changed(type, { items: type.items.map((item) => withoutOwnVariables(item) as typeof item) });
  return type.kind === "callable" ? eraseTypeVariables(type) : type;
}

const TYPE_VARIABLE_CLASSES = {
  typevar: "typing.TypeVar",
  paramspec: "builtins.object",
  typevartuple: "builtins.object",
};

export function typeOfDefinition(
  context: InferenceContext,
  definition: Definition,
  at: Span,
  use: ReferenceUse = {},
): Type {
  switch (definition.kind) {
    case "variable":
      return typeOfVariable(context, definition, at, use);
    case "decorated":
      return typeOfVariable(context, definition.variable, at, use);
    case "function":
      return definedTypeOf(definition);
    case "overloaded":
      if (definition.items.length === 0) return ANY_ERROR;
      if (definition.isProperty) {
        const getter = typeOfDefinition(context, definition.items[0], at, use);
        return getter.kind === "callable" ? makeType({ kind: "overloaded", items: [getter] }) : getter;
      }
      return definedTypeOf(definition) ?? notYetKnown(context, definition.name, at);
    case "class":
      return classAsValue(context, definition, use);
    case "alias":
      return aliasAsValue(context, definition, { isWrite: use.isWrite, isCallee: use.isCallee, at });
    case "module":
      return moduleType(context, definition);
    case "type-variable":
      return context.library.instanceNamed(TYPE_VARIABLE_CLASSES[definedTypeOf(definition).kind]);
  }
}

function typeOfVariable(context: InferenceContext, variable: VariableDefinition, at: Span, use: ReferenceUse): Type {
  const type = definedTypeOf(variable);
  if (type)
    return type.kind === "partial"
      ? context.statements.usePartialType(variable, use.isWrite ? "write" : "read", at)
      : type;
  return variable.isReady || variable.isParameter ? ANY_SPECIAL : notYetKnown(context, variable.name, at);
}

function notYetKnown(context: InferenceContext, name: string, at: Span): Type {
  if (isInCheckedCode(context)) context.statements.deferOrReport(name, at);
  return ANY_SPECIAL;
}

function classAsValue(context: RelationContext, definition: ClassDefinition, use: ReferenceUse): Type {
  if (typedDictTypeOf(definition)) return typedDictConstructor(context, definition);
  return definition.fullName === "types.NoneType" && !use.isCallee
    ? classObjectOf(NONE)
    : constructorType(context, definition);
}
