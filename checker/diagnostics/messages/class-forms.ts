/** What is said of the definitions of named tuples, TypedDicts, enums and new types. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

function message(text: string, code: ErrorCode = "misc", ...notes: string[]): Message {
  return { text, code, notes };
}

/** `callee` is written as the message has it: `Enum()` or `"namedtuple()"`. */
export const wrongCallLength = (problem: "few" | "many", callee: string): Message =>
  message(`Too ${problem} arguments for ${callee}`);
export const unexpectedArguments = (callee: string): Message => message(`Unexpected arguments to ${callee}`);
export const nameNotLiteral = (callee: string): Message =>
  message(`${callee} expects a string literal as the first argument`);
export const formAsAttribute = (form: string): Message =>
  message(`${form} type as ${form === "NamedTuple" ? "an " : ""}attribute is not supported`);

export const namedTupleNameDiffers = (variable: string, given: string): Message =>
  message(`First argument to namedtuple() should be "${variable}", not "${given}"`, "name-match");
export const fieldsNotListed = (callee: string): Message =>
  message(`List or tuple literal expected as the second argument to ${callee}`);
export const FIELD_NAME_NOT_LITERAL = message('String literal expected as "namedtuple()" item');
export const FIELD_NOT_PAIR = message('Tuple expected as "NamedTuple()" field');
export const INVALID_FIELD_PAIR = message('Invalid "NamedTuple()" field definition');
export const INVALID_FIELD_NAME = message('Invalid "NamedTuple()" field name');
export const INVALID_FIELD_TYPE = message("Invalid field type");
export const DEFAULTS_NOT_LISTED = message("List or tuple literal expected as the defaults argument to namedtuple()");
export const RENAME_NOT_LITERAL = message(
  'Boolean literal expected as the "rename" argument to namedtuple()',
  "arg-type",
);
export const TOO_MANY_DEFAULTS = message('Too many defaults given in call to "namedtuple()"');
export const duplicateFieldName = (callee: string, name: string): Message =>
  message(`${callee} has duplicate field name "${name}"`);
export const unusableFieldName = (callee: string, name: string, reason: string): Message =>
  message(`${callee} field name "${name}" ${reason}`);
export const NAMED_TUPLE_NOT_ALONE = message("NamedTuple should be a single base");
export const INVALID_NAMED_TUPLE_STATEMENT = message(
  'Invalid statement in NamedTuple definition; expected "field_name: field_type [= default]"',
);
export const underscoreField = (name: string): Message =>
  message(`NamedTuple field name cannot start with an underscore: ${name}`);
export const REQUIRED_FIELD_AFTER_DEFAULT = message("Non-default NamedTuple fields cannot follow default fields");
export const overwritesGenerated = (name: string): Message =>
  message(`Cannot overwrite NamedTuple attribute "${name}"`);

export const typedDictNameDiffers = (variable: string, given: string): Message =>
  message(`First argument "${given}" to TypedDict() does not match variable name "${variable}"`, "name-match");
export const ITEMS_NOT_DICT = message("TypedDict() expects a dictionary literal as the second argument");
export const INVALID_KEY = message("Invalid TypedDict() field name");
export const NESTED_TYPED_DICT_CALL = message("Use dict literal for nested TypedDict");
export const duplicateKey = (name: string): Message => message(`Duplicate TypedDict key "${name}"`);
export const flagNotLiteral = (keyword: string): Message =>
  message(`"${keyword}" argument must be a True or False literal`, "literal-required");
export const unexpectedClassKeyword = (keyword: string, form: string): Message =>
  message(`Unexpected keyword argument "${keyword}" for "__init_subclass__" of "${form}"`, "call-arg");
export const INVALID_TYPED_DICT_STATEMENT = message(
  'Invalid statement in TypedDict definition; expected "field_name: field_type"',
);
export const ITEM_WITH_VALUE = message("Right hand side values are not supported in TypedDict");
export const BASE_NOT_TYPED_DICT = message("All bases of a new TypedDict must be TypedDict types");
export const duplicateBase = (name: string): Message => message(`Duplicate base class "${name}"`);
export const INVALID_BASE_ARGUMENT = message("Invalid TypedDict type argument");
export const wrongBaseArgumentCount = (name: string): Message =>
  message(`Invalid number of type arguments for "${name}"`);
export const itemConflictsWithBase = (key: string, base: string): Message =>
  message(`Definition of field "${key}" incompatible with base class "${base}"`);
export const basesConflict = (key: string, first: string, second: string): Message =>
  message(`Incompatible definitions of field "${key}" in base classes "${first}" and "${second}"`);
export const readOnlyBasesConflict = (key: string, first: string, second: string): Message => ({
  ...basesConflict(key, first, second),
  notes: [`This can be resolved by redeclaring the field "${key}" with a mutually compatible type`],
});
export const requiredInBase = (key: string, base: string): Message =>
  message(`Field "${key}" is required in base class "${base}"`);
export const deletableInBase = (key: string, base: string): Message =>
  message(`Field "${key}" can be deleted in base class "${base}"`);
export const requiredButDeletable = (key: string, requiring: string, deleting: string): Message =>
  message(`Field "${key}" is required in base class "${requiring}" but can be deleted in base class "${deleting}"`);
export const reopensClosedBase = (base: string): Message =>
  message(`Open TypedDict class cannot subclass closed TypedDict class "${base}"`);
export const extendsClosedBase = (base: string, key: string, source: string | undefined): Message =>
  message(
    `Cannot extend closed base class "${base}" with ` +
      (source ? `field "${key}" from base class "${source}"` : `new field "${key}"`),
  );

export const NEW_TYPE_ARGUMENTS = message("NewType(...) expects exactly two positional arguments");
export const NEW_TYPE_NAME_NOT_LITERAL = message("Argument 1 to NewType(...) must be a string literal");
export const NEW_TYPE_BASE_INVALID = message("Argument 2 to NewType(...) must be a valid type");
export const NEW_TYPE_ANNOTATED = message("Cannot declare the type of a NewType declaration");
export const NEW_TYPE_OF_PROTOCOL = message("NewType cannot be used with protocol classes");
export const newTypeBaseNotClass = (type: string): Message =>
  message(`Argument 2 to NewType(...) must be subclassable (got ${type})`, "valid-newtype");

export const unexpectedEnumKeyword = (keyword: string): Message => message(`Unexpected keyword argument "${keyword}"`);
export const membersNotLiteral = (callee: string): Message =>
  message(
    `Second argument of ${callee} must be string, tuple, list or dict literal for mypy to determine Enum members`,
  );
export const invalidMemberList = (callee: string): Message =>
  message(`${callee} with tuple or list expects strings or (name, value) pairs`);
export const invalidMemberDict = (callee: string): Message =>
  message(`${callee} with dict literal requires string literals`);
export const noMembersGiven = (callee: string): Message => message(`${callee} needs at least one item`);
export const extendsEnumWithMembers = (name: string): Message =>
  message(`Cannot extend enum with existing members: "${name}"`);
export const mixinAfterEnum = (name: string): Message =>
  message(`No non-enum mixin classes are allowed after "${name}"`);
export const extraDataType = (name: string): Message =>
  message(`Only a single data type mixin is allowed for Enum subtypes, found extra "${name}"`);
export const MEMBERS_ASSIGNED = message('Assigned "__members__" will be overridden by "Enum" internally');
export const emptyEnumInStub = (fullName: string): Message =>
  message(
    `Detected enum "${fullName}" in a type stub with zero members. There is a chance this is due to a recent change ` +
      "in the semantics of enum membership. If so, use `member = value` to mark an enum member, instead of " +
      "`member: type`",
    "misc",
    "See https://typing.readthedocs.io/en/latest/spec/enums.html#defining-members",
  );
export const ANNOTATED_MEMBER: Message = {
  text: "Enum members must be left unannotated",
  code: "misc",
  notes: ["See https://typing.readthedocs.io/en/latest/spec/enums.html#defining-members"],
};
