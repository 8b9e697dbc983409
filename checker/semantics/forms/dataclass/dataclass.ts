/** Turns a class into a dataclass: adds the members that the decorator generates, and freezes fields if asked. */
import { makeType } from "../../../types/factory.ts";
import * as messages from "../../../diagnostics/messages/dataclasses.ts";
import { findMember, ownType } from "../../../types/classes.ts";
import {
  ANY_EXPLICIT,
  ANY_SPECIAL,
  literalOf,
  NONE,
  parameterOf,
  positional,
  tupleOf,
  withKnownValue,
} from "../../../types/construct.ts";
import { defineVariable, entryOf, memberNaming } from "../../../types/define.ts";
import type { Parameter, Type, TypeVarType } from "../../../types/model.ts";
import { attrsOf, dataclassOf, hasAnyBase, isNamedTupleClass, mroOf } from "../../../types/queries.ts";
import { substitute } from "../../../types/substitute.ts";
import type { ClassDefinition, DataclassField, DataclassShape, Library } from "../../../types/symbols.ts";
import { addClassVariable, addMethod } from "../../classes/generated-members.ts";
import { withInheritedSlots } from "../../classes/slots.ts";
import type { SemanticContext } from "../../context.ts";
import { collectFields } from "./fields.ts";
import { type DataclassOrigin, findDataclassOrigin, isFrozenUndecided, readFlag } from "./transform.ts";

const ORDER_METHODS = ["__lt__", "__gt__", "__le__", "__ge__"];

/** Does nothing to any other class. The context is that of the class body. */
export function applyDataclass(body: SemanticContext, definition: ClassDefinition): void {
  // Its faults are reported even inside a function without annotations.
  const context = body.reporter === body.moduleReporter ? body : { ...body, reporter: body.moduleReporter };

  const { node } = definition;
  const outer = { ...context, scope: context.scope.parent ?? context.scope };
  const origin = node && findDataclassOrigin(outer, definition, node);
  if (!origin) return;
  if (mroOf(definition).some(isNamedTupleClass)) {
    return context.reporter.error(messages.NAMED_TUPLE_AS_DATACLASS, definition.span);
  }
  const setting = (name: string, otherwise: boolean): boolean => {
    const given = origin.settings.find((argument) => argument.name === name);
    return (given && readFlag(context, name, given.value)) ?? otherwise;
  };
  const { transform } = origin;
  const fields = collectFields(context, definition, origin, {
    isKeywordOnly: setting("kw_only", transform.kwOnlyDefault),
  });
  const isFrozen = setting("frozen", transform.frozenDefault);
  const hasEquality = setting("eq", transform.eqDefault);
  definition.known.dataclass = { fields, isFrozen };

  if (setting("init", true) && fields.length > 0 && !definition.members.has("__init__"))
    addInitializer(context, definition, fields);
  if (setting("order", transform.orderDefault)) {
    if (!hasEquality) context.reporter.error(messages.ORDER_NEEDS_EQUALITY, origin.at);
    addOrdering(context, definition);
  }
  checkFrozenAncestors(context, definition, definition.known.dataclass);
  if (isFrozen) freeze(definition, fields);
  if (setting("slots", false)) {
    if (definition.members.has("__slots__"))
      context.reporter.error(messages.slotsDefinedTwice(definition.name), definition.span);
    else addSlots(context.library, definition, fields);
  }
  removeInitVariables(definition, fields);
  if (setting("match_args", true) && !definition.members.has("__match_args__"))
    addMatchArguments(context, definition, fields);
  if (context.options.pythonVersion[1] >= 13) addReplace(context, definition, fields);
  addFieldTable(context, definition, origin);
}

/** In a generated signature, `Self` is the class itself. */
export function fieldType(owner: ClassDefinition, field: DataclassField, self: Type = ownType(owner)): Type {
  const { selfType } = field.owner;
  const type = field.type ?? ANY_SPECIAL;
  return selfType ? substitute(type, new Map([[selfType.id, self]])) : type;
}

function addInitializer({ library }: SemanticContext, owner: ClassDefinition, fields: readonly DataclassField[]): void {
  const parameters = fields
    .filter(({ isInInit }) => isInInit)
    .map((field) => {
      const isOptional = field.hasDefault || Boolean(hasAnyBase(owner) && !field.isKeywordOnly);
      return parameterOf(
        field.isKeywordOnly ? "keyword-only" : "positional",
        field.alias ?? field.name,
        fieldType(owner, field),
        isOptional,
      );
    });
  addMethod(library, owner, "__init__", hasAnyBase(owner) ? withUnknownFields(parameters) : parameters, NONE);
}

/** A base of type `Any` may have fields of its own. */
function withUnknownFields(parameters: readonly Parameter[]): Parameter[] {
  function unusedName(wanted: string): string {
    return parameters.some(({ name }) => name === wanted) ? unusedName(`${wanted}_`) : wanted;
  }

  return [
    parameterOf("variadic", unusedName("generated_args"), ANY_EXPLICIT),
    ...parameters,
    parameterOf("keyword-variadic", unusedName("generated_kwargs"), ANY_EXPLICIT),
  ];
}

function addOrdering({ library, reporter }: SemanticContext, owner: ClassDefinition): void {
  for (const name of ORDER_METHODS) {
    const custom = findMember(owner, name)?.entry;
    if (!custom || custom.isGenerated) continue;
    const isNear = custom.definition.moduleName === owner.moduleName;
    reporter.error(messages.customOrderMethod(name), isNear ? custom.definition.span : owner.span);
  }
  addOrderMethods(library, owner, "_DT");
}

/** Each takes an operand of the same type as `self`. */
export function addOrderMethods(library: Library, owner: ClassDefinition, variableName: string): void {
  for (const name of ORDER_METHODS) {
    const operand: TypeVarType = makeType({
      kind: "typevar",
      id: { scope: `${owner.fullName}.${name}`, owner: "function", isInference: false },
      name: variableName,
      fullName: `${owner.fullName}.${variableName}`,
      bound: library.instanceNamed("builtins.object"),
      default: undefined,
      values: [],
      variance: "invariant",
    });
    addMethod(library, owner, name, [positional(operand, "other")], library.instanceNamed("builtins.bool"), operand);
  }
}

function checkFrozenAncestors(
  { reporter }: SemanticContext,
  definition: ClassDefinition,
  { isFrozen }: DataclassShape,
): void {
  const decided = mroOf(definition)
    .slice(1)
    .filter((ancestor) => dataclassOf(ancestor) && !isFrozenUndecided(ancestor));
  if (decided.some((each) => dataclassOf(each)?.isFrozen !== isFrozen)) {
    reporter.error(isFrozen ? messages.FROZEN_FROM_MUTABLE : messages.MUTABLE_FROM_FROZEN, definition.span);
  }
}

export function freeze(owner: ClassDefinition, fields: readonly DataclassField[]): void {
  for (const field of fields) {
    if (isFrozenUndecided(field.owner)) continue;
    const own = owner.members.get(field.name)?.definition;
    const variable = own ?? defineVariable(memberNaming(owner, field.name), fieldType(owner, field), owner);
    if (variable.kind === "variable" && !variable.isFinal) variable.isProperty = true;
    if (!own) owner.members.set(field.name, entryOf(variable, { isGenerated: true }));
  }
}

export function addSlots(library: Library, owner: ClassDefinition, fields: readonly DataclassField[]): void {
  const slots = withInheritedSlots(
    owner,
    fields.map(({ name }) => name),
  );
  if (!slots) return;
  owner.pending.slots?.();
  owner.known.slots = slots;
  addClassVariable(
    owner,
    "__slots__",
    tupleOf(
      library,
      fields.map(() => library.instanceNamed("builtins.str")),
    ),
  );
}

/** An `InitVar` is only a parameter of `__init__` and `__post_init__`. Only a property with a setter outlives it. */
function removeInitVariables({ members }: ClassDefinition, fields: readonly DataclassField[]): void {
  for (const { name, isInitVar } of fields) {
    if (isInitVar && members.get(name)?.definition.kind !== "overloaded") members.delete(name);
  }
}

export function addMatchArguments(
  { library }: SemanticContext,
  owner: ClassDefinition,
  fields: readonly DataclassField[],
): void {
  const text = library.instanceNamed("builtins.str");
  const names = fields
    .filter((field) => field.isInInit && !field.isKeywordOnly)
    .map(({ name }) => (attrsOf(owner) ? withKnownValue(text, name) : literalOf(name, text)));
  addClassVariable(owner, "__match_args__", tupleOf(library, names));
}

/** The parameters by which a copy is given other values. An `InitVar` cannot be copied, so it must be given again. */
export function replaceParameters(owner: ClassDefinition, self?: Type): Parameter[] {
  return (dataclassOf(owner)?.fields ?? []).map((field) =>
    parameterOf(
      "keyword-only",
      field.alias ?? field.name,
      fieldType(owner, field, self),
      field.hasDefault || !field.isInitVar,
    ),
  );
}

function addReplace({ library }: SemanticContext, owner: ClassDefinition, fields: readonly DataclassField[]): void {
  const parameters = replaceParameters(owner).filter((_, index) => fields[index].isInInit);
  addMethod(library, owner, "__replace__", parameters, ownType(owner));
}

function addFieldTable({ library }: SemanticContext, owner: ClassDefinition, origin: DataclassOrigin): void {
  const field = origin.isStandard ? library.instanceNamed("dataclasses.Field", [ANY_EXPLICIT]) : ANY_EXPLICIT;
  const table = library.instanceNamed("builtins.dict", [library.instanceNamed("builtins.str"), field]);
  addClassVariable(owner, "__dataclass_fields__", table).isClassVar = true;
}
