/** `"%s" % value`, where the pattern is a literal. */
import * as messages from "../../diagnostics/messages/formatting.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { BytesExpression, DictExpression, Expression, Span, StringExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL, unionOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { unpackIndex, variadicItemType } from "../../types/variadic.ts";
import { checkSubtype } from "../compatibility.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { mayBeInstanceOf } from "./values.ts";

const PLACEHOLDER =
  /%(?:\((?<key>[^)]*)\))?[#0\-+ ]*(?<width>[1-9]\d*|\*)?(?:\.(?<precision>\*|\d+)?)?[hlL]?(?<character>.)?/g;

interface Placeholder {
  readonly key: string | undefined;
  /** How many of the width and the precision are `*`, and so take a value of their own. */
  readonly stars: number;
  readonly character: string;
}

interface Formatting {
  readonly context: InferenceContext;
  readonly pattern: StringExpression | BytesExpression;
}

/** Checks one value; its expression is absent if only the type is known. */
type Slot = (type: Type, expression?: Expression) => void;

export function inferPercentFormat(
  context: InferenceContext,
  pattern: StringExpression | BytesExpression,
  values: Expression,
): Type {
  const placeholders = [...pattern.value.matchAll(PLACEHOLDER)].map(({ groups }): Placeholder => {
    const { key, width, precision, character }: Partial<Record<string, string>> = groups ?? {};
    return { key, stars: [width, precision].filter((part) => part === "*").length, character: character ?? "" };
  });
  const formatting = { context, pattern };
  const hasKeys = placeholders.some(({ key }) => key !== undefined);
  if (!hasKeys) checkPositional(formatting, placeholders, values);
  else if (placeholders.some(({ stars }) => stars > 0)) context.reporter.error(messages.STARS_AND_KEYS, pattern);
  else if (placeholders.some(({ key, character }) => key === undefined && character !== "%"))
    context.reporter.error(messages.SOME_WITH_KEYS, pattern);
  else checkKeyed(formatting, placeholders, values);
  return context.library.instanceNamed(pattern.kind === "bytes" ? "builtins.bytes" : "builtins.str");
}

function checkPositional(formatting: Formatting, placeholders: readonly Placeholder[], values: Expression): void {
  const { context } = formatting;
  const slots: Slot[] = [];
  for (const { stars, character } of placeholders) {
    const star: Slot = (type) =>
      checkSubtype(context, type, context.library.instanceNamed("builtins.int"), values, messages.STAR_WANTS_INT);
    slots.push(...Array<Slot>(stars).fill(star));
    if (character === "%") continue;
    const slot = character === "c" ? characterSlot(formatting, values) : valueSlot(formatting, character, values);
    if (!slot) return;
    slots.push(slot);
  }
  fillSlots(context, slots, context.infer(values), values);
}

function fillSlots(context: ReportingContext, slots: readonly Slot[], valuesType: Type, values: Expression): void {
  const type = unalias(valuesType);
  if (type.kind === "any") return;
  if (type.kind === "union") return type.items.forEach((item) => fillSlots(context, slots, item, values));
  const given =
    type.kind === "tuple"
      ? stretched(type.items, slots.length)
      : type.kind === "instance" && type.class.fullName === "builtins.tuple" && slots.length !== 1
        ? slots.map(() => type.args[0])
        : undefined;
  // How many values a list or another iterable holds is not known.
  if (!given && slots.length > 1 && isSubtype(context, type, context.library.instanceNamed("typing.Iterable"))) return;
  const types = given ?? [type];

  if (slots.length > types.length) context.reporter.error(messages.TOO_FEW_VALUES, values);
  else if (slots.length < types.length) context.reporter.error(messages.TOO_MANY_VALUES, values);
  else
    slots.forEach((slot, index) =>
      slot(
        types[index],
        !given
          ? values
          : values.kind === "tuple" && values.items.length === types.length
            ? values.items[index]
            : undefined,
      ),
    );
}

/** Repeats the variadic part of a tuple until there are enough items. */
function stretched(items: readonly Type[], count: number): readonly Type[] {
  const unpack = items.find((item) => item.kind === "unpack");
  if (!unpack) return items;
  const item = unpack.type.kind === "typevartuple" ? ANY_SPECIAL : variadicItemType(unpack);
  return items.toSpliced(unpackIndex(items), 1, ...Array<Type>(Math.max(count - items.length + 1, 0)).fill(item));
}

function characterSlot({ context, pattern }: Formatting, at: Span): Slot {
  const isBytes = pattern.kind === "bytes";
  const message = isBytes ? messages.NEEDS_BYTE : messages.NEEDS_CHARACTER;
  const allowed = unionOf(
    ["builtins.int", isBytes ? "builtins.bytes" : "builtins.str"].map((name) => context.library.instanceNamed(name)),
  );
  return (type, expression) => {
    if (!checkSubtype(context, type, allowed, at, { ...message, actualLabel: messages.VALUE_LABEL })) return;
    if (expression?.kind === pattern.kind && [...expression.value].length !== 1) context.reporter.error(message, at);
  };
}

/** Nothing, after an error, if the character means nothing. */
function valueSlot(formatting: Formatting, character: string, at: Span, key?: string): Slot | undefined {
  const { context, pattern } = formatting;
  const allowed = allowedType(formatting, character);
  if ("text" in allowed) {
    context.reporter.error(allowed, at);
    return undefined;
  }
  return (type) => {
    if (!checkSubtype(context, type, allowed, at, messages.placeholderClaim(key)) || character !== "s") return;
    const place = key === undefined ? at : pattern;
    if (pattern.kind === "string" && mayBeInstanceOf(type, "builtins.bytes"))
      context.reporter.error(messages.BYTES_IN_PERCENT, place);
    if (pattern.kind === "bytes" && mayBeInstanceOf(type, "builtins.str"))
      context.reporter.error(messages.BYTES_NEED_BYTES, place);
  };
}

function allowedType({ context, pattern }: Formatting, character: string): Type | Message {
  const anyOf = (...names: string[]): Type => unionOf(names.map((name) => context.library.instanceNamed(name)));
  if (character === "b") return pattern.kind === "bytes" ? anyOf("builtins.bytes") : messages.BYTES_ONLY_CHARACTER;
  if (/[asr]/.test(character)) return ANY_SPECIAL;
  if (/[oxX]/.test(character)) return anyOf("builtins.int");
  if (/[diu]/.test(character)) return anyOf("builtins.int", "builtins.float", "typing.SupportsInt");
  if (/[eEfFgG]/.test(character)) return anyOf("builtins.int", "builtins.float", "typing.SupportsFloat");
  if (character === "c") return anyOf("builtins.int", pattern.kind === "bytes" ? "builtins.bytes" : "builtins.str");
  return messages.unsupportedCharacter(character);
}

function checkKeyed(formatting: Formatting, placeholders: readonly Placeholder[], values: Expression): void {
  const { context, pattern } = formatting;
  if (values.kind === "dict" && values.entries.every(({ key }) => key?.kind === "string" || key?.kind === "bytes"))
    return checkKeyedDisplay(formatting, placeholders, values);
  const key = context.library.instanceNamed(pattern.kind === "bytes" ? "builtins.bytes" : "builtins.str");
  const mapping = context.library.instanceNamed("_typeshed.SupportsKeysAndGetItem", [key, ANY_SPECIAL]);
  checkSubtype(context, context.infer(values), mapping, values, messages.NEEDS_MAPPING);
}

function checkKeyedDisplay(
  formatting: Formatting,
  placeholders: readonly Placeholder[],
  display: DictExpression,
): void {
  const { context, pattern } = formatting;
  const types = new Map<string, Type>();
  for (const { key, value } of display.entries) {
    if (pattern.kind === "bytes" && key?.kind !== "bytes")
      context.reporter.error(messages.BYTES_NEED_BYTES_KEYS, pattern);
    if (key?.kind === "string" || key?.kind === "bytes") types.set(key.value, context.infer(value));
  }
  for (const { key, character } of placeholders) {
    if (key === undefined || character === "%") continue;
    if (!types.has(key)) return context.reporter.error(messages.keyNotFound(key), display);
    const slot = valueSlot(formatting, character, display, key);
    if (!slot) return;
    slot(types.get(key) ?? ANY_ERROR);
  }
}
