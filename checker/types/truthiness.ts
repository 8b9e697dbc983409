/** Which values of a type pass a truth test, and which fail it. */
import { unalias } from "./aliases.ts";
import { findMember } from "./classes.ts";
import { literalOf, NEVER, NONE, unionOf } from "./construct.ts";
import { changed, makeType } from "./factory.ts";
import type { ProperType, TupleType, Type } from "./model.ts";
import { definedTypeOf, isEnumClass, traitsOf } from "./queries.ts";

export function canBeTrue(type: Type): boolean {
  return canBe(unalias(type), true);
}

export function canBeFalse(type: Type): boolean {
  return canBe(unalias(type), false);
}

function canBe(type: ProperType, outcome: boolean): boolean {
  if (type.truthiness) return (type.truthiness === "truthy") === outcome;
  switch (type.kind) {
    case "never":
      return false;
    case "none":
      return !outcome;
    case "callable":
    case "overloaded":
      return outcome;
    case "literal":
      return isEnumClass(type.fallback.class) ? canBe(type.fallback, outcome) : Boolean(type.value) === outcome;
    case "typeddict":
      return outcome ? type.items.size > 0 : ![...type.items.values()].some(({ required }) => required);
    case "tuple":
      return tupleCanBe(type, outcome);
    case "union":
      return type.items.some((item) => canBe(unalias(item), outcome));
    default:
      return true;
  }
}

function tupleCanBe({ items, fallback }: TupleType, outcome: boolean): boolean {
  if (fallback.class.fullName !== "builtins.tuple" && fallback.class.members.has("__bool__")) return true;
  if (outcome || items.length === 0) return outcome === items.length > 0;
  const [only] = items;
  if (items.length > 1 || only.kind !== "unpack") return false;
  return only.type.kind !== "typevartuple" || only.type.minLength === 0;
}

/** What the class's `__bool__`, or else its `__len__`, is declared to return. */
function truthMethodResult(type: ProperType): Type | undefined {
  const instance = type.kind === "literal" && isEnumClass(type.fallback.class) ? type.fallback : type;
  if (instance.kind !== "instance") return undefined;
  for (const name of ["__bool__", "__len__"]) {
    const method = findMember(instance.class, name)?.entry.definition;
    const signature = unalias(
      method?.kind === "decorated"
        ? definedTypeOf(method.variable)
        : method?.kind === "function"
          ? definedTypeOf(method)
          : undefined,
    );
    if (signature?.kind === "callable") return signature.returnType;
  }
  return undefined;
}

function unionOfParts(parts: readonly Type[]): Type {
  return unionOf(parts.filter((part) => part.kind !== "never"));
}

export function truthyPart(type: Type): Type {
  const proper = unalias(type);
  if (!canBeTrue(proper)) return NEVER;
  if (!canBeFalse(proper)) return proper;
  if (proper.kind === "union") return unionOfParts(proper.items.map(truthyPart));
  const result = truthMethodResult(proper);
  return result && !canBeTrue(result) ? NEVER : changed(proper, { truthiness: "truthy" });
}

interface OptionalChecking {
  readonly options: { readonly strictOptional: boolean };
}

const FALSY_VALUES = new Map<string, string | bigint>([
  ["builtins.str", ""],
  ["builtins.bytes", ""],
  ["builtins.int", 0n],
]);

export function falsyPart(context: OptionalChecking, type: Type): Type {
  const proper = unalias(type);
  const { strictOptional } = context.options;
  if (!canBeFalse(proper)) return strictOptional ? NEVER : NONE;
  if (!canBeTrue(proper)) return proper;
  if (proper.kind === "union") return unionOfParts(proper.items.map((item) => falsyPart(context, item)));
  if (proper.kind === "instance") {
    const value = FALSY_VALUES.get(proper.class.fullName);
    if (value !== undefined) return literalOf(value, makeType({ kind: "instance", class: proper.class, args: [] }));
  }
  const result = truthMethodResult(proper);
  if (result ? !canBeFalse(result) : strictOptional && hasNoSubclasses(proper)) return NEVER;
  return changed(proper, { truthiness: "falsy" });
}

/** Only then can no subclass add a `__bool__`. */
function hasNoSubclasses(type: ProperType): boolean {
  if (type.kind === "literal") return isEnumClass(type.fallback.class);
  return type.kind === "instance" && Boolean(traitsOf(type.class).isFinal || isEnumClass(type.class));
}

export function withoutTruthiness(type: Type): Type {
  if (type.kind === "union") return unionOf(type.items.map(withoutTruthiness));
  return type.truthiness ? changed(type, { truthiness: undefined }) : type;
}
