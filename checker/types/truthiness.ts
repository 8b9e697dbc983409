/** Which values of a type pass a truth test, and which fail it. */
import { unalias } from "./aliases.ts";
import { findMember } from "./classes.ts";
import { instanceOf, literalOf, NEVER, NONE, unionOf } from "./construct.ts";
import { changed } from "./factory.ts";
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
    case "unresolved":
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

/** What `hasattr` had found of the value does not outlast a truth test. */
function marked(type: ProperType, truthiness: "truthy" | "falsy"): Type {
  const forgets = type.kind === "instance" && type.extraAttributes && !type.extraAttributes.moduleName;
  return forgets ? changed(type, { truthiness, extraAttributes: undefined }) : changed(type, { truthiness });
}

export function truthyPart(type: Type): Type {
  const proper = unalias(type);
  if (!canBeTrue(proper)) return NEVER;
  if (!canBeFalse(proper)) return proper;
  if (proper.kind === "union") return unionOfParts(proper.items.map(truthyPart));
  const result = truthMethodResult(proper);
  return result && !canBeTrue(result) ? NEVER : marked(proper, "truthy");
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
    if (value !== undefined) return literalOf(value, instanceOf(proper.class, [], proper.knownValue));
  }
  const result = truthMethodResult(proper);
  if (result ? !canBeFalse(result) : strictOptional && hasNoSubclasses(proper)) return NEVER;
  return marked(proper, "falsy");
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
