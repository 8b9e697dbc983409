/** Calls and subscripts that speak to the checker: `cast`, `reveal_type`, `assert_type` and the definitions of types. */
import type { RelationContext } from "../../relations/context.ts";
import { startOf } from "../../semantics/scopes/positions.ts";
import { checkDefault } from "../../semantics/type-variables/defaults.ts";
import { dropKnownValues } from "../../types/erase.ts";
import { formatDistinct, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/expressions.ts";
import { revealType } from "../../diagnostics/reveal.ts";
import { isSameType } from "../../relations/subtype.ts";
import { definitionOf, type SpecialForm } from "../../semantics/facts.ts";
import type { CallExpression, Expression, Span } from "../../syntax/nodes.ts";
import { unionItems } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL, NONE, typeFormOf } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { hasExplicitAny, hasUnimportedAny } from "../../types/traverse.ts";
import { inferCall } from "../calls/call-expression.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { withTypeOverrides } from "../state.ts";
import { rejectAny, type Usage } from "./expression.ts";
import { aliasAsValue, inferTypeApplication } from "./type-values.ts";

type Form<Kind extends SpecialForm["kind"]> = Extract<SpecialForm, { kind: Kind }>;

const ANY_VALUE: Usage = { value: "optional", any: "exempt" };

/** Nothing if the expression is an ordinary one. */
export function inferSpecialForm(
  context: InferenceContext,
  expression: Expression,
  expected: Type | undefined,
): Type | undefined {
  const form = context.facts.specialForms.get(expression);
  switch (form?.kind) {
    case undefined:
      return undefined;
    case "cast":
      return inferCast(context, form, expression);
    case "assert-type":
      return inferAssertType(context, form, startOf(expression), expected);
    case "reveal-type":
      return inferRevealType(context, form, expression, expected);
    case "reveal-locals":
      return inferRevealLocals(context, form, startOf(expression));
    case "type-form":
      return typeFormOf(form.type);
    case "type-application":
      return inferTypeApplication(context, form.base, form.args, expression);
    case "alias":
      return aliasAsValue(context, form.definition, { isDefinition: true, at: expression });
    case "misapplied":
      return expression.kind === "call" ? inferMisapplied(context, expression, expected) : undefined;
    case "unchecked":
      return form.type;
    case "type-variable":
      checkDefault(context, context.reporter, form.definition);
      return ANY_SPECIAL;
    case "class-call":
      // The stub of `namedtuple` is exact enough to check its arguments.
      return expression.kind === "call" &&
        definitionOf(context.facts, expression.callee)?.fullName === "collections.namedtuple" &&
        form.definition
        ? undefined
        : ANY_SPECIAL;
  }
}

function inferMisapplied(context: InferenceContext, call: CallExpression, expected: Type | undefined): Type {
  const constants = call.args.map(({ value }) => value).filter(({ kind }) => kind === "none" || kind === "bool");
  const overrides = new Map(constants.map((value) => [value, ANY_ERROR]));
  return withTypeOverrides(context, overrides, () => inferCall(context, call, expected, {}));
}

function checkWrittenType(context: ReportingContext, type: Type, at: Span): void {
  const { options, reporter } = context;
  if (options.disallowAnyUnimported && hasUnimportedAny(type))
    reporter.error(messages.castTargetBecomesAny(formatType(type)), at);
  if (options.disallowAnyExplicit && hasExplicitAny(type)) reporter.error(messages.EXPLICIT_ANY, at);
}

function inferCast(context: InferenceContext, { type, value }: Form<"cast">, at: Span): Type {
  const source = context.infer(value, ANY_SPECIAL, ANY_VALUE);
  if (
    context.options.warnRedundantCasts &&
    !unionItems(type).every(({ kind }) => kind === "any") &&
    (typesEqual(dropKnownValues(source), type) ||
      (source.kind === "instance" && source.knownValue && typesEqual(source.knownValue, type)))
  ) {
    context.reporter.error(messages.redundantCast(formatType(type)), at);
  }
  checkWrittenType(context, type, at);
  return type;
}

function inferAssertType(
  context: InferenceContext,
  { type, value }: Form<"assert-type">,
  at: Span,
  expected: Type | undefined,
): Type {
  const source = context.infer(value, expected, ANY_VALUE);
  if (context.isDeferred) return source;
  const actual = source.kind === "instance" && source.knownValue ? source.knownValue : source;
  if (!isSameType(context, actual, type)) {
    const [actualText, assertedText] = formatDistinct(actual, type);
    context.reporter.error(messages.assertTypeFailed(actualText, assertedText), at);
    if (!isInCheckedCode(context)) context.reporter.note(messages.ASSERT_TYPE_UNCHECKED, at);
  }
  return source;
}

function inferRevealType(
  context: InferenceContext,
  { value, isImported }: Form<"reveal-type">,
  at: Span,
  expected: Type | undefined,
): Type {
  const type = context.infer(value, expected, { value: "optional" });
  if (context.isDeferred) return type;
  if (context.options.disallowAnyExpr && isInCheckedCode(context)) rejectAny(context, type, at);
  context.reporter.note(messages.revealedType(revealType(type)), value, { subjects: [type] });
  if (!isInCheckedCode(context)) context.reporter.note(messages.REVEAL_UNCHECKED, value);
  if (!isImported && reportsUnimported(context)) {
    const module = context.options.pythonVersion[1] >= FIRST_MINOR_WITH_REVEAL_TYPE ? "typing" : "typing_extensions";
    context.reporter.error(messages.unimportedReveal("reveal_type", module), at);
  }
  return type;
}

const FIRST_MINOR_WITH_REVEAL_TYPE = 11;

function inferRevealLocals(
  context: InferenceContext,
  { variables, isImported }: Form<"reveal-locals">,
  at: Span,
): Type {
  if (context.isDeferred) return NONE;
  const { reporter } = context;
  reporter.note(variables.length > 0 ? messages.REVEALED_LOCALS : messages.NO_LOCALS, at);
  for (const variable of variables.toSorted((left, right) => (left.name < right.name ? -1 : 1))) {
    const type = definedTypeOf(variable);
    reporter.note(messages.revealedLocal(variable.name, type ? revealType(type) : "None"), at);
  }
  if (!isImported && reportsUnimported(context))
    reporter.error(messages.unimportedReveal("reveal_locals", undefined), at);
  return NONE;
}

/** Asked first, because even a hidden error would make a trial of the enclosing call fail. */
function reportsUnimported(context: RelationContext): boolean {
  return context.options.enabledErrorCodes.has("unimported-reveal");
}
