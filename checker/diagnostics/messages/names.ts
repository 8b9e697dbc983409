/** What is said of names, imports, declarations, and statements that stand where they may not. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

function message(text: string, code: ErrorCode = "misc"): Message {
  return { text, code };
}

/** `"a"`, `"a" or "b"`, `"a", "b", or "c"` */
function alternatives(names: readonly string[]): string {
  const quoted = names.map((name) => `"${name}"`);
  return quoted.length <= 2 ? quoted.join(" or ") : `${quoted.slice(0, -1).join(", ")}, or ${quoted.at(-1)}`;
}

export const nameNotDefined = (name: string, similar: readonly string[]): Message =>
  message(
    `Name "${name}" is not defined${similar.length > 0 ? `; did you mean ${alternatives(similar)}?` : ""}`,
    "name-defined",
  );
export const forgottenImport = (name: string): Message =>
  message(`Did you forget to import it from "typing"? (Suggestion: "from typing import ${name}")`, "name-defined");
export const cannotResolve = (kind: "name" | "attribute", name: string): Message =>
  message(`Cannot resolve ${kind} "${name}" (possible cyclic definition)`);
export const RECURSION_IN_FUNCTION = message("Recursive types are not allowed at function scope");
export const alreadyDefined = (noun: "Name" | "Attribute", name: string, where: string): Message =>
  message(`${noun} "${name}" already defined ${where}`, "no-redef");
export const repeatedTypeParameter = (name: string): Message =>
  message(`"${name}" already defined as a type parameter`);
export const typeVariableAsValue = (name: string): Message =>
  message(`"${name}" is a type variable and only valid in type context`);

export const NONLOCAL_AT_MODULE_LEVEL = message("nonlocal declaration not allowed at module level");
export const nonlocalAndGlobal = (name: string): Message => message(`Name "${name}" is nonlocal and global`);
export const nonlocalUnbound = (name: string): Message => message(`No binding for nonlocal "${name}" found`);
export const nonlocalAfterLocal = (name: string): Message =>
  message(`Name "${name}" is already defined in local scope before nonlocal declaration`);
export const nonlocalTypeParameter = (name: string): Message =>
  message(`nonlocal binding not allowed for type parameter "${name}"`);

export const moduleLacksName = (module: string, name: string, similar: readonly string[]): Message =>
  message(
    `Module "${module}" has no attribute "${name}"${similar.length > 0 ? `; maybe ${alternatives(similar)}?` : ""}`,
    "attr-defined",
  );
export const nameNotExported = (module: string, name: string): Message =>
  message(`Module "${module}" does not explicitly export attribute "${name}"`, "attr-defined");
export const useTypingExtensions = (name: string): Message =>
  message(`Use \`from typing_extensions import ${name}\` instead`, "attr-defined");
export const NEW_TYPING_NAMES_LINK = message(
  "See https://mypy.readthedocs.io/en/stable/runtime_troubles.html#using-new-additions-to-the-typing-module",
  "attr-defined",
);
export const CLASS_SCOPED_IMPORT = message("Unsupported class scoped import");
export const severalModulesAssigned = (name: string): Message =>
  message(`Cannot assign multiple modules to name "${name}" without explicit "types.ModuleType" annotation`);

export const INVALID_TARGET = message("Invalid assignment target");
export const ASSIGNED_TO_TYPE = message("Cannot assign to a type");
export const TWO_STARRED_TARGETS = message("Two starred expressions in assignment");
export const UNEXPECTED_DECLARATION = message("Unexpected type declaration");
export const DECLARED_ON_OTHER_OBJECT = message("Type cannot be declared in assignment to non-self attribute");
export const TUPLE_TYPE_EXPECTED = message("Tuple type expected for multiple variables");
export const TUPLE_LENGTH_DIFFERS = message("Incompatible number of tuple items");
export const enumMemberReused = (name: string, enumName: string): Message =>
  message(`Attempted to reuse member name "${name}" in Enum definition "${enumName}"`);
/** A name without a capital was probably meant for a member. */
export const aliasInProtocol = (name: string): Message => ({
  ...message("Type aliases are prohibited in protocol bodies"),
  notes: /^\p{Lu}/u.test(name) ? [] : ["Use variable annotation syntax to define protocol members"],
});
export const PROTOCOL_MEMBER_UNDECLARED = message("All protocol members must have explicitly declared types");
export const PROTOCOL_MEMBER_ON_SELF = message("Protocol members cannot be defined via assignment to self");

export const FINAL_REDEFINES = message("Cannot redefine an existing name as final");
export const FINAL_LACKS_TYPE_AND_VALUE = message("Type in Final[...] can only be omitted if there is an initializer");
export const FINAL_LACKS_VALUE = message("Final name must be initialized with a value");
export const INVALID_FINAL = message("Invalid final declaration");
export const FINAL_IN_LOOP = message("Cannot use Final inside a loop");
export const FINAL_IN_PROTOCOL = message("Protocol member cannot be final");
export const FINAL_ON_OTHER_OBJECT = message("Final can be only applied to a name or an attribute on self");
export const FINAL_OUTSIDE_INIT = message("Can only declare a final attribute in class body or __init__");
export const FINAL_AND_CLASS_VARIABLE = message("Variable should not be annotated with both ClassVar and Final");
export const CLASS_VARIABLE_OUTSIDE_CLASS = message("ClassVar can only be used for assignments in class body");
export const CLASS_VARIABLE_WITH_SELF = message("ClassVar cannot contain Self type in generic classes");
export const BARE_CLASS_VARIABLE = message("ClassVar without type argument becomes Any", "type-arg");

export const outsideLoop = (keyword: string): Message => message(`"${keyword}" outside loop`);
export const outsideFunction = (keyword: string): Message => message(`"${keyword}" outside function`);
export const insideExceptStar = (keyword: string): Message => message(`"${keyword}" not allowed in except* block`);
export const insideComprehension = (keyword: string): Message =>
  message(`"${keyword}" inside comprehension or generator expression`);
export const YIELD_FROM_IN_ASYNC = message('"yield from" in async function');
export const AWAIT_OUTSIDE_FUNCTION = message('"await" outside function', "top-level-await");
export const AWAIT_OUTSIDE_COROUTINE = message('"await" outside coroutine ("async def")', "await-not-async");
export const outsideAsyncFunction = (keyword: string): Message =>
  message(`"${keyword}" outside async function`, "syntax");
export const MISPLACED_STAR = message("can't use starred expression here");
export const NAMED_EXPRESSION_IN_CLASS = message(
  "Assignment expression within a comprehension cannot be used in a class body",
  "syntax",
);
export const SUPER_OUTSIDE_CLASS = message('"super" used outside class');

export const expectsArguments = (name: string, count: number): Message =>
  message(`"${name}" expects ${count} argument${count === 1 ? "" : "s"}`);
export const expectsPositionalArguments = (name: string, count: number): Message =>
  message(`"${name}" must be called with ${count} positional argument${count === 1 ? "" : "s"}`);
export const CAST_TARGET_NOT_TYPE = message("Cast target is not a type");
export const ASSERTED_TYPE_NOT_TYPE = message("assert_type() type is not a type");
export const TYPE_FORM_NOT_TYPE = message("TypeForm argument is not a type");
export const ANY_CALLED = message("Any(...) is no longer supported. Use cast(Any, ...) instead");
