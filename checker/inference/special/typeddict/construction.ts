/** Makes a TypedDict: from keywords, a display or `dict(...)`. */
import type { RelationContext } from "../../../relations/context.ts";
import { inferringFor } from "../../../relations/solving/solve.ts";
import { definitionOf } from "../../../semantics/facts.ts";
import * as messages from "../../../diagnostics/messages/typeddict.ts";
import type { Expression, Span } from "../../../syntax/nodes.ts";
import { unalias } from "../../../types/aliases.ts";
import { ownInstance } from "../../../types/classes.ts";
import { ANY_ERROR, callableOf, parameterOf } from "../../../types/construct.ts";
import { eraseTypeVariables } from "../../../types/erase.ts";
import { changed } from "../../../types/factory.ts";
import type { CallableType, Type, TypedDictType, TypeVariable } from "../../../types/model.ts";
import { targetOf, typedDictTypeOf, typeParametersOf } from "../../../types/queries.ts";
import type { ClassDefinition } from "../../../types/symbols.ts";
import type { Argument } from "../../calls/arguments.ts";
import { checkSubtype } from "../../compatibility.ts";
import type { InferenceContext, ReportingContext } from "../../context.ts";
import { asDictDisplay } from "../../expressions/dict-call.ts";
import { withScratchTypes } from "../../state.ts";
import { type Contents, type Entry, readContents } from "./contents.ts";
import { nameOfTypedDict } from "./keys.ts";

/** The type of a TypedDict class as a value. */
export function typedDictConstructor(context: RelationContext, definition: ClassDefinition): Type {
  const typedDictType = typedDictTypeOf(definition);
  const typeParameters = typeParametersOf(definition);
  return typedDictType
    ? typedDictSignature(context, changed(typedDictType, { fallback: ownInstance(definition) }), typeParameters)
    : ANY_ERROR;
}

export function typedDictSignature(
  context: RelationContext,
  typedDict: TypedDictType,
  typeVariables: readonly TypeVariable[] = [],
): CallableType {
  const parameters = [...typedDict.items].map(([key, { type, required }]) =>
    parameterOf("keyword-only", key, type, !required),
  );
  return callableOf(context.library, parameters, typedDict, {
    typeVariables,
    fallback: context.library.instanceNamed("builtins.type"),
  });
}

/** The TypedDict that a callee names: by its class, by an alias, or with type arguments. */
export function typedDictCalledBy(
  context: InferenceContext,
  callee: Expression,
): { type: TypedDictType; constructor: Type } | undefined {
  const definition = definitionOf(context.facts, callee.kind === "subscript" ? callee.object : callee);
  const isTypedDict =
    definition?.kind === "class"
      ? typedDictTypeOf(definition) !== undefined
      : definition?.kind === "alias" && unalias(targetOf(definition)).kind === "typeddict";
  const constructor = isTypedDict ? context.infer(callee, undefined, { any: "exempt", isCallee: true }) : undefined;
  const type = constructor?.kind === "callable" ? unalias(constructor.returnType) : undefined;
  return constructor && type?.kind === "typeddict" ? { type, constructor } : undefined;
}

/** `callee` is the constructor, whose type variables are to be inferred. */
export function inferTypedDictCall(
  context: InferenceContext,
  typedDict: TypedDictType,
  args: readonly Argument[],
  at: Span,
  callee?: Type,
  expected?: Type,
): Type {
  const only = args.length === 1 && args[0].kind === "positional" ? args[0].value : undefined;
  const display = only?.kind === "call" ? asDictDisplay(context, only) : only;
  const hasOnlyKeywords = args.every(({ kind }) => kind === "keyword" || kind === "double-star");
  const entries =
    display?.kind === "dict"
      ? display.entries
      : hasOnlyKeywords
        ? args.map(({ name, value }) => ({ key: name, value }))
        : undefined;
  if (entries) return buildTypedDict(context, typedDict, entries, at, { callee, expected });
  context.reporter.error(messages.BAD_CONSTRUCTOR_ARGUMENTS, at);
  return ANY_ERROR;
}

export function buildTypedDict(
  context: InferenceContext,
  declared: TypedDictType,
  entries: readonly Entry[],
  at: Span,
  { callee, expected }: { callee?: Type; expected?: Type },
): Type {
  const contents = readContents(context, declared, entries);
  if (!contents) return ANY_ERROR;
  if (!hasFittingKeys(declared, contents)) {
    reportKeys(context, declared, contents, at);
    if (hasOnlySomeRequiredKeys(declared, contents)) return ANY_ERROR;
  }
  const typedDict = withInferredArguments(context, declared, contents, at, callee, expected);
  for (const [key, { type }] of typedDict.items) {
    for (const value of contents.values.get(key) ?? [])
      checkSubtype(
        context,
        inferringFor(context, type, () => context.infer(value, type)),
        type,
        value,
        messages.itemClaim(key),
      );
  }
  return typedDict;
}

function hasRequiredKeys({ items }: TypedDictType, { alwaysPresent }: Contents): boolean {
  return [...items].every(([key, { required }]) => !required || alwaysPresent.has(key));
}

export function hasFittingKeys(typedDict: TypedDictType, contents: Contents): boolean {
  return hasRequiredKeys(typedDict, contents) && hasOnlyKnownKeys(typedDict, contents);
}

function hasOnlyKnownKeys({ items }: TypedDictType, { values }: Contents): boolean {
  return [...values.keys()].every((key) => items.has(key));
}

/** With nothing but required keys, and not all of them, the values are not checked. */
function hasOnlySomeRequiredKeys({ items }: TypedDictType, { values }: Contents): boolean {
  const required = [...items.keys()].filter((key) => items.get(key)?.required);
  return values.size < required.length && [...values.keys()].every((key) => required.includes(key));
}

function reportKeys(
  context: ReportingContext,
  typedDict: TypedDictType,
  { values, alwaysPresent }: Contents,
  at: Span,
): void {
  const { reporter } = context;
  const found = [...values.keys()];
  const wanted = [...typedDict.items].filter(([key, { required }]) => required || values.has(key)).map(([key]) => key);
  const missing = wanted.filter((key) => typedDict.items.get(key)?.required && !alwaysPresent.has(key));
  const extra = found.filter((key) => !typedDict.items.has(key));
  const name = nameOfTypedDict(typedDict);
  if (!name) {
    reporter.error(wanted.length === 0 ? messages.unexpectedKeys(found) : messages.wrongKeys(wanted, found), at);
    const known = found.filter((key) => typedDict.items.has(key));
    if (missing.length > 0 && extra.length > 0) reporter.error(messages.wrongKeys(wanted, known), at);
    return;
  }
  // Beside a stray key, those that are surely absent are named apart from those that a `**` may give.
  const absent = extra.length > 0 ? missing.filter((key) => !values.has(key)) : [];
  if (absent.length > 0) reporter.error(messages.missingKeys(absent, name), at);
  if (extra.length > 0) reporter.error(messages.extraKeys(extra, name), at);
  if (missing.length > absent.length) reporter.error(messages.missingKeys(missing, name), at);
}

/** The type arguments come from a trial call of the constructor; the items report their own errors afterwards. */
function withInferredArguments(
  context: InferenceContext,
  declared: TypedDictType,
  { values }: Contents,
  at: Span,
  callee: Type | undefined,
  expected: Type | undefined,
): TypedDictType {
  const constructor = unalias(callee);
  if (constructor?.kind !== "callable") return declared;
  const args = [...values].flatMap(([name, [value]]): Argument[] =>
    declared.items.has(name) ? [{ kind: "keyword", name, value }] : [],
  );
  const made = unalias(
    constructor.typeVariables.length === 0
      ? constructor.returnType
      : context.reporter.capture(() =>
          withScratchTypes(context, () => context.call(constructor, args, at, { expected }).result),
        ).result,
  );
  return made.kind === "typeddict" ? made : (eraseTypeVariables(declared) as TypedDictType);
}
