/** What is said of dataclasses and of `dataclass_transform`. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

function message(text: string, code: ErrorCode = "misc"): Message {
  return { text, code };
}

export const flagNotLiteral = (name: string): Message =>
  message(`"${name}" argument must be a True or False literal`, "literal-required");
export const unknownTransformParameter = (name: string): Message =>
  message(`Unrecognized dataclass_transform parameter "${name}"`);
export const SPECIFIERS_NOT_TUPLE = message('"field_specifiers" argument must be a tuple literal');
export const SPECIFIER_NOT_NAME = message('"field_specifiers" must only contain identifiers');

export const FIELD_UNPACKS_KEYWORDS = message('Unpacking **kwargs in "field()" is not supported');
export const FIELD_TAKES_NO_POSITIONAL = message('"field()" does not accept positional arguments');
export const KEYWORD_ONLY_NOT_LITERAL = message('"kw_only" argument must be a boolean literal');
export const ALIAS_NOT_LITERAL = message(
  '"alias" argument to dataclass field must be a string literal',
  "literal-required",
);
export const FIELD_AFTER_DEFAULT = message("Attributes without a default cannot follow attributes with one");
export const SECOND_KEYWORD_ONLY_MARKER = message("There may not be more than one field with the KW_ONLY type");
export const FIELD_OVERRIDDEN = message("Dataclass attribute may only be overridden by another attribute");
export const INIT_VARIABLE_REDEFINED = message("InitVar with default value cannot be redefined");
export const FINAL_FIELD_NEEDS_TYPE = message(
  "Need type argument for Final[...] with non-literal default in dataclass",
);
export const ALIAS_AS_FIELD = message("Type aliases inside dataclass definitions are not supported at runtime");
export const unsupportedSetter = (className: string): Message =>
  message(`Unsupported signature for "__set__" in "${className}"`);
export const unsupportedSetterKind = (className: string): Message => message(`Unsupported "__set__" in "${className}"`);

export const ORDER_NEEDS_EQUALITY = message('"eq" must be True if "order" is True');
export const customOrderMethod = (name: string): Message =>
  message(`You may not have a custom "${name}" method when "order" is True`);
export const FROZEN_FROM_MUTABLE = message("Frozen dataclass cannot inherit from a non-frozen dataclass");
export const MUTABLE_FROM_FROZEN = message("Non-frozen dataclass cannot inherit from a frozen dataclass");
export const slotsDefinedTwice = (className: string): Message =>
  message(`"${className}" both defines "__slots__" and is used with "slots=True"`);
export const NAMED_TUPLE_AS_DATACLASS = message("A NamedTuple cannot be a dataclass");
