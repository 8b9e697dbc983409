/** `ctypes.Array`, which converts its elements to and from Python's own types. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/library.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { hasBase, isInstanceOf, mapToSupertype } from "../../types/classes.ts";
import { NONE } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, InstanceType, Type } from "../../types/model.ts";
import { basesOf } from "../../types/queries.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { recordedType } from "../state.ts";
import type { SpecialCall } from "./registry.ts";

const SIMPLE_DATA = "_ctypes._SimpleCData";

function elementOf(context: RelationContext, array: Type | undefined): Type | undefined {
  const type = unalias(array);
  return type?.kind === "instance" && hasBase(type.class, "_ctypes.Array")
    ? mapToSupertype(type, context.library.classNamed("_ctypes.Array")).args[0]
    : undefined;
}

const plainValueOf = (context: InferenceContext, simple: InstanceType): Type =>
  mapToSupertype(simple, context.library.classNamed(SIMPLE_DATA)).args[0];

/** What may be stored: a `c_int`, or the `int` that it wraps. */
function convertibleTo(context: InferenceContext, element: Type): Type {
  const allowed = unionItems(element).flatMap((item) => {
    if (item.kind !== "instance" || !hasBase(item.class, SIMPLE_DATA)) return item;
    const addresses = hasBase(item.class, "_ctypes._PointerLike")
      ? [context.library.instanceNamed("builtins.int"), NONE]
      : [];
    return [item, plainValueOf(context, item), ...addresses];
  });
  return simplifiedUnion(context, allowed);
}

/** What is read back. Only the direct subclasses of the simple type are unwrapped. */
function unwrapped(context: InferenceContext, element: Type): Type {
  const isSimple = (item: Type): item is InstanceType =>
    item.kind === "instance" && basesOf(item.class).some((base) => isInstanceOf(base, SIMPLE_DATA));
  return simplifiedUnion(
    context,
    unionItems(element).map((item) => (isSimple(item) ? plainValueOf(context, item) : item)),
  );
}

export function constructorResult(context: InferenceContext, { args, at }: SpecialCall, result: Type): Type {
  const element = elementOf(context, result);
  if (!element) return result;
  const allowed = convertibleTo(context, element);
  args.forEach(({ kind, value }, index) => {
    const actual = value.kind === "typed" ? value.type : recordedType(context, value);
    const wrap = (item: Type): Type =>
      kind === "star" ? context.library.instanceNamed("typing.Iterable", [item]) : item;
    if (!actual || (kind !== "positional" && kind !== "star") || isSubtype(context, actual, wrap(allowed))) return;
    context.reporter.error(
      messages.arrayArgumentMismatch(index + 1, formatType(actual), formatType(wrap(element))),
      at,
    );
  });
  return result;
}

export function itemResult(context: InferenceContext, { receiver }: SpecialCall, result: Type): Type {
  const element = elementOf(context, receiver);
  if (!element) return result;
  return isInstanceOf(result, "builtins.list")
    ? context.library.instanceNamed("builtins.list", [unwrapped(context, element)])
    : unwrapped(context, element);
}

export function iteratorResult(context: InferenceContext, { receiver }: SpecialCall, result: Type): Type {
  const element = elementOf(context, receiver);
  return element ? context.library.instanceNamed("typing.Iterator", [unwrapped(context, element)]) : result;
}

export function setItemSignature(
  context: InferenceContext,
  { receiver }: SpecialCall,
  signature: CallableType,
): CallableType {
  const element = elementOf(context, receiver);
  if (!element) return signature;
  const [index, value] = signature.parameters;
  const allowed = convertibleTo(context, element);
  const type = isInstanceOf(index.type, "builtins.slice")
    ? context.library.instanceNamed("builtins.list", [allowed])
    : allowed;
  return changed(signature, { parameters: [index, { ...value, type }] });
}

const TEXT_ATTRIBUTES = new Map([
  [
    "value",
    new Map([
      ["c_char", "builtins.bytes"],
      ["c_wchar", "builtins.str"],
    ]),
  ],
  ["raw", new Map([["c_char", "builtins.bytes"]])],
]);

/** `value` and `raw`, which only arrays of characters have; any other attribute keeps its declared type. */
export function arrayAttributeType(
  context: ReportingContext,
  receiver: Type,
  name: string,
  declared: Type,
  at: Span,
): Type {
  const texts = TEXT_ATTRIBUTES.get(name);
  const element = texts && elementOf(context, receiver);
  if (!texts || !element) return declared;
  const types = unionItems(element).flatMap((item) => {
    const text =
      item.kind === "instance" && item.class.moduleName === "ctypes" ? texts.get(item.class.name) : undefined;
    if (text) return context.library.instanceNamed(text);
    if (item.kind === "any") return name === "raw" ? declared : item;
    context.reporter.error(messages.arrayAttributeUnavailable(name, [...texts.keys()], formatType(element)), at);
    return [];
  });
  return simplifiedUnion(context, types);
}
