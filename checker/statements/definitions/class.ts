/** Checks a `class` statement: its body, its decorators, and what it inherits. */
import * as messages from "../../diagnostics/messages/inheritance.ts";
import { withFreshKnowledge } from "../../flow/knowledge.ts";
import { checkCall } from "../../inference/calls/call.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { isInCheckedCode } from "../../inference/enclosing.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { checkMultipleInheritance, haveCompatibleLayouts } from "../../inference/inheritance.ts";
import { accessMember } from "../../inference/members/access.ts";
import { constructorType } from "../../inference/members/constructors.ts";
import type { ClassStatement, Span } from "../../syntax/nodes.ts";
import type { Type } from "../../types/model.ts";
import {
  basesOf,
  hasBadMro,
  isEnumClass,
  isNamedTupleClass,
  isProtocolClass,
  metaclassOf,
  mroOf,
  traitsOf,
  typedDictTypeOf,
} from "../../types/queries.ts";
import { isFunctionType } from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { noteIfUnchecked } from "../assignments/assignment.ts";
import { withPartialScope } from "../assignments/partial.ts";
import type { StatementContext } from "../context.ts";
import { checkMetaclassConflict, checkProtocolVariance, checkVarianceInBases } from "./class-rules.ts";
import { callDecorator } from "./decorators.ts";
import { checkEnumClass } from "./enums.ts";

export function checkClass(context: StatementContext, node: ClassStatement): void {
  const definition = context.facts.classes.get(node);
  if (!definition) return;
  const { reporter } = context;
  for (const base of mroOf(definition).slice(1))
    if (traitsOf(base).isFinal) reporter.error(messages.finalBase(base), node);
  if (!haveCompatibleLayouts(basesOf(definition).map((base) => base.class)))
    reporter.error(messages.incompatibleLayouts(definition), node);

  context.enclosing.push(definition);
  withPartialScope(context, "class", () => withFreshKnowledge(context, () => context.checkBlock(node.body)));
  context.enclosing.pop();
  for (const item of typedDictTypeOf(definition) ? node.body.statements : [])
    if (item.kind === "assign") noteIfUnchecked(context, item);

  if (!typedDictTypeOf(definition) && !isNamedTupleClass(definition) && !isEnumClass(definition))
    checkClassKeywords(context, definition, node);
  if (!hasBadMro(definition)) checkMultipleInheritance(context, definition, node);
  checkMetaclassConflict(context, definition, node);
  checkDecorators(context, definition, node);
  checkVarianceInBases(context, definition, node);
  if (isProtocolClass(definition)) checkProtocolVariance(context, definition, node);
  if (isEnumClass(definition)) checkEnumClass(context, definition, node);
}

/** The keywords after the bases go to `__init_subclass__`, unless a metaclass of the user's may take them. */
function checkClassKeywords(context: InferenceContext, definition: ClassDefinition, node: ClassStatement): void {
  const metaclass = metaclassOf(definition)?.class.fullName ?? "builtins.type";
  const base = mroOf(definition)
    .slice(1)
    .find(({ members }) => members.has("__init_subclass__"));
  const keywords = node.keywords.filter(({ name }) => name !== undefined && name !== "metaclass");
  if (!base || !isInCheckedCode(context) || !["builtins.type", "abc.ABCMeta"].includes(metaclass)) return;
  if (basesOf(base).length === 0 && keywords.length === 0) return;
  const hook = accessMember(context, constructorType(context, base), "__init_subclass__", node);
  if (isFunctionType(hook)) if (isFunctionType(hook)) checkCall(context, hook, keywords, node);
}

/** A place that is no node, where a missing argument is not named. */
function bareSpan({ line, column, endLine, endColumn }: Span): Span {
  return { line, column, endLine, endColumn };
}

/** They are checked as calls, but the name goes on meaning the class as written. */
function checkDecorators(context: InferenceContext, definition: ClassDefinition, node: ClassStatement): void {
  const { decorators } = node;
  if (decorators.length === 0) return;
  let type: Type = constructorType(context, definition);
  for (const decorator of decorators.toReversed()) {
    const { result, reports } = context.reporter.capture(() =>
      callDecorator(context, decorator, inferExpression(context, decorator), type, bareSpan(node)),
    );
    // A decorator does not instantiate the class, so an abstract one will do.
    context.reporter.replay(reports.filter(({ message }) => message.code !== "type-abstract"));
    type = result;
  }
}
