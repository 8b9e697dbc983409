/** The types of an enum member's `name` and `value`, which are more precise than the stubs can say. */
import type { RelationContext } from "../../relations/context.ts";
import { isEquivalent } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember, isInstanceOf } from "../../types/classes.ts";
import { withKnownValue } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf, isEnumClass, mroOf } from "../../types/queries.ts";
import type { ClassDefinition, Definition } from "../../types/symbols.ts";
import type { InferenceContext } from "../context.ts";

/** `declared` is the attribute's type as the stubs of `enum` give it. */
export function enumAttributeType(context: InferenceContext, receiver: Type, name: string, declared: Type): Type {
  const proper = unalias(receiver);
  const literal = proper.kind === "instance" ? proper.knownValue : undefined;
  const enumeration = literal?.fallback.class ?? (proper.kind === "instance" ? proper.class : undefined);
  if (!enumeration || !isEnumClass(enumeration) || findMember(enumeration, name)?.owner.moduleName !== "enum")
    return declared;
  const member = literal && String(literal.value);
  if (name === "name" || name === "_name_") {
    return member === undefined ? declared : withKnownValue(context.library.instanceNamed("builtins.str"), member);
  }
  if ((name !== "value" && name !== "_value_") || hasOwnConstructor(enumeration)) return declared;
  if (member === undefined) return commonValueType(context, enumeration) ?? declared;
  return valueType(context, enumeration, enumeration.members.get(member)?.definition) ?? declared;
}

const PLAIN_ENUMS = new Set(["enum.Enum", "enum.IntEnum", "enum.StrEnum"]);

/** An enum's own `__new__` may give its members any value. */
function hasOwnConstructor(enumeration: ClassDefinition): boolean {
  return mroOf(enumeration).some(
    (ancestor) => isEnumClass(ancestor) && !PLAIN_ENUMS.has(ancestor.fullName) && ancestor.members.has("__new__"),
  );
}

function commonValueType(context: InferenceContext, enumeration: ClassDefinition): Type | undefined {
  const types: Type[] = [];
  for (const name of enumeration.members.keys()) {
    const entry = enumeration.members.get(name);
    // mypy knows no type for these, and so none that is common to all.
    if (entry?.definition.kind === "class" || (entry?.definition.kind === "function" && !entry.definition.isAnnotated))
      return undefined;
    if (entry?.definition.kind !== "variable" || entry.isImplicit) continue;
    const written = unalias(definedTypeOf(entry.definition));
    if (written?.kind === "callable" || isInstanceOf(written, "enum.nonmember")) continue;
    const type = valueType(context, enumeration, entry.definition);
    if (!type) return undefined;
    types.push(type);
  }
  const isUniform = types.length > 0 && types.every((type) => isEquivalent(context, type, types[0]));
  return isUniform ? simplifiedUnion(context, types) : undefined;
}

function valueType(
  context: InferenceContext,
  enumeration: ClassDefinition,
  member: Definition | undefined,
): Type | undefined {
  const type = unalias(
    member?.kind === "variable"
      ? definedTypeOf(member)
      : member?.kind === "decorated"
        ? definedTypeOf(member.variable)
        : undefined,
  );
  if (type?.kind !== "instance") return type;
  switch (type.class.fullName) {
    case "enum.auto":
      return generatedValueType(context, enumeration);
    case "enum.member":
      return type.args[0];
    case "types.EllipsisType":
      return context.findModule(enumeration.moduleName)?.isStub ? declaredValueType(enumeration) : type;
    default:
      return type;
  }
}

function generatedValueType(context: RelationContext, enumeration: ClassDefinition): Type | undefined {
  const found = findMember(enumeration, "_generate_next_value_");
  if (found?.owner.fullName === "enum.Enum") return context.library.instanceNamed("builtins.int");
  const generator = found?.entry.definition;
  const signature = generator?.kind === "decorated" ? generator.function : generator;
  return signature?.kind === "function" ? definedTypeOf(signature).returnType : undefined;
}

/** In a stub, `MEMBER = ...` has the type that `_value_` is declared with. */
function declaredValueType(enumeration: ClassDefinition): Type | undefined {
  const declared = findMember(enumeration, "_value_")?.entry.definition;
  return declared?.kind === "variable" ? definedTypeOf(declared) : undefined;
}
