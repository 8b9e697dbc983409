/** What is said of the header of a class or a function: its bases, metaclass, decorators and overloads. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

function message(text: string, code: ErrorCode = "misc"): Message {
  return { text, code };
}

const named = (name: string | undefined): string => (name ? ` "${name}"` : "");
const quotedList = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

export const invalidBase = (name: string | undefined): Message => message(`Invalid base class${named(name)}`);
export const dynamicBase = (name: string | undefined): Message =>
  message(`Unsupported dynamic base class${named(name)}`);
export const duplicateBase = (name: string): Message => message(`Duplicate base class "${name}"`);
export const inconsistentMro = (name: string): Message =>
  message(`Cannot determine consistent method resolution order (MRO) for "${name}"`);
export const TWO_TUPLE_BASES = message("Class has two incompatible bases derived from tuple");
export const NEW_TYPE_AS_BASE = message('Cannot subclass "NewType"');
export const anyAsBase = (name: string | undefined): Message =>
  message(name ? `Class cannot subclass "${name}" (has type "Any")` : 'Class cannot subclass value of type "Any"');
export const PROTOCOL_BASE_NOT_PROTOCOL = message("All bases of a protocol must be protocols");
export const GENERIC_ENUM = message("Enum class cannot be generic");

export const dynamicMetaclass = (className: string): Message =>
  message(`Dynamic metaclass not supported for "${className}"`, "metaclass");
export const invalidMetaclass = (name: string): Message => message(`Invalid metaclass "${name}"`, "metaclass");
export const anyAsMetaclass = (name: string): Message =>
  message(`Class cannot use "${name}" as a metaclass (has type "Any")`, "metaclass");
export const METACLASS_NOT_TYPE = message('Metaclasses not inheriting from "type" are not supported', "metaclass");

export const RUNTIME_CHECKABLE_NOT_PROTOCOL = message("@runtime_checkable can only be used with protocol classes");
export const misplacedDisjointBase = (what: string): Message => message(`@disjoint_base cannot be used with ${what}`);
export const finalClassIsAbstract = (fullName: string, members: readonly string[]): Message =>
  message(`Final class ${fullName} has abstract attributes ${quotedList(members)}`);
export const stubClassIsAbstract = (fullName: string, members: readonly string[]): Message =>
  message(`Class ${fullName} has abstract attributes ${quotedList(members)}`);
export const ABSTRACT_STUB_ADVICE = message(
  "If it is meant to be abstract, add 'abc.ABCMeta' as an explicit metaclass",
);

export const usedWithNonMethod = (decorator: string): Message => message(`"${decorator}" used with a non-method`);
export const FINAL_FUNCTION = message("@final cannot be used with non-method functions");
export const abstractAndFinal = (name: string): Message => message(`Method ${name} is both abstract and final`);
export const DECORATED_PROPERTY = message("Decorators on top of @property are not supported", "prop-decorator");
export const CLASS_AND_STATIC_METHOD = message("Cannot have both classmethod and staticmethod");
export const PROPERTY_NOT_INSTANCE_METHOD = message("Only instance methods can be decorated with @property");
export const unsupportedPropertyDecorator = (name: string): Message =>
  message(`Only supported top decorators are "@${name}.setter" and "@${name}.deleter"`);
export const unexpectedPropertyPart = (name: string): Message =>
  message(`Unexpected definition for property "${name}"`);

export const OVERLOAD_CONDITION_UNKNOWN = message("Condition can't be inferred, unable to merge overloads");
export const OVERLOAD_IS_PROPERTY = message("An overload can not be a property");
export const IMPLEMENTATION_NOT_LAST = message("The implementation for an overloaded function must come last");
export const IMPLEMENTATION_IN_STUB = message(
  "An implementation for an overloaded function is not allowed in a stub file",
);
export const IMPLEMENTATION_MISSING = message(
  "An overloaded function outside a stub file must have an implementation",
  "no-overload-impl",
);
export const inconsistentOverloads = (decorator: string): Message =>
  message(`Overload does not consistently use the "@${decorator}" decorator on all function signatures.`);
export const FINAL_ON_OVERLOAD = message("@final should be applied only to overload implementation");
export const FINAL_ON_LATER_OVERLOAD = message("In a stub file @final must be applied only to the first overload");

export const TOTAL_ORDERING_LACKS_METHOD = message(
  'No ordering operation defined when using "functools.total_ordering": < > <= >=',
);
