/** Whether two types are written alike. The order of a union's items does not count. */
import type { CallableType, ExtraAttributes, Parameter, Type, TypedDictType } from "./model.ts";
import { itemsRelatedTo } from "./union-index.ts";

export function typesEqual(left: Type, right: Type): boolean {
  if (left === right) return true;
  switch (left.kind) {
    case "any":
    case "none":
    case "erased":
    case "deleted":
      return right.kind === left.kind;
    case "never":
      return right.kind === "never" && left.isAmbiguous === right.isAmbiguous;
    case "instance":
      return (
        right.kind === "instance" &&
        left.class === right.class &&
        listsEqual(left.args, right.args) &&
        optionalsEqual(left.knownValue, right.knownValue) &&
        attributesEqual(left.extraAttributes, right.extraAttributes)
      );
    case "literal":
      return right.kind === "literal" && left.value === right.value && left.fallback.class === right.fallback.class;
    case "tuple":
      return (
        right.kind === "tuple" && listsEqual(left.items, right.items) && fallbacksEqual(left.fallback, right.fallback)
      );
    case "typeddict":
      return right.kind === "typeddict" && typedDictsEqual(left, right);
    case "callable":
      return right.kind === "callable" && callablesEqual(left, right);
    case "overloaded":
      return right.kind === "overloaded" && listsEqual(left.items, right.items);
    case "union":
      return right.kind === "union" && includesAll(left.items, right.items) && includesAll(right.items, left.items);
    case "type":
      return right.kind === "type" && left.isTypeForm === right.isTypeForm && typesEqual(left.item, right.item);
    case "typevar":
      return right.kind === "typevar" && left.id === right.id && typesEqual(left.bound, right.bound);
    case "typevartuple":
      return right.kind === "typevartuple" && left.id === right.id && left.minLength === right.minLength;
    case "paramspec":
      return (
        right.kind === "paramspec" &&
        left.id === right.id &&
        left.component === right.component &&
        parametersEqual(left.prefix, right.prefix)
      );
    case "unpack":
      return right.kind === "unpack" && typesEqual(left.type, right.type);
    case "parameters":
      return right.kind === "parameters" && parametersEqual(left.parameters, right.parameters);
    case "alias":
      return right.kind === "alias" && left.alias === right.alias && listsEqual(left.args, right.args);
    case "partial":
      return right.kind === "partial" && left.variable === right.variable;
    case "unresolved":
      return right.kind === "unresolved" && left.name === right.name && listsEqual(left.args, right.args);
  }
}

export function listsEqual(left: readonly Type[], right: readonly Type[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (!typesEqual(left[index], right[index])) return false;
  return true;
}

function optionalsEqual(left: Type | undefined, right: Type | undefined): boolean {
  return left && right ? typesEqual(left, right) : left === right;
}

/** The argument of a plain tuple's fallback is only a placeholder. */
function fallbacksEqual(left: Type & { kind: "instance" }, right: Type & { kind: "instance" }): boolean {
  return left.class.fullName === "builtins.tuple" ? left.class === right.class : typesEqual(left, right);
}

function includesAll(items: readonly Type[], wanted: readonly Type[]): boolean {
  return wanted.every(
    (each, index) =>
      (items[index] && typesEqual(items[index], each)) ||
      itemsRelatedTo(each, items).some((item) => typesEqual(item, each)),
  );
}

function attributesEqual(left: ExtraAttributes | undefined, right: ExtraAttributes | undefined): boolean {
  if (!left || !right || left === right) return left === right;
  if (left.moduleName ?? right.moduleName) return left.moduleName === right.moduleName;
  return (
    left.types.size === right.types.size &&
    [...left.types].every(([name, type]) => optionalsEqual(type, right.types.get(name)))
  );
}

function parametersEqual(left: readonly Parameter[], right: readonly Parameter[]): boolean {
  return (
    left.length === right.length &&
    left.every(({ kind, name, optional, type }, index) => {
      const other = right[index];
      return kind === other.kind && name === other.name && optional === other.optional && typesEqual(type, other.type);
    })
  );
}

function callablesEqual(left: CallableType, right: CallableType): boolean {
  return (
    left.name === right.name &&
    !left.isEllipsis === !right.isEllipsis &&
    left.fallback.class === right.fallback.class &&
    typesEqual(left.returnType, right.returnType) &&
    parametersEqual(left.parameters, right.parameters) &&
    optionalsEqual(left.typeGuard, right.typeGuard) &&
    optionalsEqual(left.typeIs, right.typeIs)
  );
}

function typedDictsEqual(left: TypedDictType, right: TypedDictType): boolean {
  if (left.items.size !== right.items.size || left.isClosed !== right.isClosed) return false;
  if (!typesEqual(left.fallback, right.fallback)) return false;
  return [...left.items].every(([key, item]) => {
    const other = right.items.get(key);
    return other?.required === item.required && other.readOnly === item.readOnly && typesEqual(item.type, other.type);
  });
}
