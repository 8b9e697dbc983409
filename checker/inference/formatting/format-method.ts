/** `"{}".format(value)`, where the pattern is known. */
import * as messages from "../../diagnostics/messages/formatting.ts";
import type { RelationContext } from "../../relations/context.ts";
import type { CallExpression, Expression, Span } from "../../syntax/nodes.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { definitionOf } from "../../semantics/facts.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember, hasBase, mapToSupertype } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, unionOf, NONE } from "../../types/construct.ts";
import { literalIn } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf, isEnumClass } from "../../types/queries.ts";
import { checkSubtype } from "../compatibility.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { recordedType, withTypeOverrides } from "../state.ts";
import { applyAccessors } from "./accessors.ts";
import { type Field, parseFields } from "./fields.ts";
import { hasOwnMethod, mayBeInstanceOf } from "./values.ts";

/** Runs after the call itself has been checked; does nothing for any other call. */
export function checkFormatCall(context: InferenceContext, call: CallExpression): void {
  const pattern =
    call.callee.kind === "attribute" && call.callee.name === "format"
      ? knownText(context, call.callee.object)
      : undefined;
  const parsed = pattern === undefined ? undefined : parseFields(pattern);
  if (!parsed) return;
  if (!Array.isArray(parsed)) return context.reporter.error(parsed, call);
  if (parsed.some(({ key }) => key === "") && parsed.some(({ key }) => isNumber(key)))
    return context.reporter.error(messages.MIXED_NUMBERING, call);

  let next = 0;
  const fields = parsed.map((field) => (field.key === "" ? { ...field, key: String(next++) } : field));
  const replacements = fields.map(({ key }) => findReplacement(context, call, key));
  const explicit = call.args.filter(({ kind }) => kind === "positional" || kind === "keyword");
  if (explicit.some(({ value }) => !replacements.some((each) => each?.expression === value)))
    context.reporter.error(messages.TOO_MANY_VALUES, call);
  fields.forEach((field, index) => {
    const { expression, type } = replacements[index] ?? { expression: call, type: ANY_ERROR };
    const shown = applyAccessors(context, field, expression, call);
    checkField(
      context,
      field,
      shown && isInCheckedCode(context)
        ? withTypeOverrides(context, new Map([[expression, type]]), () => context.infer(shown))
        : ANY_ERROR,
      call,
    );
  });
}

const isNumber = (key: string): boolean => /^\d+$/.test(key);

/** The text of a string literal, of a final name, or of a member of a string enum. */
function knownText(context: InferenceContext, expression: Expression): string | undefined {
  if (expression.kind === "string") return expression.value;
  const variable = definitionOf(context.facts, expression);
  if (
    variable?.kind === "variable" &&
    typeof variable.finalValue === "string" &&
    mayBeInstanceOf(definedTypeOf(variable) ?? NONE, "builtins.str")
  )
    return variable.finalValue;
  const literal = literalIn(recordedType(context, expression) ?? ANY_ERROR);
  if (typeof literal?.value !== "string" || !hasBase(literal.fallback.class, "builtins.str")) return undefined;
  if (!isEnumClass(literal.fallback.class)) return literal.value;
  const member = findMember(literal.fallback.class, literal.value)?.entry.definition;
  const type = member?.kind === "variable" ? definedTypeOf(member) : undefined;
  const value = type && literalIn(type)?.value;
  return typeof value === "string" ? value : undefined;
}

interface Replacement {
  readonly expression: Expression;
  readonly type: Type;
}

function findReplacement(context: InferenceContext, call: CallExpression, key: string): Replacement | undefined {
  const isPositional = isNumber(key);
  const explicit = isPositional
    ? call.args.filter(({ kind }) => kind === "positional").at(Number(key))
    : call.args.find(({ name }) => name === key);
  const argument = explicit ?? call.args.find(({ kind }) => kind === (isPositional ? "star" : "double-star"));
  if (!argument) {
    context.reporter.error(
      isPositional ? messages.noPositionalReplacement(key) : messages.noNamedReplacement(key),
      call,
    );
    return undefined;
  }
  const type = unalias(recordedType(context, argument.value) ?? ANY_SPECIAL);
  if (explicit) return { expression: argument.value, type };
  const holder = isPositional ? "typing.Sequence" : "typing.Mapping";
  const item =
    type.kind === "instance" && hasBase(type.class, holder)
      ? mapToSupertype(type, context.library.classNamed(holder)).args.at(-1)
      : undefined;
  return { expression: { ...argument.value }, type: item ?? ANY_SPECIAL };
}

export function checkField(
  context: ReportingContext,
  { conversion, specification, standard }: Field,
  value: Type,
  at: Span,
): void {
  const { reporter, library } = context;
  if (!standard && !/[{}]/.test(specification) && (conversion !== undefined || !formatsItself(value))) {
    return reporter.error(messages.unrecognizedSpecification(specification), at);
  }
  const character = standard?.character ?? "";
  const allowed = allowedType(context, character);
  if (!allowed && (value.kind === "any" || !formatsItself(value)))
    reporter.error(messages.unsupportedCharacter(character), at);
  if (conversion !== undefined && !"rsa".includes(conversion))
    reporter.error(messages.invalidConversion(conversion), at);
  if (!allowed) return;
  for (const item of conversion === undefined ? unionItems(value) : [library.instanceNamed("builtins.str")]) {
    if (hasOwnMethod(item, "__format__")) continue;
    checkSubtype(context, item, allowed, at, messages.placeholderClaim());
    const text = literalIn(item)?.value;
    if (character === "c" && typeof text === "string" && [...text].length !== 1)
      reporter.error(messages.FIELD_NEEDS_CHARACTER, at);
    if (
      (character === "" || character === "s") &&
      mayBeInstanceOf(item, "builtins.bytes") &&
      !hasOwnMethod(item, "__str__")
    )
      reporter.error(messages.BYTES_IN_FIELD, at);
    if (standard?.hasNumericFlags && !isNumeric(context, character, item)) reporter.error(messages.NUMERIC_FLAGS, at);
  }
}

const formatsItself = (value: Type): boolean => unionItems(value).every((item) => hasOwnMethod(item, "__format__"));

function isNumeric(context: RelationContext, character: string, value: Type): boolean {
  return character === ""
    ? isSubtype(context, value, context.library.instanceNamed("builtins.float"))
    : /[bdoxXeEfFgGn%]/.test(character);
}

function allowedType(context: RelationContext, character: string): Type | undefined {
  const anyOf = (...names: string[]): Type => unionOf(names.map((name) => context.library.instanceNamed(name)));
  if (/^[sar]?$/.test(character)) return ANY_SPECIAL;
  if (/[bdoxX]/.test(character)) return anyOf("builtins.int");
  if (/[eEfFgGn%]/.test(character)) return anyOf("builtins.int", "builtins.float");
  return character === "c" ? anyOf("builtins.int", "builtins.str") : undefined;
}
