/** `@functools.total_ordering`: from one ordering method, the other three. */
import { TOTAL_ORDERING_LACKS_METHOD } from "../../diagnostics/messages/declarations.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember, isInstanceOf } from "../../types/classes.ts";
import { ANY_IMPLEMENTATION, positional } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { ClassDefinition, Definition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { fullNameOf } from "../lookup.ts";
import { addMethod } from "./generated-members.ts";

/** In the order in which `functools` prefers them as the model for the rest. */
const ORDER_METHODS = ["__lt__", "__le__", "__gt__", "__ge__"];

export function applyTotalOrdering(context: SemanticContext, definition: ClassDefinition): void {
  const { library } = context;
  const decorator = definition.node?.decorators.find(
    (each) => fullNameOf(context, each) === "functools.total_ordering",
  );
  if (!decorator) return;
  const defined = ORDER_METHODS.flatMap((name) => findMember(definition, name)?.entry.definition ?? []);
  if (defined.length === 0) return context.reporter.error(TOTAL_ORDERING_LACKS_METHOD, decorator);
  const model = defined.map(comparisonOf).find(Boolean);
  if (!model) return;
  const result = isInstanceOf(model.result, "builtins.bool") ? model.result : ANY_IMPLEMENTATION;
  for (const name of ORDER_METHODS) {
    if (!comparisonOf(findMember(definition, name)?.entry.definition))
      addMethod(library, definition, name, [positional(model.operand, "other")], result);
  }
}

function comparisonOf(member: Definition | undefined): { operand: Type; result: Type } | undefined {
  const source = member?.kind === "decorated" ? member.function : member;
  const type = source?.kind === "function" || source?.kind === "variable" ? unalias(definedTypeOf(source)) : undefined;
  if (type?.kind !== "callable") return undefined;
  const operand = type.parameters.at(source?.kind === "function" && source.isStaticMethod ? 0 : 1);
  return { operand: operand?.type ?? ANY_IMPLEMENTATION, result: type.returnType };
}
