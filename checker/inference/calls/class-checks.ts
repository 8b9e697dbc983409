/** What `isinstance` and `issubclass` refuse at run time. */
import * as messages from "../../diagnostics/messages/calls.ts";
import { memberTraits } from "../../relations/member-traits.ts";
import { membersOfProtocol } from "../../relations/protocols.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { CallExpression, Expression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ownInstance } from "../../types/classes.ts";
import { isBareClassAlias, isProtocolClass, targetOf, traitsOf, typedDictTypeOf } from "../../types/queries.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { ClassDefinition, Definition } from "../../types/symbols.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { recordedType } from "../state.ts";

function classesIn(expression: Expression): readonly Expression[] {
  return expression.kind === "tuple" || expression.kind === "list" ? expression.items.flatMap(classesIn) : [expression];
}

export function checkClassTest(context: InferenceContext, call: CallExpression, test: string): void {
  if (call.args.length !== 2) return;
  for (const expression of classesIn(call.args[1].value)) {
    const form = unusableForm(context, expression);
    if (form)
      context.reporter.error(
        form === "generic" ? messages.PARAMETERIZED_CLASS_CHECK : messages.badClassCheck(test, form),
        call,
      );
    const type = unalias(recordedType(context, expression));
    if (isFunctionType(type) && isClassConstructor(type))
      checkProtocolTest(context, constructedClass(type), call, test);
  }
}

function unusableForm(context: InferenceContext, expression: Expression): string | undefined {
  const definition = definitionOf(context.facts, expression.kind === "subscript" ? expression.object : expression);
  if (definition?.name === "Literal" && definition.moduleName.startsWith("typing")) return "Literal";
  if (expression.kind === "subscript") return context.facts.specialForms.has(expression) ? "generic" : undefined;
  return unusableDefinition(definition);
}

function unusableDefinition(definition: Definition | undefined): string | undefined {
  if (definition?.kind === "class")
    return typedDictTypeOf(definition) ? "TypedDict" : definition.isNewType ? "NewType" : undefined;
  if (definition?.kind !== "alias" || isBareClassAlias(definition)) return undefined;
  const target = unalias(targetOf(definition));
  const items = target.kind === "union" ? target.items.map((item) => unalias(item)) : [target];
  if (items.some((item) => item.kind === "literal")) return "Literal";
  if (target.kind === "any") return "Any";
  return target.kind !== "union" && target.kind !== "none" ? "generic" : undefined;
}

function checkProtocolTest(
  context: ReportingContext,
  definition: ClassDefinition,
  call: CallExpression,
  test: string,
): void {
  if (!isProtocolClass(definition)) return;
  if (!traitsOf(definition).isRuntimeCheckable) context.reporter.error(messages.NOT_RUNTIME_CHECKABLE, call);
  if (test !== "issubclass") return;
  const data = membersOfProtocol(context, definition).filter(
    (name) => memberTraits(ownInstance(definition), name).kind === "variable",
  );
  if (data.length > 0) context.reporter.error(messages.dataProtocolInIssubclass(definition.name, data), call);
}
