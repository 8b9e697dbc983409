/** The rules for the definition of an enum: what it may extend, and in which order. */
import * as messages from "../../diagnostics/messages/class-forms.ts";
import { revealType } from "../../diagnostics/reveal.ts";
import type { InferenceContext } from "../../inference/context.ts";
import type { ClassStatement } from "../../syntax/nodes.ts";
import { enumMembers, findMember, ownInstance } from "../../types/classes.ts";
import { basesOf, isEnumClass, mroOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";

export function checkEnumClass(context: InferenceContext, definition: ClassDefinition, node: ClassStatement): void {
  const { reporter } = context;
  const table = definition.members.get("__members__")?.definition;
  if (table?.kind === "variable" && table.hasExplicitValue) reporter.error(messages.MEMBERS_ASSIGNED, table.span);
  for (const ancestor of mroOf(definition).slice(1)) {
    if (isEnumClass(ancestor) && ancestor.moduleName !== "enum" && hasMembers(ancestor)) {
      reporter.error(messages.extendsEnumWithMembers(ancestor.name), node);
    }
  }
  if (context.module.isStub && !hasMembers(definition))
    reporter.error(messages.emptyEnumInStub(definition.fullName), node);

  const bases = basesOf(definition).map((base) => base.class);
  const firstEnum = bases.findIndex(isEnumClass);
  if (firstEnum >= 0 && bases.slice(firstEnum).some((base) => !isEnumClass(base))) {
    reporter.error(messages.mixinAfterEnum(bases[firstEnum].fullName), node);
  }
  for (const extra of bases.filter(bringsDataType).slice(1))
    reporter.error(messages.extraDataType(revealType(ownInstance(extra))), node);
}

/** A nested class becomes a member too. */
function hasMembers(definition: ClassDefinition): boolean {
  const isNestedClass = (name: string): boolean =>
    !name.startsWith("__") && definition.members.get(name)?.definition.kind === "class";
  return enumMembers(definition).length > 0 || [...definition.members.keys()].some(isNestedClass);
}

/** A data type is a class other than an enum that has a `__new__` of its own. */
function bringsDataType(base: ClassDefinition): boolean {
  const isDataType = (candidate: ClassDefinition): boolean =>
    !isEnumClass(candidate) && findMember(candidate, "__new__")?.owner.fullName !== "builtins.object";
  return isEnumClass(base) ? mroOf(base).some(isDataType) : isDataType(base);
}
