/** What is said of a function's definition: its signature, its decorators, its overloads and its body. */
import type { CallableType, Type } from "../../types/model.ts";
import { formatDistinct, formatType } from "../format.ts";
import type { Message } from "../reporter.ts";
import { revealType } from "../reveal.ts";
import { signatureLines } from "../signature.ts";

function misc(text: string): Message {
  return { text, code: "misc" };
}

function untyped(text: string): Message {
  return { text, code: "no-untyped-def" };
}

export const MISSING_ANNOTATION = untyped("Function is missing a type annotation");
export const MISSING_PARAMETER_ANNOTATION = untyped("Function is missing a type annotation for one or more parameters");
export const MISSING_RETURN_ANNOTATION = untyped("Function is missing a return type annotation");
export const MISSING_NONE_ANNOTATION: Message = {
  ...MISSING_RETURN_ANNOTATION,
  notes: ['Use "-> None" if function does not return a value'],
};

export const EXPLICIT_ANY_IN_SIGNATURE: Message = { text: 'Explicit "Any" is not allowed', code: "explicit-any" };

export function becomesAnyInSignature(part: string, type: Type): Message {
  return { text: `${part} becomes ${formatType(type)} due to an unfollowed import`, code: "no-any-unimported" };
}

export const METHOD_WITHOUT_PARAMETERS = misc(
  'Method must have at least one argument. Did you forget the "self" argument?',
);
export const MISSING_SELF = misc('"self" parameter missing for a non-static method (or an invalid type for self)');

export function invalidSelfType(erased: Type, own: Type): Message {
  const write = (type: Type): string => revealType(type).replaceAll("builtins.", "");
  return misc(`The erased type of self "${write(erased)}" is not a supertype of its class "${write(own)}"`);
}

export const COVARIANT_PARAMETER = misc("Cannot use a covariant type variable as a parameter");
export const CONTRAVARIANT_RETURN = misc("Cannot use a contravariant type variable as return type");

export function unsolvableReturnVariable(bound: Type | undefined): Message {
  return {
    text: "A function returning TypeVar should receive at least one argument containing the same TypeVar",
    code: "type-var",
    notes: bound && [`Consider using the upper bound ${formatType(bound)} instead`],
  };
}

export const INVALID_GENERATOR_RETURN = misc(
  'The return type of a generator function should be "Generator" or one of its supertypes',
);
export const INVALID_ASYNC_GENERATOR_RETURN = misc(
  'The return type of an async generator function should be "AsyncGenerator" or one of its supertypes',
);

export function narrowedTypeNotSubtype(narrowed: Type, input: Type): Message {
  const text = `Narrowed type ${formatType(narrowed)} is not a subtype of input type ${formatType(input)}`;
  return { text, code: "narrowed-type-not-subtype" };
}

export function incompatibleDefault(name: string): Message {
  return { text: `Incompatible default for parameter "${name}"`, code: "assignment" };
}

export const IMPLICIT_OPTIONAL_NOTES = [
  "PEP 484 prohibits implicit Optional. Accordingly, mypy has changed its default to no_implicit_optional=True",
  "Use https://github.com/hauntsaninja/no_implicit_optional to automatically upgrade your codebase",
];

export const MISSING_RETURN: Message = { text: "Missing return statement", code: "return" };
export const IMPLICIT_RETURN_FROM_NEVER = misc("Implicit return in function which does not return");
export const INCOMPATIBLE_IMPLICIT_RETURN: Message = { text: "Incompatible return value type", code: "return-value" };
export const MAYBE_ABSTRACT_NOTE = "If the method is meant to be abstract, use @abc.abstractmethod";

export function mustReturnNone(name: string): Message {
  return misc(`The return type of "${name}" must be None`);
}

export function invalidSignature(type: Type, name?: string): Message {
  return misc(`Invalid signature ${formatType(type)}${name ? ` for "${name}"` : ""}`);
}

export const MODULE_LEVEL_GETATTRIBUTE = misc("__getattribute__ is not valid at the module level");
export const INCOMPATIBLE_NEW_RETURN = misc('Incompatible return type for "__new__"');

export function newMustReturnInstance(returned: Type): Message {
  return misc(`"__new__" must return a class instance (got ${formatType(returned)})`);
}

export const EXIT_ALWAYS_FALSE: Message = {
  text: '"bool" is invalid as return type for "__exit__" that always returns False',
  code: "exit-return",
  notes: [
    'Use "typing.Literal[False]" as the return type or change it to "None"',
    'If return type of "__exit__" implies that it may return True, the context manager may swallow exceptions',
  ],
};

export function forwardOperatorNotCallable(name: string): Message {
  return misc(`Forward operator "${name}" is not callable`);
}

export function operatorsOverlap(reverse: string, reverseClass: string, forward: string, operand: Type): Message {
  return misc(
    `Signatures of "${reverse}" of "${reverseClass}" and "${forward}" of ${formatType(operand)} are unsafely overlapping`,
  );
}

export function operatorsIncompatible(inPlace: string, plain: string): Message {
  return misc(`Signatures of "${inPlace}" and "${plain}" are incompatible`);
}

export const INCOMPATIBLE_REDEFINITION = misc("Incompatible redefinition");

export function conditionalVariantsDiffer(original: Type, redefinition: Type): Message {
  const message = misc("All conditional function variants must have identical signatures");
  if (original.kind !== "callable" || redefinition.kind !== "callable") return message;
  const lines = (type: CallableType): string[] => signatureLines(type, 4);
  return { ...message, notes: ["Original:", ...lines(original), "Redefinition:", ...lines(redefinition)] };
}

export function untypedDecorator(name: string): Message {
  return { text: `Untyped decorator makes function "${name}" untyped`, code: "untyped-decorator" };
}

export function anyAfterDecorator(type: Type): Message {
  if (type.kind === "any") return misc("Function is untyped after decorator transformation");
  return misc(`Type of decorated function contains type "Any" (${formatDistinct(type)[0]})`);
}

export const DECORATED_CONSTRUCTOR = misc("Unsupported decorated constructor type");
export const TOO_MANY_PROPERTY_PARAMETERS = misc("Too many arguments for property");
export const INVALID_SETTER = misc("Invalid property setter signature");

export const SINGLE_OVERLOAD = misc("Single overload definition, multiple required");
export const PARTLY_ABSTRACT_OVERLOADS = misc("Overloaded method has both abstract and non-abstract variants");

export function overloadNeverMatches(earlier: number, later: number): Message {
  return {
    text: `Overloaded function signature ${later} will never be matched: signature ${earlier}'s parameter type(s) are the same or broader`,
    code: "overload-cannot-match",
  };
}

export function overloadsOverlap(earlier: number, later: number, flippingHelps: boolean): Message {
  return {
    text: `Overloaded function signatures ${earlier} and ${later} overlap with incompatible return types`,
    code: "overload-overlap",
    notes: flippingHelps ? ["Flipping the order of overloads will fix this error"] : undefined,
  };
}

export function implementationRejectsParameters(position: number): Message {
  return misc(`Overloaded function implementation does not accept all possible parameters of signature ${position}`);
}

export function implementationCannotReturn(position: number): Message {
  return misc(`Overloaded function implementation cannot produce return type of signature ${position}`);
}

export function implementationMisusesVariables(position: number): Message {
  return misc(
    `Overloaded function implementation cannot satisfy signature ${position} due to inconsistencies in how they use type variables`,
  );
}
