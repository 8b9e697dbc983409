/** What is said of a class and its bases: overrides, multiple inheritance, metaclasses and variance. */
import { unalias } from "../../types/aliases.ts";
import type { Type, Variance } from "../../types/model.ts";
import { isFunctionType } from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { formatBare, formatDistinct, formatType } from "../format.ts";
import type { Message } from "../reporter.ts";
import { signatureLines } from "../signature.ts";

const DOCUMENTATION = "https://mypy.readthedocs.io/en/stable";

function misc(text: string): Message {
  return { text, code: "misc" };
}

/** A member and the one that it overrides. The names differ where `__iadd__` takes over from `__add__`. */
export interface OverrideNames {
  readonly name: string;
  readonly nameInBase: string;
  readonly base: string;
}

function supertypeOf({ name, nameInBase, base }: OverrideNames): string {
  return `${name === nameInBase ? "" : `"${nameInBase}" of `}supertype "${base}"`;
}

function incompatibleSignature(names: OverrideNames, notes: readonly string[]): Message {
  return { text: `Signature of "${names.name}" incompatible with ${supertypeOf(names)}`, code: "override", notes };
}

function memberLines(type: Type): string[] {
  const indent = 9;
  const proper = unalias(type);
  return isFunctionType(proper)
    ? signatureLines(proper, indent, { decorators: true })
    : [" ".repeat(indent) + formatBare(proper)];
}

export function incompatibleOverride(
  names: OverrideNames,
  original: Type,
  override: Type,
  widensOperand = false,
): Message {
  const notes = ["     Superclass:", ...memberLines(original), "     Subclass:", ...memberLines(override)];
  if (widensOperand) notes.push("Overloaded operator methods can't have wider argument types in overrides");
  return incompatibleSignature(names, notes);
}

export function overloadsReordered(names: OverrideNames): Message {
  return incompatibleSignature(names, [
    `Overload variants must be defined in the same order as they are in "${names.base}"`,
  ]);
}

export function incompatibleParameterOverride(
  names: OverrideNames,
  position: number,
  expected: Type,
  subclass: string,
): Message {
  const { name } = names;
  const principle = [
    "This violates the Liskov substitution principle",
    `See ${DOCUMENTATION}/common_issues.html#incompatible-overrides`,
  ];
  const equalityAdvice = [
    'It is recommended for "__eq__" to work with arbitrary objects, for example:',
    "    def __eq__(self, other: object) -> bool:",
    `        if not isinstance(other, ${subclass}):`,
    "            return NotImplemented",
    `        return <logic to compare two ${subclass} instances>`,
  ];
  return {
    text: `Argument ${position} of "${name}" is incompatible with ${supertypeOf(names)}; supertype defines the argument type as ${formatType(expected)}`,
    code: "override",
    notes: name === "__post_init__" ? [] : [...principle, ...(name === "__eq__" ? equalityAdvice : [])],
  };
}

export function incompatibleReturnOverride(
  names: OverrideNames,
  original: Type,
  override: Type,
  isAsyncSlip: boolean,
): Message {
  const [got, expected] = formatDistinct(override, original);
  const advice = [
    `Consider declaring "${names.name}" in ${supertypeOf(names)} without "async"`,
    `See ${DOCUMENTATION}/more_types.html#asynchronous-iterators`,
  ];
  return {
    text: `Return type ${got} of "${names.name}" incompatible with return type ${expected} in ${supertypeOf(names)}`,
    code: "override",
    notes: isAsyncSlip ? advice : [],
  };
}

export const INCOMPATIBLE_ATTRIBUTE: Message = { text: "Incompatible types in assignment", code: "assignment" };
export const COVARIANT_MUTABLE_OVERRIDE: Message = {
  text: "Covariant override of a mutable attribute",
  code: "mutable-override",
};

export function baseDefinedLabel(base: ClassDefinition): string {
  return `base class "${base.name}" defined the type as`;
}

export function incompatibleSetterOverride(
  base: ClassDefinition,
  original: Type,
  override: Type,
  isNarrower: boolean,
): Message {
  const [expected, got] = formatDistinct(original, override);
  const notes = [` (${baseDefinedLabel(base)} ${expected},`, ` override has type ${got})`];
  if (isNarrower) notes.push(" Setter types should behave contravariantly");
  return { text: "Incompatible override of a setter type", code: "override", notes };
}

export const READ_ONLY_OVERRIDES_SETTABLE = misc("Read-only property cannot override read-write property");
export const READ_ONLY_OVERRIDES_ATTRIBUTE: Message = {
  text: "Cannot override writeable attribute with read-only property",
  code: "override",
};

export function readOnlyBaseHidesAttribute(name: string, first: ClassDefinition, second: ClassDefinition): Message {
  return {
    text: `Cannot override writeable attribute "${name}" in base "${second.name}" with read-only property in base "${first.name}"`,
    code: "override",
  };
}

export function classVariableOverridden(base: ClassDefinition): Message {
  return misc(
    `Cannot override class variable (previously declared on base class "${base.name}") with instance variable`,
  );
}

export function instanceVariableOverridden(base: ClassDefinition): Message {
  return misc(
    `Cannot override instance variable (previously declared on base class "${base.name}") with class variable`,
  );
}

export function finalOverridden(name: string, base: ClassDefinition): Message {
  return misc(`Cannot override final attribute "${name}" (previously declared in base class "${base.name}")`);
}

export function writableMadeFinal(name: string): Message {
  return misc(`Cannot override writable attribute "${name}" with a final one`);
}

export function overridesNothing(name: string): Message {
  return misc(`Method "${name}" is marked as an override, but no base method was found with this name`);
}

export function unmarkedOverride(name: string, base: ClassDefinition): Message {
  return {
    text: `Method "${name}" is not using @override but is overriding a method in class "${base.fullName}"`,
    code: "explicit-override",
  };
}

export function undeterminedInBase(name: string, base: ClassDefinition): Message {
  return misc(`Cannot determine type of "${name}" in base class "${base.name}"`);
}

export function basesDisagree(name: string, first: ClassDefinition, second: ClassDefinition): Message {
  return misc(
    `Definition of "${name}" in base class "${first.name}" is incompatible with definition in base class "${second.name}"`,
  );
}

export function finalBase(base: ClassDefinition): Message {
  return misc(`Cannot inherit from final class "${base.name}"`);
}

export function incompatibleLayouts(definition: ClassDefinition): Message {
  return misc(`Class "${definition.name}" has incompatible disjoint bases`);
}

export interface MetaclassSource {
  readonly metaclass: ClassDefinition;
  readonly declaredBy: ClassDefinition;
}

export function metaclassConflict(...sources: MetaclassSource[]): Message {
  const parts = sources.map(
    ({ metaclass, declaredBy }) => `"${metaclass.fullName}" (metaclass of "${declaredBy.fullName}")`,
  );
  return {
    text: "Metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass of the metaclasses of all its bases",
    code: "metaclass",
    notes: parts.length > 0 ? [parts.join(" conflicts with ")] : [],
  };
}

export function varianceConflictsWithBase(name: string): Message {
  return { text: `Variance of TypeVar "${name}" incompatible with variance in parent type`, code: "type-var" };
}

export function wrongProtocolVariance(name: string, declared: Variance, expected: Variance): Message {
  const adjective = declared[0].toUpperCase() + declared.slice(1);
  return misc(`${adjective} type variable "${name}" used in protocol where ${expected} one is expected`);
}
