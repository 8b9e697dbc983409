/** Resolves a call, and recognises those that speak to the type checker: `cast`, `reveal_type` and their kin. */
import * as messages from "../diagnostics/messages/names.ts";
import type { Message } from "../diagnostics/reporter.ts";
import type { CallExpression, Expression } from "../syntax/nodes.ts";
import { ANY_ERROR } from "../types/construct.ts";
import { instanceOf } from "../types/factory.ts";
import type { Type } from "../types/model.ts";
import type { VariableDefinition } from "../types/symbols.ts";
import { readTypeValue } from "./annotations/annotation.ts";
import { specialName } from "./annotations/special-names.ts";
import type { SemanticContext } from "./context.ts";
import { resolveAll, resolveExpression } from "./dispatch.ts";
import { definitionOf, type SpecialForm } from "./facts.ts";
import { isEnumFactory } from "./forms/enum-call.ts";
import { canonicalName, isBoundLater } from "./lookup.ts";
import { resolvePossibleType } from "./type-forms.ts";

type SpecialCallReader = (context: SemanticContext, call: CallExpression) => SpecialForm | undefined;

const SPECIAL_CALLS = new Map<string | undefined, SpecialCallReader>([
  ["typing.cast", readCast],
  ["typing.assert_type", readAssertType],
  ["typing.reveal_type", (context, call) => readRevealType(context, call, "typing")],
  ["builtins.reveal_type", (context, call) => readRevealType(context, call, "builtins")],
  [
    "builtins.reveal_locals",
    (context) => ({ kind: "reveal-locals", variables: localsSoFar(context), isImported: false }),
  ],
  ["typing.TypeForm", readTypeForm],
  ["typing.Any", (context, call) => void context.reporter.error(messages.ANY_CALLED, call)],
]);

export function resolveCall(context: SemanticContext, call: CallExpression): void {
  resolveExpression(context, call.callee);
  const callee = definitionOf(context.facts, call.callee);
  if (callee?.kind === "class" && isEnumFactory(callee))
    context.facts.specialForms.set(call, { kind: "unchecked", type: instanceOf(callee) });
  const read = SPECIAL_CALLS.get(canonicalName(callee?.fullName));
  if (!read) {
    const isAliasCall = callee?.name === "TypeAliasType" && specialName(callee) !== undefined;
    const inner = isAliasCall ? { ...context, allowsUnboundVariables: true } : context;
    return call.args.forEach(({ value }) => resolvePossibleType(inner, value));
  }
  const form = read(context, call);
  // Before its import, the call was taken for an ordinary one.
  if (!form && isBoundLater(context, call.callee))
    resolveAll(
      context,
      call.args.map(({ value }) => value),
    );
  else context.facts.specialForms.set(call, form ?? { kind: "misapplied" });
}

function hasPositionalArguments(context: SemanticContext, call: CallExpression, name: string, count: number): boolean {
  if (call.args.length !== count) {
    context.reporter.error(messages.expectsArguments(name, count), call);
  } else if (call.args.some(({ kind }) => kind !== "positional")) {
    context.reporter.error(messages.expectsPositionalArguments(name, count), call);
  } else {
    return true;
  }
  return false;
}

function readTypeArgument(
  context: SemanticContext,
  call: CallExpression,
  argument: Expression,
  otherwise: Message,
): Type | undefined {
  const type = readTypeValue(context, argument);
  if (!type) context.reporter.error(otherwise, call);
  return type;
}

function readCast(context: SemanticContext, call: CallExpression): SpecialForm | undefined {
  if (!hasPositionalArguments(context, call, "cast", 2)) return undefined;
  const [{ value: target }, { value }] = call.args;
  const type = readTypeArgument(context, call, target, messages.CAST_TARGET_NOT_TYPE);
  if (type) resolveExpression(context, value);
  return type && { kind: "cast", type, value };
}

function readAssertType(context: SemanticContext, call: CallExpression): SpecialForm | undefined {
  if (!hasPositionalArguments(context, call, "assert_type", 2)) return undefined;
  const [{ value }, { value: asserted }] = call.args;
  const type = readTypeArgument(context, call, asserted, messages.ASSERTED_TYPE_NOT_TYPE);
  if (type) resolveExpression(context, value);
  return type && { kind: "assert-type", type, value };
}

function readTypeForm(context: SemanticContext, call: CallExpression): SpecialForm | undefined {
  if (!hasPositionalArguments(context, call, "TypeForm", 1)) return undefined;
  const type = readTypeArgument(context, call, call.args[0].value, messages.TYPE_FORM_NOT_TYPE);
  return type ? { kind: "type-form", type } : { kind: "unchecked", type: ANY_ERROR };
}

function readRevealType(
  context: SemanticContext,
  call: CallExpression,
  home: "typing" | "builtins",
): SpecialForm | undefined {
  if (!hasPositionalArguments(context, call, "reveal_type", 1)) return undefined;
  const [{ value }] = call.args;
  resolveExpression(context, value);
  return { kind: "reveal-type", value, isImported: home === "typing" };
}

function localsSoFar({ scope: { names } }: SemanticContext): VariableDefinition[] {
  return names.ownNames().flatMap((name) => {
    const isBound = names.declarationsOf(name).at(0)?.isReached ?? true;
    const definition = isBound ? names.get(name)?.definition : undefined;
    return definition?.kind === "variable" ? definition : [];
  });
}
