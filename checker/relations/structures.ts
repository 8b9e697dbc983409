/**
 * Whether the parts of two types leave room for a common value. Both are looked at through one view, as a row of items,
 * a set of keys, a class or a function, so that `tuple[int, ...]` is a row like `tuple[int, str]`, and no pair of kinds
 * needs a rule of its own.
 */
import { unalias } from "../types/aliases.ts";
import { hasBase, isSubclass, mapToSupertype } from "../types/classes.ts";
import { unpackOf } from "../types/construct.ts";
import type { InstanceType, ProperType, Type, TypedDictType } from "../types/model.ts";
import { metaclassOf } from "../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType, signaturesOf } from "../types/signatures.ts";
import type { ClassDefinition } from "../types/symbols.ts";
import { unpackIndex, variadicItemType } from "../types/variadic.ts";
import { signatureMatches, someCall } from "./callables.ts";
import type { RelationContext } from "./context.ts";
import { callMemberOf } from "./protocols.ts";
import type { Relation } from "./relation.ts";
import { parametersMatch } from "./routes.ts";

export interface PartRule {
  readonly agree: (one: Type, other: Type) => boolean;
  readonly callers: Relation["callers"];
}

/** Nothing if the two have no view in common, so that only their classes can be compared. */
export function partsAgree(
  context: RelationContext,
  left: ProperType,
  right: ProperType,
  rule: PartRule,
): boolean | undefined {
  const through = <View>(
    see: (type: ProperType) => View | undefined,
    compare: (one: View, other: View) => boolean,
  ): boolean | undefined => {
    const [one, other] = [see(left), see(right)];
    return one === undefined || other === undefined ? undefined : compare(one, other);
  };
  const isEither = (kind: Type["kind"]): boolean => left.kind === kind || right.kind === kind;

  if (isEither("unpack"))
    return through((type) => (type.kind === "unpack" ? variadicItemType(type) : type), rule.agree);
  if (isEither("type")) return through(instancesOf, rule.agree) ?? metaclassAgrees(left, right, rule);
  if (isEither("tuple")) return through(rowOf, (one, other) => rowsAgree(one, other, rule));
  if (isEither("typeddict")) {
    return through(
      keysOf,
      (one, other) => hasRoomFor(context, one, other, rule) && hasRoomFor(context, other, one, rule),
    );
  }
  const calls = someCall(rule.agree, rule.callers);
  if (left.kind === "parameters" && right.kind === "parameters") return parametersMatch(left, right, calls);
  if (!isEither("callable")) return undefined;
  return through(
    (type) => {
      const call = type.kind === "instance" ? unalias(callMemberOf(context, type)) : type;
      return call && isFunctionType(call) ? signaturesOf(call) : undefined;
    },
    (mine, theirs) =>
      mine.some((one) =>
        theirs.some(
          (other) =>
            (isEither("instance") && rule.agree(one, other)) ||
            signatureMatches(context, one, other, calls) ||
            signatureMatches(context, other, one, calls),
        ),
      ),
  );
}

/** A class is known by what it makes, and a function that makes the same may be that class. */
function instancesOf(type: ProperType): Type | undefined {
  if (type.kind === "type") return type.item;
  if (type.kind !== "callable") return undefined;
  return isClassConstructor(type) ? constructedType(type) : type.returnType;
}

/** A class object is also an instance, of its metaclass. */
function metaclassAgrees(left: ProperType, right: ProperType, { agree }: PartRule): boolean {
  const [classObject, other] = left.kind === "type" ? [left, right] : [right, left];
  if (classObject.kind !== "type" || other.kind !== "instance") return false;
  const item = unalias(classObject.item);
  const metaclass = item.kind === "instance" && metaclassOf(item.class);
  if (metaclass) return agree(metaclass, other);
  return (item.kind === "instance" || item.kind === "any") && hasBase(other.class, "builtins.type");
}

interface Row {
  readonly class: ClassDefinition;
  readonly items: readonly Type[];
}

function rowOf(type: ProperType): Row | undefined {
  if (type.kind === "tuple") return { class: type.fallback.class, items: type.items };
  const isRepeated = type.kind === "instance" && type.class.fullName === "builtins.tuple";
  return isRepeated ? { class: type.class, items: [unpackOf(type)] } : undefined;
}

/** The items of the row's tuples of that length, if it has any. */
function itemsAt({ items }: Row, length: number): readonly Type[] | undefined {
  const index = unpackIndex(items);
  const open = items[index];
  if (open?.kind !== "unpack") return items.length === length ? items : undefined;
  const count = length - items.length + 1;
  return count < 0 ? undefined : items.toSpliced(index, 1, ...Array<Type>(count).fill(variadicItemType(open)));
}

/** One length is tried: that of a fixed row, or else the least at which neither open part is empty. */
function rowsAgree(left: Row, right: Row, { agree }: PartRule): boolean {
  if (!isSubclass(left.class, right.class) && !isSubclass(right.class, left.class)) return false;
  const fixed = [left, right].find(({ items }) => unpackIndex(items) < 0);
  const length = fixed?.items.length ?? Math.max(left.items.length, right.items.length);
  const [mine, theirs] = [itemsAt(left, length), itemsAt(right, length)];
  return mine !== undefined && theirs !== undefined && mine.every((item, index) => agree(item, theirs[index]));
}

type Keys = TypedDictType | InstanceType;

function keysOf(type: ProperType): Keys | undefined {
  if (type.kind === "typeddict") return type;
  return type.kind === "instance" && hasBase(type.class, "typing.Mapping") ? type : undefined;
}

/** Whether `host` can hold the keys that `guest` insists on. A mapping insists on none. */
function hasRoomFor(context: RelationContext, host: Keys, guest: Keys, { agree }: PartRule): boolean {
  if (guest.kind === "instance") return true;
  const entries = [...guest.items];
  const required = entries.filter(([, item]) => item.required);
  const mapping = context.library.classNamed("typing.Mapping");
  const [key, value] = host.kind === "instance" ? mapToSupertype(host, mapping).args : [];
  const holds = ([name, { type }]: (typeof entries)[number]): boolean => {
    const place = host.kind === "typeddict" ? host.items.get(name)?.type : value;
    return place !== undefined && agree(type, place);
  };
  if (host.kind === "typeddict") return required.every(holds);
  if (hasBase(host.class, "typing.MutableMapping") && entries.some(([, item]) => item.readOnly)) return false;
  // Only the display `{}`, a `dict[Never, Never]`, is taken to be empty. Any other must be able to hold some key.
  if (key.kind === "never" && value.kind === "never") return required.length === 0;
  return agree(key, context.library.instanceNamed("builtins.str")) && required.every(holds) && entries.some(holds);
}
