/** Messages about attribute access and `super`. */
import type { Message } from "../reporter.ts";
import { alternatives } from "./calls.ts";

const misc = (text: string): Message => ({ text, code: "misc" });
const operator = (text: string): Message => ({ text, code: "operator" });

const ITERATION_HINTS = new Map([
  ["__iter__", " (not iterable)"],
  ["__aiter__", " (not async iterable)"],
]);
const lacks = (name: string): string => `has no attribute "${name}"`;
const hint = (name: string): string => ITERATION_HINTS.get(name) ?? "";

export const noAttribute = (type: string, name: string, similar: readonly string[]): Message => ({
  text: `${type} ${lacks(name)}${similar.length > 0 ? `; maybe ${alternatives(similar)}?` : ""}${hint(name)}`,
  code: "attr-defined",
});
export const itemLacksAttribute = (item: string, union: string, name: string): Message => ({
  text: `Item ${item} of ${union} ${lacks(name)}${hint(name)}`,
  code: "union-attr",
});
export const boundItemLacksAttribute = (item: string, bound: string, variable: string, name: string): Message =>
  itemLacksAttribute(item, `the upper bound ${bound} of type variable ${variable}`, name);
export const notExported = (module: string, name: string): Message => ({
  text: `Module "${module}" does not explicitly export attribute "${name}"`,
  code: "attr-defined",
});

export const badRightOperand = (type: string): Message => operator(`Unsupported right operand type for in (${type})`);
export const SOME_UNION = "some union";
export const badLeftOperand = (symbol: string, type: string): Message =>
  operator(`Unsupported left operand type for ${symbol} (${type})`);
export const badUnaryOperand = (symbol: string, type: string): Message =>
  operator(`Unsupported operand type for ${symbol} (${type})`);
export const notIndexable = (type: string): Message => ({
  text: `Value of type ${type} is not indexable`,
  code: "index",
});
export const classNotIndexable = (type: string): Message => misc(`The type ${type} is not generic and not indexable`);
export const noItemAssignment = (type: string): Message => ({
  text: `Unsupported target for indexed assignment (${type})`,
  code: "index",
});

export const INIT_ON_INSTANCE = misc(
  'Accessing "__init__" on an instance is unsound, since instance.__init__ could be from an incompatible subclass',
);
export const METHOD_ASSIGNED: Message = { text: "Cannot assign to a method", code: "method-assign" };
export const TYPE_ASSIGNED = misc("Cannot assign to a type");
export const readOnlyProperty = (name: string, owner: string): Message =>
  misc(`Property "${name}" defined in "${owner}" is read-only`);
export const classVariableAssigned = (name: string): Message =>
  misc(`Cannot assign to class variable "${name}" via instance`);
export const finalAttributeAssigned = (name: string): Message => misc(`Cannot assign to final attribute "${name}"`);
export const slotOnClass = (name: string): Message =>
  misc(`"${name}" in __slots__ conflicts with class variable access`);
export const finalInstanceAttributeOnClass = (name: string): Message =>
  misc(`Cannot access final instance attribute "${name}" on class object`);
export const instanceAttributeOnClass = (name: string): Message =>
  misc(`Cannot access instance-only attribute "${name}" on class object`);
export const ambiguousOnClass = (isClassVar: boolean): Message =>
  misc(
    isClassVar
      ? "Access to generic class variables is ambiguous"
      : "Access to generic instance variables via class is ambiguous",
  );
export const descriptorNotCallable = (type: string, method: string): Message =>
  misc(`${type}.${method} is not callable`);
export const DECORATED_CONSTRUCTOR = misc("Unsupported decorated constructor type");

export const noSelfParameter = (name: string, type: string): Message =>
  misc(`Attribute function "${name}" with type ${type} does not accept self argument`);
export const invalidSelf = (self: string, name: string, type: string, isClassMethod: boolean): Message =>
  misc(
    `Invalid self argument ${self} to ${isClassMethod ? "class " : ""}attribute function "${name}" with type ${type}`,
  );

export const undefinedInSuperclass = (name: string): Message => misc(`"${name}" undefined in superclass`);
export const unsafeSuper = (name: string, owner: string): Message => ({
  text: `Call to abstract method "${name}" of "${owner}" with trivial body via super() is unsafe`,
  code: "safe-super",
});
export const SUPER_OUTSIDE_METHOD = misc('"super()" outside of a method is not supported');
export const SUPER_OUTSIDE_CLASS = misc('"super" used outside class');
export const SUPER_WITHOUT_SELF = misc('"super()" requires one or two positional arguments in enclosing function');
export const SUPER_WITH_STAR = misc('Varargs not supported with "super"');
export const SUPER_WITH_KEYWORD = misc('"super" only accepts positional arguments');
export const SUPER_WITH_ONE_ARGUMENT = misc('"super" with a single argument not supported');
export const SUPER_WITH_TOO_MANY = misc('Too many arguments for "super"');
export const superNeedsClass = (type: string): Message => ({
  text: `Argument 1 for "super" must be a type object; got ${type}`,
  code: "arg-type",
});
export const unsupportedSuperArgument = (position: number): Message =>
  misc(`Unsupported argument ${position} for "super"`);
export const SUPER_OF_UNRELATED = misc('Argument 2 for "super" not an instance of argument 1');
export const SUPER_WITHOUT_BASE = misc("Target class has no base class");
