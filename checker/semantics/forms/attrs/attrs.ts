/** Classes made with the attrs library, which mypy knows by name, and the members that it gives them. */
import * as messages from "../../../diagnostics/messages/attrs.ts";
import { findMember } from "../../../types/classes.ts";
import { ANY_SPECIAL, NONE, parameterOf, tupleOf } from "../../../types/construct.ts";
import { defineClass, memberNaming } from "../../../types/define.ts";
import { changed, instanceOf } from "../../../types/factory.ts";
import type { Parameter, Type } from "../../../types/model.ts";
import { attrsOf, definedTypeOf, mroOf } from "../../../types/queries.ts";
import type { ClassDefinition, DataclassField, Library } from "../../../types/symbols.ts";
import { addClassVariable, addMethod } from "../../classes/generated-members.ts";
import { linearize } from "../../classes/mro.ts";
import type { SemanticContext } from "../../context.ts";
import { fullNameOf } from "../../lookup.ts";
import { addMatchArguments, addOrderMethods, addSlots, fieldType, freeze } from "../dataclass/dataclass.ts";
import { readFields } from "./fields.ts";
import { flagOf, optionalFlag, type Settings } from "./settings.ts";

interface Maker {
  /** Whether every annotated name is a field. Absent: yes, unless some `field()` lacks an annotation. */
  readonly takesAnnotated?: boolean;
  readonly order?: boolean;
  readonly frozen?: boolean;
  readonly slots?: boolean;
}

const MAKERS = new Map<string | undefined, Maker>([
  ...["s", "attrs", "attributes"].map((name) => [`attr.${name}`, { takesAnnotated: false, order: true }] as const),
  ["attr.dataclass", { takesAnnotated: true, order: true }],
  ...["attr.define", "attr.mutable", "attrs.define", "attrs.mutable"].map((name) => [name, { slots: true }] as const),
  ...["attr.frozen", "attrs.frozen"].map((name) => [name, { frozen: true, slots: true }] as const),
]);

/** Gives whether it is such a class. The context is that of the class body. */
export function applyAttrs(context: SemanticContext, owner: ClassDefinition): boolean {
  const outer = { ...context, scope: context.scope.parent ?? context.scope };
  for (const decorator of owner.node?.decorators ?? []) {
    const maker = MAKERS.get(fullNameOf(outer, decorator.kind === "call" ? decorator.callee : decorator));
    if (!maker) continue;
    addMembers(context, owner, maker, { args: decorator.kind === "call" ? decorator.args : [], at: decorator });
    return true;
  }
  return false;
}

function addMembers(context: SemanticContext, owner: ClassDefinition, maker: Maker, settings: Settings): void {
  const { library } = context;
  const flag = (name: string, otherwise = false): boolean => flagOf(context, settings, name) ?? otherwise;
  const { hasEquality, hasOrder } = readComparisons(context, settings, maker);
  const takesAnnotated = optionalFlag(context, settings, "auto_attribs") ?? maker.takesAnnotated;
  const isFrozen = flag("frozen", maker.frozen) || mroOf(owner).some((each) => attrsOf(each)?.isFrozen);
  const fields = readFields(context, owner, { takesAnnotated, isKeywordOnly: flag("kw_only") });
  owner.known.attrs = { fields, isFrozen };

  addMethod(library, owner, flag("init", true) ? "__init__" : "__attrs_init__", initializerOf(owner), NONE);
  if (hasOrder) addOrderMethods(library, owner, "_AT");
  const isHashable = optionalFlag(context, settings, "unsafe_hash") ?? optionalFlag(context, settings, "hash");
  if (hasEquality || isHashable) settleHash(library, owner, (isHashable ?? isFrozen) ? "hashable" : "unhashable");
  if (isFrozen)
    freeze(
      owner,
      fields.filter((field) => field.owner === owner || !attrsOf(field.owner)?.isFrozen),
    );
  if (flag("slots", maker.slots) && !owner.members.has("__slots__")) addSlots(library, owner, fields);
  if (flag("match_args", true) && !owner.members.has("__match_args__")) addMatchArguments(context, owner, fields);
  addClassVariable(owner, "__attrs_attrs__", attributeTable(context, owner, fields)).isClassVar = true;
}

export function initializerOf(owner: ClassDefinition): Parameter[] {
  return (attrsOf(owner)?.fields ?? [])
    .filter(({ isInInit }) => isInInit)
    .sort((left, right) => Number(left.isKeywordOnly) - Number(right.isKeywordOnly))
    .map((field) =>
      parameterOf(
        field.isKeywordOnly ? "keyword-only" : "positional",
        field.alias,
        fieldType(owner, field),
        field.hasDefault,
      ),
    );
}

function readComparisons(
  context: SemanticContext,
  settings: Settings,
  maker: Maker,
): { hasEquality: boolean; hasOrder: boolean } {
  const [both, equality, order] = ["cmp", "eq", "order"].map((name) => optionalFlag(context, settings, name));
  if (both !== undefined && (equality ?? order) !== undefined)
    context.reporter.error(messages.MIXED_COMPARISONS, settings.at);
  if (equality === false && order) context.reporter.error(messages.ORDER_NEEDS_EQUALITY, settings.at);
  const hasEquality = both ?? equality ?? true;
  return { hasEquality, hasOrder: both ?? order ?? (hasEquality && maker.order === true) };
}

function settleHash(library: Library, owner: ClassDefinition, instances: "hashable" | "unhashable"): void {
  if (owner.members.has("__hash__")) return;
  if (instances === "unhashable") addClassVariable(owner, "__hash__", NONE).isClassVar = true;
  else if (findMember(owner, "__hash__")?.entry.isGenerated)
    addMethod(library, owner, "__hash__", [], library.instanceNamed("builtins.int"));
}

/** A tuple of an `Attribute` for each field, which can also be had by the field's name. */
function attributeTable(
  { library, findModule }: SemanticContext,
  owner: ClassDefinition,
  fields: readonly DataclassField[],
): Type {
  const attribute = findModule("attr")?.members.get("Attribute")?.definition;
  const table = defineClass(memberNaming(owner, `__${owner.fullName.replaceAll(".", "_")}_AttrsAttributes__`));
  table.known.bases = [library.instanceNamed("builtins.tuple")];
  linearize(table);
  const items = fields.map((field) => {
    const variable = field.owner.members.get(field.name)?.definition;
    const declared = variable?.kind === "variable" && !variable.isInferred ? definedTypeOf(variable) : undefined;
    const type = attribute?.kind === "class" ? instanceOf(attribute, [declared ?? ANY_SPECIAL]) : ANY_SPECIAL;
    addClassVariable(table, field.name, type).isProperty = true;
    return type;
  });
  return changed(tupleOf(library, items), { fallback: instanceOf(table) });
}
