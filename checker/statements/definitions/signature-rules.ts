/** The rules that any function's annotations must keep, and those that the `--disallow-*` flags add. */
import * as messages from "../../diagnostics/messages/functions.ts";
import type { ReportingContext } from "../../inference/context.ts";
import { isPrivateName } from "../../inference/inheritance.ts";
import { isAsyncGeneratorReturnType, isGeneratorReturnType } from "../../inference/expressions/generators.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { Facts } from "../../semantics/facts.ts";
import type { FunctionStatement, Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { isObject } from "../../types/classes.ts";
import type { CallableType, Type, TypeVarType } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { hasExplicitAny, hasUnimportedAny, typeVariablesIn } from "../../types/traverse.ts";
import { returnedValues } from "./body-shape.ts";
import { takesSelf } from "./self-parameter.ts";

export interface CheckedFunction {
  readonly definition: FunctionDefinition;
  readonly node: FunctionStatement;
  /** The definition's type, with a value in place of each restricted type variable. */
  readonly signature: CallableType;
}

type SignatureContext = ReportingContext & { readonly facts: Facts };

export function checkSignature(context: SignatureContext, checked: CheckedFunction): void {
  checkAnnotationsPresent(context, checked);
  if (!checked.definition.isAnnotated) return;
  checkAnyInAnnotations(context, checked);
  checkReturnedVariable(context, checked);
  checkGeneratorAnnotation(context, checked);
  checkTypeIs(context, checked);
  checkCovariantParameters(context, checked);
}

/** What an `async def` returns is annotated without the `Coroutine` around it. */
function annotatedReturnType({ isCoroutine, isGenerator }: FunctionDefinition, { returnType }: CallableType): Type {
  return isCoroutine && !isGenerator && returnType.kind === "instance"
    ? (returnType.args.at(2) ?? returnType)
    : returnType;
}

function isMissing(type: Type): boolean {
  return type.kind === "any" && type.origin === "unannotated";
}

function checkAnnotationsPresent(context: ReportingContext, { definition, node, signature }: CheckedFunction): void {
  const { options, reporter } = context;
  if (!options.disallowUntypedDefs && !(options.disallowIncompleteDefs && definition.isAnnotated)) return;
  if (definition.isAnnotated) {
    if (isMissing(annotatedReturnType(definition, signature))) reporter.error(messages.MISSING_RETURN_ANNOTATION, node);
    if (signature.parameters.slice(takesSelf(definition) ? 1 : 0).some(({ type }) => isMissing(type)))
      reporter.error(messages.MISSING_PARAMETER_ANNOTATION, node);
    return;
  }
  // The `self` of a special method is positional-only, and mypy does not know it by its name.
  const [first, ...others] = signature.parameters;
  const needsNoAnnotation = !first || (others.length === 0 && (first.name === "self" || first.name === "cls"));
  if (!needsNoAnnotation) return reporter.error(messages.MISSING_ANNOTATION, node);
  const givesValue =
    definition.isGenerator ||
    returnedValues(node, "with inner functions").some((value) => value && value.kind !== "none");
  reporter.error(givesValue ? messages.MISSING_RETURN_ANNOTATION : messages.MISSING_NONE_ANNOTATION, node);
}

function checkAnyInAnnotations({ options, reporter }: ReportingContext, { node, signature }: CheckedFunction): void {
  if (options.disallowAnyUnimported) {
    const { returnType, parameters } = signature;
    if (hasUnimportedAny(returnType)) reporter.error(messages.becomesAnyInSignature("Return type", returnType), node);
    parameters.forEach(({ type }, index) => {
      if (hasUnimportedAny(type))
        reporter.error(messages.becomesAnyInSignature(`Argument ${index + 1} to "${node.name}"`, type), node);
    });
  }
  if (options.disallowAnyExplicit && hasExplicitAny(signature))
    reporter.error(messages.EXPLICIT_ANY_IN_SIGNATURE, node);
}

/** mypy marks only where such an annotation starts. */
function startOf(span: Span): Span {
  return { line: span.line, column: span.column, endLine: span.line, endColumn: span.column + 1 };
}

function checkReturnedVariable({ reporter, facts }: SignatureContext, { node, definition }: CheckedFunction): void {
  const { returnType, parameters, typeVariables } = definedTypeOf(definition);
  if (returnType.kind !== "typevar" || facts.aliasedResults.has(node)) return;
  const at = startOf(node.returns ?? node);
  if (returnType.variance === "contravariant") reporter.error(messages.CONTRAVARIANT_RETURN, at);
  const isThis = ({ id }: Pick<TypeVarType, "id">): boolean => id === returnType.id;
  if (!typeVariables.some(isThis) || parameters.some(({ type }) => typeVariablesIn(type).some(isThis))) return;
  reporter.error(messages.unsolvableReturnVariable(isObject(returnType.bound) ? undefined : returnType.bound), at);
}

function checkGeneratorAnnotation(context: ReportingContext, { definition, node, signature }: CheckedFunction): void {
  if (!definition.isGenerator || definition.isAwaitableCoroutine) return;
  const { returnType } = signature;
  if (definition.isCoroutine) {
    if (!isAsyncGeneratorReturnType(context, returnType))
      context.reporter.error(messages.INVALID_ASYNC_GENERATOR_RETURN, startOf(node));
  } else if (!isGeneratorReturnType(context, returnType, "generator")) {
    context.reporter.error(messages.INVALID_GENERATOR_RETURN, startOf(node));
  }
}

function checkTypeIs(context: ReportingContext, { definition, node, signature }: CheckedFunction): void {
  const input = signature.parameters.at(takesSelf(definition) ? 1 : 0);
  if (!signature.typeIs || !input || isSubtype(context, signature.typeIs, input.type)) return;
  context.reporter.error(messages.narrowedTypeNotSubtype(signature.typeIs, input.type), node);
}

function checkCovariantParameters(
  { reporter }: ReportingContext,
  { definition, node, signature }: CheckedFunction,
): void {
  const { name } = definition;
  if (
    name === "__init__" ||
    name === "__new__" ||
    name === "__post_init__" ||
    name === "__replace__" ||
    isPrivateName(name)
  )
    return;
  signature.parameters.forEach(({ type }, index) => {
    const proper = unalias(type);
    if (
      proper.kind !== "typevar" ||
      proper.variance !== "covariant" ||
      (index === 0 && takesSelf(definition) && !definition.isDecorated)
    )
      return;
    reporter.error(messages.COVARIANT_PARAMETER, startOf(node.parameters.at(index)?.annotation ?? node));
  });
}
