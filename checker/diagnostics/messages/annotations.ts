/** What is said of type expressions and of the annotations of a signature. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

const DOCS = "https://mypy.readthedocs.io/en/stable";

function invalid(text: string, ...notes: string[]): Message {
  return { text, code: "valid-type", notes };
}

function misc(text: string, code: ErrorCode = "misc"): Message {
  return { text, code };
}

export const invalidAnnotation = (note?: string): Message =>
  invalid("Invalid type comment or annotation", ...(note ? [note] : []));
export const useSubscriptForCall = (name: string): string => `Suggestion: use ${name}[...] instead of ${name}(...)`;
export const CALL_IN_ANNOTATION = "Cannot use a function call in a type annotation";
export const NONE_TYPE_AS_TYPE = misc(
  "NoneType should not be used as a type, please use None instead",
  "nonetype-type",
);
export const tryLiteral = (value: string): Message => invalid(`Invalid type: try using Literal[${value}] instead?`);
export const numberAsType = (kind: string): Message =>
  invalid(`Invalid type: ${kind} literals cannot be used as a type`);
export const bracketedExpression = (itemCount: number): Message =>
  invalid(
    'Bracketed expression "[...]" is not valid as a type',
    ...(itemCount === 1 ? ['Did you mean "List[...]"?'] : []),
  );
export const UNEXPECTED_ELLIPSIS = misc('Unexpected "..."');
export const INVALID_TYPE = invalid("Invalid type");
export const TYPE_EXPECTED_IN_BRACKETS = misc("Type expected within [...]");

export function tupleInAnnotation(itemCount: number): Message {
  const suggestions = [
    "Use Tuple[()] instead of () for an empty tuple, or None for a function without a return value",
    "Is there a spurious trailing comma?",
    "Use Tuple[T1, ..., Tn] instead of (T1, ..., Tn)",
  ];
  const notes = [`Suggestion: ${suggestions[Math.min(itemCount, 2)]}`];
  return { text: "Syntax error in type annotation", code: "syntax", notes };
}

export const variableAsType = (name: string): Message =>
  invalid(`Variable "${name}" is not valid as a type`, `See ${DOCS}/common_issues.html#variables-vs-type-aliases`);
export const moduleAsType = (name: string): Message =>
  invalid(
    `Module "${name}" is not valid as a type`,
    "Perhaps you meant to use a protocol matching the module structure?",
  );

const LOOKALIKES = new Map([
  ["builtins.any", 'Perhaps you meant "typing.Any" instead of "any"?'],
  ["builtins.callable", 'Perhaps you meant "typing.Callable" instead of "callable"?'],
]);

export const functionAsType = (name: string): Message =>
  invalid(
    `Function "${name}" is not valid as a type`,
    LOOKALIKES.get(name) ?? 'Perhaps you need "Callable[...]" or a callback protocol?',
  );

export const needsOneArgument = (form: string): Message => invalid(`${form} must have exactly one type argument`);
export const UNPACK_NEEDS_ONE_ARGUMENT = misc("Unpack[...] requires exactly one type argument");
export const ANNOTATED_NEEDS_ARGUMENTS = invalid(
  "Annotated[...] must have exactly one type argument and at least one annotation",
);
export const classObjectCannotContain = (form: string, item: string): Message =>
  invalid(`${form} can't contain "${item}"`);
export const FINAL_NOT_OUTERMOST = invalid("Final can be only used as an outermost qualifier in a variable annotation");
export const FINAL_TAKES_ONE_ARGUMENT = misc("Final[...] takes at most one type argument");
export const CLASS_VARIABLE_NESTED = invalid("Invalid type: ClassVar nested inside other type");
export const CLASS_VARIABLE_TAKES_ONE_ARGUMENT = invalid("ClassVar[...] must have at most one type argument");
export const CLASS_VARIABLE_IN_SIGNATURE = misc("ClassVar can only be used for assignments in class body");
export const qualifierNotAllowed = (qualifier: string, place: string): Message =>
  invalid(`${qualifier}[...] can't be used inside a ${place}`);
export const onlyInTypedDict = (qualifier: string): Message =>
  invalid(`${qualifier}[] can be only used in a TypedDict definition`);
export const qualifierNested = (qualifier: string): Message => invalid(`"${qualifier}[]" type cannot be nested`);

export const SELF_WITH_ARGUMENTS = misc("Self type cannot have type arguments");
export const SELF_OUTSIDE_CLASS = misc("Self type is only allowed in annotations within class definition");
export const selfNotAllowed = (place: string): Message => misc(`Self type cannot be used in ${place}`);
export const SELF_IN_STATIC_METHOD = misc("Static methods cannot use Self type");
export const SELF_WITH_EXPLICIT_RECEIVER = misc("Method cannot have explicit self annotation and Self type");
export const REDUNDANT_SELF = misc('Redundant "Self" annotation for the first method argument', "redundant-self");

export const LITERAL_NEEDS_ARGUMENT = invalid("Literal[...] must have at least one parameter");
export const LITERAL_OF_EXPRESSION = invalid("Invalid type: Literal[...] cannot contain arbitrary expressions");
export const literalOfWrongType = (position: number, type: string): Message =>
  invalid(`Parameter ${position} of Literal[...] cannot be of type "${type}"`);
export const invalidLiteral = (position: number): Message =>
  invalid(`Parameter ${position} of Literal[...] is invalid`);

export const USE_FULL_CALLABLE = misc('Please use "Callable[[<parameters>], <return type>]"');
export const USE_FULL_OR_BARE_CALLABLE = misc(`${USE_FULL_CALLABLE.text} or "Callable"`);
export const CALLABLE_FIRST_ARGUMENT = invalid(
  'The first argument to Callable must be a list of types, parameter specification, or "..."',
  `See ${DOCS}/kinds_of_types.html#callable-types-and-lambdas`,
);
export const invalidArgumentConstructor = (name: string): Message => misc(`Invalid argument constructor "${name}"`);
export const starConstructorWithName = (name: string): Message => misc(`${name} arguments should not have names`);
export const CONSTRUCTOR_NAME_EXPECTED = misc("Expected arg constructor name");
export const CONSTRUCTOR_TOO_MANY_ARGUMENTS = misc("Too many arguments for argument constructor");
export const constructorRepeatsKeyword = (constructor: string, keyword: string): Message =>
  misc(`"${constructor}" gets multiple values for keyword argument "${keyword}"`);
export const constructorUnexpectedKeyword = (keyword: string): Message =>
  misc(`Unexpected argument "${keyword}" for argument constructor`);
export const duplicateCallableParameter = (name: string): Message => misc(`Duplicate parameter "${name}" in Callable`);
export const REQUIRED_TOO_LATE = misc("Required positional args may not appear after default, named or var args");
export const DEFAULT_TOO_LATE = misc("Positional default args may not appear after named or var args");
export const VARIADIC_TOO_LATE = misc("Var args may not appear after named or var args");
export const KEYWORDS_NOT_LAST = misc("A **kwargs argument must be the last argument");
export const KEYWORDS_REPEATED = misc("You may only have one **kwargs argument");

export const CONCATENATE_MISPLACED = invalid(
  "Invalid location for Concatenate",
  "You can use Concatenate as the first argument to Callable",
);
export const GRADUAL_CONCATENATE_MISPLACED = invalid("Concatenate is only valid as the first argument to Callable");
export const CONCATENATE_NEEDS_ARGUMENTS = invalid("Concatenate needs type arguments");
export const CONCATENATE_NEEDS_PARAM_SPEC = invalid("The last parameter to Concatenate needs to be a ParamSpec");
export const NESTED_PARAMETER_LISTS = invalid("Nested parameter specifications are not allowed");
export const paramSpecMisplaced = (name: string): Message =>
  invalid(
    `Invalid location for ParamSpec "${name}"`,
    `You can use ParamSpec as the first argument to Callable, e.g., "Callable[${name}, int]"`,
  );
export const COMPONENT_MISPLACED = invalid("ParamSpec components are not allowed here");
export const wrongComponent = (name: string, component: "args" | "kwargs"): Message =>
  invalid(`Use "${name}.${component}" for variadic "${component === "args" ? "*" : "**"}" parameter`);
export const componentsUnpaired = (name: string): Message =>
  invalid(`ParamSpec must have "*args" typed as "${name}.args" and "**kwargs" typed as "${name}.kwargs"`);
export const PARAMETERS_BETWEEN_COMPONENTS = invalid("Arguments not allowed after ParamSpec.args");

export const UNPACK_MISPLACED = invalid("Unpack is only valid in a variadic position");
export const SEVERAL_UNPACKS = misc("More than one variadic Unpack in a type is not allowed");
export const cannotUnpack = (type: string): Message =>
  invalid(`${type} cannot be unpacked (must be tuple or TypeVarTuple)`);
export const KEYWORDS_NOT_TYPED_DICT = misc("Unpack item in ** parameter must be a TypedDict");
export const keywordsOverlap = (names: readonly string[]): Message =>
  misc(`Overlap between parameter names and ** TypedDict items: ${names.map((name) => `"${name}"`).join(", ")}`);

export const guardNeedsParameter = (form: "TypeGuard" | "TypeIs"): Message =>
  invalid(`${form === "TypeIs" ? '"TypeIs"' : form} functions must have a positional argument`);

export const EXPLICIT_ANY = misc('Explicit "Any" is not allowed', "explicit-any");
export const becomesAny = (subject: string, type: string): Message =>
  misc(`${subject} becomes ${type} due to an unfollowed import`, "no-any-unimported");
export const INLINE_TYPED_DICT_DISABLED = misc(
  "Inline TypedDict is experimental, must be enabled with --enable-incomplete-feature=InlineTypedDict",
);
export const overwritesField = (name: string): Message => misc(`Overwriting TypedDict field "${name}" while merging`);
export const MERGE_NEEDS_TYPED_DICT = misc("Can only merge-in other TypedDict", "valid-type");
export const NESTED_CONCATENATE = invalid("Nested Concatenates are invalid");
