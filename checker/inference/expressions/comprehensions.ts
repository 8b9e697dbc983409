/** Comprehensions and generator expressions. */
import * as messages from "../../diagnostics/messages/expressions.ts";
import type { RelationContext } from "../../relations/context.ts";
import type {
  ComprehensionClause,
  ComprehensionExpression,
  DictComprehensionExpression,
  Expression,
  Span,
} from "../../syntax/nodes.ts";
import { forEachChild } from "../../syntax/walk.ts";
import { NONE, positional } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { positionalArgument } from "../calls/arguments.ts";
import type { InferenceContext } from "../context.ts";
import { type Builder, callBuilder } from "./builders.ts";
import { reportRedundant } from "./conditions.ts";

export function inferComprehension(
  context: InferenceContext,
  expression: ComprehensionExpression,
  expected: Type | undefined,
): Type {
  const { form, element } = expression;
  const { library } = context;
  const source = form === "dict" ? "_typeshed.SupportsKeysAndGetItem" : "typing.Iterable";
  const unpacking: Builder["parameters"] = (variables) => [positional(library.instanceNamed(source, variables))];
  if (form === "dict" && element.kind === "starred")
    return build(context, dictBuilder(context, unpacking), [element.value], expression, expected);
  const result = ([item]: readonly Type[]): Type => {
    if (form !== "generator") return context.library.instanceNamed(`builtins.${form}`, [item]);
    return isAsynchronous(expression)
      ? context.library.instanceNamed("typing.AsyncGenerator", [item, NONE])
      : context.library.instanceNamed("typing.Generator", [item, NONE, NONE]);
  };
  const name = form === "generator" ? "<generator>" : `<${form}-comprehension>`;
  const isUnpacked = element.kind === "starred";
  const builder = { name, variables: ["T"], parameters: isUnpacked ? unpacking : oneEach, result };
  return build(context, builder, [isUnpacked ? element.value : element], expression, expected);
}

export function inferDictComprehension(
  context: InferenceContext,
  expression: DictComprehensionExpression,
  expected: Type | undefined,
): Type {
  return build(context, dictBuilder(context, oneEach), [expression.key, expression.value], expression, expected);
}

function dictBuilder({ library }: RelationContext, parameters: Builder["parameters"]): Builder {
  const result = (pair: readonly Type[]): Type => library.instanceNamed("builtins.dict", pair);
  return { name: "<dictionary-comprehension>", variables: ["KT", "VT"], parameters, result };
}

const oneEach: Builder["parameters"] = (variables) => variables.map((variable) => positional(variable));

function build(
  context: InferenceContext,
  builder: Builder,
  elements: readonly Expression[],
  expression: ComprehensionExpression | DictComprehensionExpression,
  expected: Type | undefined,
): Type {
  return context.flow.isolated(() => {
    for (const clause of expression.clauses) enterClause(context, clause, expression);
    return callBuilder(
      context,
      builder,
      elements.map((element) => positionalArgument(element)),
      expression,
      expected,
    );
  });
}

function enterClause(context: InferenceContext, clause: ComprehensionClause, at: Span): void {
  context.statements.assignLoopTarget(clause, at);
  for (const condition of clause.conditions) {
    context.infer(condition);
    const { ifTrue, ifFalse } = context.flow.branchesOf(condition);
    if (ifTrue) context.flow.assume(ifTrue);
    if (!ifTrue || !ifFalse)
      reportRedundant(context, messages.COMPREHENSION_CONDITION, ifTrue !== undefined, condition);
  }
}

/** The first iterable is evaluated outside the generator, so an `await` there does not count. */
function isAsynchronous({ element, clauses }: ComprehensionExpression): boolean {
  return (
    hasAwait(element) ||
    clauses.some(
      ({ isAsync, iterable, conditions }, index) =>
        isAsync || (index > 0 && hasAwait(iterable)) || conditions.some(hasAwait),
    )
  );
}

function hasAwait(expression: Expression): boolean {
  let found = expression.kind === "await";
  forEachChild(expression, (child) => void (found ||= hasAwait(child as Expression)));
  return found;
}
