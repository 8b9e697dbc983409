/** Literal types, and the classes that are a finite sum of them: `bool` and enums. */
import { unalias, unionItems } from "./aliases.ts";
import { enumMembers } from "./classes.ts";
import { instanceOf, literalOf, unionOf } from "./construct.ts";
import type { LiteralType, LiteralValue, Type } from "./model.ts";
import { isEnumClass } from "./queries.ts";
import type { ClassDefinition } from "./symbols.ts";

/** The literal that it is, or that it came from. */
export function literalIn(type: Type): LiteralType | undefined {
  if (type.kind === "literal") return type;
  return type.kind === "instance" ? type.knownValue : undefined;
}

/** Makes a known value, or the only member of an enum, into a literal type. */
export function asLiteral(type: Type): Type {
  const proper = unalias(type);
  if (proper.kind === "union") return unionOf(proper.items.map(asLiteral));
  if (proper.kind !== "instance") return type;
  if (proper.knownValue) return proper.knownValue;
  const members = isEnumClass(proper.class) ? enumMembers(proper.class) : [];
  return members.length === 1 ? literalOf(members[0], proper) : type;
}

/** Its values, if every item is a literal of the class with this full name. */
export function literalValuesOf(type: Type, className: string): LiteralValue[] | undefined {
  const values: LiteralValue[] = [];
  for (const item of unionItems(type)) {
    const literal = literalIn(unalias(item));
    if (literal?.fallback.class.fullName !== className) return undefined;
    values.push(literal.value);
  }
  return values;
}

export function stringLiteralsOf(type: Type): string[] | undefined {
  return literalValuesOf(type, "builtins.str")?.map(String);
}

/** Whether a literal expression should keep its literal type where this is expected. */
export function isLiteralLike(type: Type | undefined): boolean {
  if (!type || type.kind === "instance") return false;
  const proper = unalias(type);
  if (proper.kind === "union") return proper.items.some(isLiteralLike);
  if (proper.kind === "typevar") return isLiteralLike(proper.bound) || proper.values.some(isLiteralLike);
  return proper.kind === "literal";
}

const SINGLETON_CLASSES = new Set(["types.EllipsisType", "types.NotImplementedType"]);

/** Whether it has exactly one value, so that `is` can rule it out. */
export function isSingleton(type: Type): boolean {
  const proper = unalias(type);
  if (proper.kind === "literal") return typeof proper.value === "boolean" || isEnumClass(proper.fallback.class);
  if (proper.kind !== "instance") return proper.kind === "none";
  return (
    SINGLETON_CLASSES.has(proper.class.fullName) ||
    proper.class.sentinel !== undefined ||
    (isEnumClass(proper.class) && enumMembers(proper.class).length === 1)
  );
}

function sumValues(definition: ClassDefinition): LiteralValue[] {
  if (definition.fullName === "builtins.bool") return [true, false];
  return isEnumClass(definition) ? enumMembers(definition) : [];
}

/** Spells out `bool` and enums, or only the class with this full name, as unions of literals. */
export function expandSumType(type: Type, fullName?: string): Type {
  const proper = unalias(type);
  if (proper.kind === "union") return unionOf(unionItems(proper).map((item) => expandSumType(item, fullName)));
  if (proper.kind !== "instance" || (fullName && proper.class.fullName !== fullName)) return type;
  const values = sumValues(proper.class);
  const fallback = instanceOf(proper.class, proper.args);
  return values.length === 0 ? type : unionOf(values.map((value) => literalOf(value, fallback)));
}

const isLiteral = (type: Type): boolean => type.kind === "literal";

/** Where all the values of `bool` or of an enum are present, the class takes the place of the first. */
export function contractLiterals(items: readonly Type[]): readonly Type[] {
  if (!items.some(isLiteral)) return items;
  const present = new Map<ClassDefinition, LiteralType[]>();
  for (const item of items) {
    if (item.kind !== "literal" || !isSingleton(item)) continue;
    const { class: definition } = item.fallback;
    if (!present.get(definition)?.push(item)) present.set(definition, [item]);
  }
  let result = items;
  for (const [definition, literals] of present) {
    const values = new Set(literals.map((literal) => literal.value));
    if (literals.length < 2 || !sumValues(definition).every((value) => values.has(value))) continue;
    const first = result.indexOf(literals[0]);
    result = result.flatMap((item, index) => {
      if (index === first) return literals[0].fallback;
      return item.kind === "literal" && item.fallback.class === definition ? [] : item;
    });
  }
  return result;
}
