/** Words an argument mismatch after what the user wrote: a call, an operator, a subscript or a display. */
import { callableName, formatDistinct, formatDistinctBare, formatType, quoteType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { isUnionBounded, unalias, unionItems } from "../../types/aliases.ts";
import type { Type } from "../../types/model.ts";
import {
  callbackArgumentNotes,
  explainMismatch,
  formatMismatch,
  invarianceNotes,
  noteMissingAwait,
  numericTowerNotes,
} from "../compatibility.ts";
import type { ReportingContext } from "../context.ts";
import { operatorOfMethod } from "../operator-methods.ts";
import type { Passing } from "./argument-types.ts";
import { isStarred } from "./arguments.ts";
import type { MatchedCall } from "./site.ts";

export function reportBadArgument(context: ReportingContext, call: MatchedCall, passing: Passing): void {
  const { index, actual, expected } = passing;
  const argument = call.args[index];
  const written = call.types[index];
  const message =
    forSpecialMethod(call, passing) ?? forDisplay(context, call, passing) ?? forCall(context, call, passing);
  const notes = [...(message.notes ?? []), ...(isStarred(argument) ? [] : explainArgument(context, written, expected))];
  context.reporter.error({ ...message, notes }, argument.value);
  noteMissingAwait(context, actual, expected, argument.value, message.code);
}

function forSpecialMethod({ callee, receiver, types }: MatchedCall, { index, expected }: Passing): Message | undefined {
  const [method, owner] = callee.name?.split(" of ") ?? [];
  if (!method?.startsWith("__") || (!receiver && !owner)) return undefined;
  const base = receiver ? formatType(receiver) : `"${owner}"`;
  const use = method.startsWith("__i") ? undefined : operatorOfMethod(method);
  const actual = unalias(types[index]);
  if (use) {
    if (receiver && isUnionBounded(receiver)) return messages.badUnionOperands(use.operator);
    return use.isReflected
      ? messages.badOperands(use.operator, formatType(actual), base)
      : messages.badOperands(use.operator, base, formatType(actual));
  }
  if (method !== "__getitem__" && method !== "__setitem__") return undefined;
  const [given, wanted] = formatDistinct(actual, expected);
  return index === 0 ? messages.badIndex(given, base, wanted) : messages.badItemValue(given, wanted);
}

function forDisplay(
  context: RelationContext,
  { callee, types }: MatchedCall,
  { index, expected }: Passing,
): Message | undefined {
  if (!callee.name?.startsWith("<")) return undefined;
  const actual = unalias(types[index]);
  const [given, wanted] = formatMismatch(context, actual, expected).map(quoteType);
  switch (callee.name) {
    case "<list>":
      return messages.badListItem(index, given, wanted);
    case "<dict>":
      return forDictEntry(context, index, actual, expected) ?? messages.badUnpackedEntry(index, given, wanted);
    case "<list-comprehension>":
    case "<set-comprehension>": {
      const [bareGiven, bareWanted] = formatDistinctBare(actual, expected);
      return messages.badComprehension(callee.name === "<list-comprehension>" ? "List" : "Set", bareGiven, bareWanted);
    }
    case "<dictionary-comprehension>":
      return messages.badDictComprehension(index === 0 ? "Key" : "Value", given, wanted);
    case "<generator>":
      return messages.badGeneratorItem(given, wanted);
    default:
      return undefined;
  }
}

function forDictEntry(
  context: RelationContext,
  index: number,
  actualType: Type,
  expectedType: Type,
): Message | undefined {
  const [actual, expected] = [unalias(actualType), unalias(expectedType)];
  if (actual.kind !== "tuple" || expected.kind !== "tuple") return undefined;
  const pairs = actual.items.map((item, position) => {
    const wanted = expected.items[position];
    return isSubtype(context, item, wanted)
      ? [formatType(item), formatType(wanted)]
      : formatMismatch(context, item, wanted).map(quoteType);
  });
  return messages.badDictEntry(
    index,
    pairs.map(([given]) => given),
    pairs.map(([, wanted]) => wanted),
  );
}

function forCall(
  context: RelationContext,
  { callee, args, types, receiver }: MatchedCall,
  { index, position, actual, expected }: Passing,
): Message {
  const { kind, name } = args[index];
  const written = unalias(types[index]);
  const key =
    kind === "double-star" && unalias(written).kind === "typeddict" ? callee.parameters[position].name : undefined;
  const declared = callee.parameters[position].type;
  const isByKey = key !== undefined && callee.parameters[position].kind !== "keyword-variadic";
  const [given, wanted] = formatMismatch(
    context,
    isByKey ? actual : written,
    declared.kind === "unpack" ? declared : expected,
  );
  const stars = isByKey ? "" : kind === "star" ? "*" : kind === "double-star" ? "**" : "";
  const label = (name ?? isByKey) ? `"${name ?? key}"` : String(index + 1);
  const message = messages.badArgument(label, callableName(callee), quoteType(stars + given), quoteType(wanted));
  const notes = [
    ...numericTowerNotes(expected),
    ...unionItems(expected).flatMap((item) => invarianceNotes(context, written, item)),
  ];
  return {
    ...message,
    notes,
    code: receiver && unalias(receiver).kind === "typeddict" ? "typeddict-item" : message.code,
  };
}

/** For a union, each of its protocols is explained. */
function explainArgument(context: RelationContext, actual: Type, expected: Type): string[] {
  const items = unionItems(expected);
  const explained =
    items.length === 1
      ? items
      : items.filter((item) => item.kind === "instance" && unalias(actual).kind === "instance");
  return [
    ...explained.flatMap((item) => explainMismatch(context, actual, item)),
    ...callbackArgumentNotes(context, actual, expected),
  ];
}
