/** `T = TypeVar("T")`, and the same for `ParamSpec` and `TypeVarTuple`. */
import * as messages from "../../diagnostics/messages/generics.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { ArgumentNode, AssignStatement, CallExpression, Expression } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import type { Type, TypeVariable, Variance } from "../../types/model.ts";
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import { type Reading, reject } from "../annotations/reading.ts";
import { valueSyntax } from "../annotations/type-syntax.ts";
import { checkForAny } from "../annotations/validation.ts";
import type { SemanticContext } from "../context.ts";
import { dottedName } from "../lookup.ts";
import { readConstraint, readDefault, readKeywordType } from "./defaults.ts";
import { defineTypeVariable, type Details } from "./definition.ts";

const KINDS = { TypeVar: "typevar", ParamSpec: "paramspec", TypeVarTuple: "typevartuple" } as const;

type Form = keyof typeof KINDS;

/** Nothing if the call is too wrong to mean a type variable, which has then been reported. */
export function declareTypeVariable(
  context: SemanticContext,
  statement: AssignStatement,
  call: CallExpression,
  form: Form,
  naming: Naming,
): TypeVariableDefinition | undefined {
  const args = call.args.slice(1);
  if (!checkDeclaration(context, statement, call, form)) return undefined;
  const kind = KINDS[form];
  const outline = {
    kind,
    variance: varianceOf(args),
    hasDefault: Boolean(keyword(args, "default")),
    isTypeParameter: false,
  };
  const definition = defineTypeVariable(context, naming, outline, () =>
    readDetails(context, statement, args, kind, naming.fullName),
  );
  context.facts.specialForms.set(call, { kind: "type-variable", definition });

  return definition;
}

/** Reports what is wrong with the call, and gives whether it can still mean a type variable. */
function checkDeclaration(
  context: SemanticContext,
  statement: AssignStatement,
  call: CallExpression,
  form: Form,
): boolean {
  const args = call.args.slice(1);
  const report = (problem: Message): void => context.reporter.error(problem, statement);
  const unnamed = declarationProblems(statement, call, form);
  if (unnamed.length > 0 && form === "TypeVarTuple") variadicProblems(args, form).forEach(report);
  unnamed.forEach(report);
  if (unnamed.length > 0) return false;
  if (form !== "TypeVar") {
    variadicProblems(args, form).forEach(report);
    return true;
  }
  const faultAt = args.findIndex(
    (argument) => keywordProblems(argument, args).length > 0 || isMisshapenBound(context, argument),
  );
  const problems = faultAt < 0 ? combinationProblems(args) : keywordProblems(args[faultAt], args);
  if (faultAt < 0 && problems.length === 0) return true;
  problems.forEach(report);
  // The types before the fault are still read for errors of their own.
  const sound = faultAt < 0 ? args : args.slice(0, problems.length > 0 ? faultAt : faultAt + 1);
  context.later(() => readDetails(context, statement, sound, "typevar", ""));
  return false;
}

/** For a name that is taken: the call is checked as if it were free. */
export function checkRedeclaration(
  context: SemanticContext,
  statement: AssignStatement,
  call: CallExpression,
  form: Form,
  name: string,
): void {
  if (!checkDeclaration(context, statement, call, form)) return;
  context.reporter.error(messages.redefinedAs(name, "type variable"), statement);
  readDetails(context, statement, call.args.slice(1), KINDS[form], name);
}

function keyword(args: readonly ArgumentNode[], name: string): Expression | undefined {
  return args.find((argument) => argument.name === name)?.value;
}

/** What keeps the statement from being taken for a declaration at all. */
export function declarationProblems(
  { annotation, targets }: AssignStatement,
  call: CallExpression,
  form: Form,
): Message[] {
  if (annotation) return [messages.DECLARATION_ANNOTATED];
  const variable = dottedName(targets[0]) ?? "";
  const first = call.args.at(0);
  if (!first) return [messages.declarationLacksName(form)];
  if (first.kind !== "positional" || first.value.kind !== "string") return [messages.declarationNameNotLiteral(form)];
  return first.value.value === variable ? [] : [messages.declarationNameDiffers(form, first.value.value, variable)];
}

const isConstraint = ({ kind }: ArgumentNode): boolean => kind === "positional";

function keywordProblems({ kind, name, value }: ArgumentNode, all: readonly ArgumentNode[]): Message[] {
  if (kind === "positional" || name === "default") return [];
  if (name === "covariant" || name === "contravariant")
    return value.kind === "bool" ? [] : [messages.varianceNotLiteral(name)];
  if (name === "bound") return all.some(isConstraint) ? [messages.VALUES_AND_BOUND] : [];
  return name === "values"
    ? [messages.VALUES_KEYWORD, messages.VALUES_KEYWORD_ADVICE]
    : [messages.unexpectedTypeVarArgument(name)];
}

function isMisshapenBound(context: SemanticContext, { name, value }: ArgumentNode): boolean {
  return name === "bound" && value.kind !== "string" && !typeShapedSyntax({ context }, value);
}

function combinationProblems(args: readonly ArgumentNode[]): Message[] {
  if (isTrue(args, "covariant") && isTrue(args, "contravariant")) return [messages.BOTH_VARIANCES];
  return args.filter(isConstraint).length === 1 ? [messages.SINGLE_CONSTRAINT] : [];
}

/** None of these keeps a ParamSpec or TypeVarTuple from being defined. */
function variadicProblems(args: readonly ArgumentNode[], form: Form): Message[] {
  return args.flatMap(({ name }) => {
    if (name === undefined) return messages.tooManyPositionals(form);
    if (name === "default") return [];
    return form === "ParamSpec" ? messages.PARAM_SPEC_KEYWORD : messages.unexpectedKeyword(form, name);
  });
}

function isTrue(args: readonly ArgumentNode[], name: string): boolean {
  const value = keyword(args, name);
  return value?.kind === "bool" && value.value;
}

function varianceOf(args: readonly ArgumentNode[]): Variance {
  return isTrue(args, "covariant") ? "covariant" : isTrue(args, "contravariant") ? "contravariant" : "invariant";
}

function readDetails(
  context: SemanticContext,
  statement: AssignStatement,
  args: readonly ArgumentNode[],
  kind: TypeVariable["kind"],
  fullName: string,
): Details {
  const reading: Reading = { context };
  const [writtenBound, writtenDefault] = [keyword(args, "bound"), keyword(args, "default")];
  const fallback =
    writtenDefault && readDefault({ context, defaultOf: fullName }, kind, valueSyntax(writtenDefault), writtenDefault);
  if (kind !== "typevar") return { default: fallback };
  const bound = writtenBound && readKeywordType(reading, "bound", valueSyntax(writtenBound), writtenBound);
  const values = args.filter(isConstraint).map(({ value }) => readValue(reading, value));
  values.forEach((value, index) => checkForAny(context, value, `Constraint ${index + 1}`, statement));
  checkForAny(context, bound ?? ANY_ERROR, "Upper bound of type variable", statement);
  return { bound, values, default: fallback };
}

function readValue(reading: Reading, expression: Expression): Type {
  const syntax = typeShapedSyntax(reading, expression);
  return syntax ? readConstraint(reading, syntax, expression) : reject(reading, messages.TYPE_EXPECTED, expression);
}
