/** The methods of a TypedDict, whose types depend on the key that they are given. */
import { formatType } from "../../../diagnostics/format.ts";
import * as messages from "../../../diagnostics/messages/typeddict.ts";
import type { RelationContext } from "../../../relations/context.ts";
import { anonymousTypedDict } from "../../../relations/fallback.ts";
import { isSubtype } from "../../../relations/subtype.ts";
import { simplifiedUnion } from "../../../relations/unions.ts";
import { unalias, unionItems } from "../../../types/aliases.ts";
import { ANY_ERROR, NEVER, NONE, unionOf } from "../../../types/construct.ts";
import { changed } from "../../../types/factory.ts";
import type { CallableType, Type, TypedDictItem, TypedDictType } from "../../../types/model.ts";
import type { Argument } from "../../calls/arguments.ts";
import type { InferenceContext } from "../../context.ts";
import { argumentType } from "../arguments.ts";
import type { SpecialCall } from "../registry.ts";
import { keysOf, nameOfTypedDict, reportUnknownKey } from "./keys.ts";
import { reportReadOnly } from "./writes.ts";

export interface MethodCall extends SpecialCall {
  readonly receiver: TypedDictType;
}

function withParameterType(signature: CallableType, index: number, type: Type): CallableType {
  return changed(signature, { parameters: signature.parameters.with(index, { ...signature.parameters[index], type }) });
}

function withItems(typedDict: TypedDictType, change: (item: TypedDictItem) => TypedDictItem): TypedDictType {
  return changed(typedDict, { items: new Map([...typedDict.items].map(([key, item]) => [key, change(item)])) });
}

/** The item that a call with a literal key and a default names. */
function defaultedItem({ receiver, args }: MethodCall, signature: CallableType): Type | undefined {
  const key = args.at(1)?.kind === "positional" && signature.parameters.length === 2 ? args[0].value : undefined;
  return key?.kind === "string" ? receiver.items.get(key.value)?.type : undefined;
}

/** In `movie.get("cast", {})` the default may lack any key. */
function allowingEmptyDefault(item: Type, { args }: MethodCall): Type {
  const [type, fallback] = [unalias(item), args.at(1)?.value];
  return type.kind === "typeddict" && fallback?.kind === "dict" && fallback.entries.length === 0
    ? withItems(type, (each) => ({ ...each, required: false }))
    : item;
}

export function getSignature(context: RelationContext, call: MethodCall, signature: CallableType): CallableType {
  const item = defaultedItem(call, signature);
  if (!item || signature.typeVariables.length !== 1) return signature;
  return withParameterType(
    signature,
    1,
    simplifiedUnion(context, [allowingEmptyDefault(item, call), signature.typeVariables[0]]),
  );
}

export function getResult(context: InferenceContext, call: MethodCall, result: Type): Type {
  const { receiver, args } = call;
  const keys = args.length === 1 || args.length === 2 ? keysOf(context, args[0].value) : undefined;
  if (!keys || (!receiver.isClosed && keys.some((key) => !receiver.items.has(key)))) return result;
  const fallback = args.length === 2 ? argumentType(context, args[1]) : NONE;
  const items = keys.map((key) => receiver.items.get(key));
  const found = items.flatMap((item) =>
    !item ? [] : item.required ? item.type : allowingEmptyDefault(item.type, call),
  );
  const usesFallback = items.some(
    (item) => !item || (!item.required && allowingEmptyDefault(item.type, call) === item.type),
  );
  return simplifiedUnion(context, usesFallback ? [...found, fallback] : found);
}

export function popSignature(context: RelationContext, call: MethodCall, general: CallableType): CallableType {
  const signature =
    general.parameters.length > 0
      ? withParameterType(general, 0, context.library.instanceNamed("builtins.str"))
      : general;
  const item = defaultedItem(call, signature);
  if (!item || signature.typeVariables.length !== 1) return signature;
  const either = simplifiedUnion(context, [item, signature.typeVariables[0]]);
  return changed(withParameterType(signature, 1, either), { returnType: either });
}

/** The keys of the first argument; nothing, after an error, if they are not literal. */
function literalKeys(context: InferenceContext, key: Argument): string[] | undefined {
  const keys = keysOf(context, key.value);
  if (!keys) context.reporter.error(messages.KEY_NOT_LITERAL, key.value);
  return keys;
}

/** The types of the items that are removed; nothing, after an error, if one is unknown. */
function removedItems(context: InferenceContext, receiver: TypedDictType, key: Argument): Type[] | undefined {
  const items = literalKeys(context, key)?.map((name) => {
    const item = receiver.items.get(name);
    if (!item) reportUnknownKey(context, receiver, name, key.value);
    else if (item.required || item.readOnly)
      context.reporter.error(messages.cannotDelete(nameOfTypedDict(receiver), name), key.value);
    return item?.type;
  });
  return items?.every((item) => item !== undefined) ? items : undefined;
}

export function popResult(context: InferenceContext, { receiver, args }: MethodCall, result: Type): Type {
  if (args.length !== 1 && args.length !== 2) return result;
  const items = removedItems(context, receiver, args[0]);
  return items
    ? simplifiedUnion(context, [...items, ...args.slice(1).map((arg) => argumentType(context, arg))])
    : ANY_ERROR;
}

export function deleteResult(context: InferenceContext, { receiver, args }: MethodCall, result: Type): Type {
  if (args.length === 1) removedItems(context, receiver, args[0]);
  return result;
}

export function setdefaultSignature(context: RelationContext, call: MethodCall, general: CallableType): CallableType {
  const signature = withParameterType(general, 0, context.library.instanceNamed("builtins.str"));
  const item = defaultedItem(call, signature);
  return item ? withParameterType(signature, 1, item) : signature;
}

export function setdefaultResult(context: InferenceContext, { receiver, args }: MethodCall, result: Type): Type {
  if (args.length !== 2) return result;
  const keys = literalKeys(context, args[0]);
  if (!keys) return ANY_ERROR;
  reportReadOnly(context, receiver, keys, args[0].value);
  const fallback = argumentType(context, args[1]);
  const types: Type[] = [];
  for (const key of keys) {
    const type = receiver.items.get(key)?.type;
    if (!type) reportUnknownKey(context, receiver, key, args[0].value);
    else if (isSubtype(context, fallback, type)) types.push(type);
    else context.reporter.error(messages.setdefaultMismatch(formatType(fallback), formatType(type)), args[1].value);
    if (!type || types.at(-1) !== type) return ANY_ERROR;
  }
  return simplifiedUnion(context, types);
}

/** `update`, `|` and `|=` take any subset of the items. */
export function mergeSignature(context: InferenceContext, call: MethodCall, signature: CallableType): CallableType {
  const declared = signature.parameters.length === 1 ? unalias(signature.parameters[0].type) : undefined;
  if (declared?.kind !== "typeddict") return signature;
  const partial = withItems(anonymousTypedDict(declared), (item) => ({ ...item, required: false }));
  const argument = call.args.at(0);
  const given = argument && context.reporter.capture(() => context.infer(argument.value, partial)).result;
  const sources = unionItems(given ?? NEVER)
    .map((item) => unalias(item))
    .filter((item) => item.kind === "typeddict");
  return withParameterType(
    signature,
    0,
    sources.length > 0 ? unionOf(sources.map((source) => shapedLike(context, partial, source))) : partial,
  );
}

/** The items that the source has, each required if it is required there. */
function shapedLike(context: RelationContext, partial: TypedDictType, source: TypedDictType): TypedDictType {
  const kept = [...partial.items].filter(([key]) => context.options.extraChecks || source.items.has(key));
  return changed(partial, {
    items: new Map(kept.map(([key, item]) => [key, { ...item, required: source.items.get(key)?.required ?? false }])),
  });
}

export function updateSignature(context: InferenceContext, call: MethodCall, signature: CallableType): CallableType {
  const { receiver, args } = call;
  if (args.length === 0) return mergeSignature(context, call, signature);
  const [{ value }] = args;
  // mypy lets a TypedDict through, and looks only at keys that are written out.
  const given = value.kind === "dict" ? value.entries.flatMap(({ key }) => (key && keysOf(context, key)) ?? []) : [];
  reportReadOnly(context, receiver, given, value);
  return mergeSignature(context, call, signature);
}
