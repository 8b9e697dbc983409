/** Class patterns, such as `Point(0, y=height)`. */
import * as messages from "../../diagnostics/messages/patterns.ts";
import { revealType } from "../../diagnostics/reveal.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { accessMember } from "../../inference/members/access.ts";
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { ClassPattern, Pattern } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { hasBase, hasMember, isObject } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, anyFrom, gradualCallable, NEVER, unionOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import { stringLiteralsOf } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { isBareClassAlias } from "../../types/queries.ts";
import { isClassConstructor } from "../../types/signatures.ts";
import { restrict } from "../../relations/restrict.ts";
import type { FlowContext } from "../context.ts";
import { splitByClasses, type TestedClass, testedClasses } from "../narrowing/instance-tests.ts";
import { capturesOf, isNever, noMatch, type Match, type MatchPart } from "./match.ts";

/** The one positional pattern of these matches the whole subject, as in `int(value)`. */
const SELF_MATCHING_CLASSES = [
  "bool",
  "bytearray",
  "bytes",
  "dict",
  "float",
  "frozenset",
  "int",
  "list",
  "set",
  "str",
  "tuple",
];

export function matchClass(context: FlowContext, pattern: ClassPattern, subject: Type, matchPart: MatchPart): Match {
  const classes = classesOf(context, pattern);
  if (classes.length === 0) return noMatch(subject);
  // A name that may be any of several classes is sure to be none of them.
  const tested =
    classes.length === 1 ? classes[0] : { type: unionOf(classes.map(({ type }) => type)), isUpperBound: true };
  const { yes = subject, no = subject } = splitByClasses(context, subject, [tested], pattern, "pattern");
  if (isNever(yes)) return noMatch(subject);
  const narrowed = restrict(context, subject, yes);

  if (pattern.positionals.length > 0 && matchesItself(context, tested.type)) {
    if (pattern.positionals.length > 1) context.reporter.error(messages.TOO_MANY_POSITIONALS, pattern);
    const inner = matchPart(pattern.positionals[0], narrowed);
    // As below, a part that can never match is taken to leave nothing of the class.
    if (isNever(inner.matched)) return { matched: yes, rest: no, captures: [] };
    return { ...inner, rest: simplifiedUnion(context, [no, inner.rest]) };
  }
  const attributes = attributePatterns(context, pattern, tested.type);
  if (!attributes) return noMatch(subject);
  const parts = attributes.map(({ name, pattern: part }) =>
    matchPart(part, attributeType(context, narrowed, name, tested.type, part)),
  );
  const captures = capturesOf(context, parts);
  // As in mypy, a part that can never match leaves nothing more for the later cases.
  const rest = parts.every((part) => isNever(part.matched) || isNever(part.rest)) ? no : subject;
  if (parts.some((part) => isNever(part.matched))) return { matched: NEVER, rest, captures };
  return { matched: isObject(tested.type) ? withAttributes(narrowed, attributes, parts) : yes, rest, captures };
}

/** Several if the name has a union type. What is no class is reported and left out. */
function classesOf(context: InferenceContext, pattern: ClassPattern): TestedClass[] {
  const definition = definitionOf(context.facts, pattern.class);
  if (definition?.kind === "alias" && !isBareClassAlias(definition)) {
    context.reporter.error(messages.GENERIC_ALIAS_PATTERN, pattern);
    return [];
  }
  if (definition?.fullName === "typing.Callable")
    return [{ type: gradualCallable(context.library, ANY_SPECIAL), isUpperBound: false }];
  return unionItems(inferExpression(context, pattern.class)).flatMap((item) => {
    const type = unalias(item);
    if (type.kind === "any") return { type: anyFrom(type), isUpperBound: false };
    const tested = isClassConstructor(type) || type.kind === "type" ? testedClasses(context, type) : undefined;
    if (!tested) context.reporter.error(messages.notAClass(`"${revealType(type)}"`), pattern);
    return tested ?? [];
  });
}

function matchesItself(context: RelationContext, type: Type): boolean {
  const definition = instanceFallback(context, type)?.class;
  return (
    definition !== undefined &&
    !hasMember(definition, "__match_args__") &&
    SELF_MATCHING_CLASSES.some((name) => hasBase(definition, `builtins.${name}`))
  );
}

interface AttributePattern {
  /** Absent if `__match_args__` does not say. */
  readonly name: string | undefined;
  readonly pattern: Pattern;
}

function attributePatterns(
  context: InferenceContext,
  pattern: ClassPattern,
  type: Type,
): AttributePattern[] | undefined {
  const { reporter } = context;
  const names = pattern.positionals.length > 0 ? positionalNames(context, pattern, type) : [];
  if (!names) return undefined;
  let isValid = true;
  for (const [index, { name, pattern: part }] of pattern.keywords.entries()) {
    const isRepeated = pattern.keywords.slice(0, index).some((other) => other.name === name);
    if (names.includes(name)) reporter.error(messages.keywordMatchesPositional(name), part);
    else if (isRepeated) reporter.error(messages.duplicateKeyword(name), part);
    isValid &&= !isRepeated && !names.includes(name);
  }
  return isValid
    ? [...pattern.positionals.map((part, index) => ({ name: names[index], pattern: part })), ...pattern.keywords]
    : undefined;
}

function positionalNames(
  context: InferenceContext,
  pattern: ClassPattern,
  type: Type,
): (string | undefined)[] | undefined {
  const lookup = context.reporter.capture(() => accessMember(context, type, "__match_args__", pattern));
  const declared = unalias(lookup.result);
  if (lookup.failed)
    context.reporter.error(
      messages.noMatchArguments(revealType(type.kind === "typeddict" ? type.fallback : type)),
      pattern,
    );
  else if (declared.kind !== "tuple") return pattern.positionals.map(() => undefined);
  else if (declared.items.length < pattern.positionals.length)
    context.reporter.error(messages.TOO_MANY_POSITIONALS, pattern);
  else return pattern.positionals.map((_, index) => stringLiteralsOf(declared.items[index])?.at(0));
  return undefined;
}

function attributeType(
  context: InferenceContext,
  instance: Type,
  name: string | undefined,
  tested: Type,
  at: Pattern,
): Type {
  if (name === undefined) return ANY_ERROR;
  const lookup = context.reporter.capture(() => accessMember(context, instance, name, at));
  // `object(name=x)` is the way to test for an attribute.
  if (lookup.failed && !isObject(tested)) context.reporter.error(messages.unknownKeyword(revealType(tested), name), at);
  return lookup.failed ? ANY_ERROR : lookup.result;
}

function withAttributes(type: Type, attributes: readonly AttributePattern[], parts: readonly Match[]): Type {
  if (type.kind !== "instance" || attributes.length === 0) return type;
  const types = new Map(attributes.map(({ name = "" }, index) => [name, parts[index].matched]));
  return changed(type, { extraAttributes: { types } });
}
