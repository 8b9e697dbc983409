/** The rules under which a type expression is read, which depend on where it stands. */
import type { Message } from "../../diagnostics/reporter.ts";
import type { Span } from "../../syntax/nodes.ts";
import { ANY_ERROR, anyType } from "../../types/construct.ts";
import type { AnyType, Type } from "../../types/model.ts";
import type { Definition } from "../../types/symbols.ts";
import type { TrackedAlias } from "../aliases/progress.ts";
import { isInFunctionOrSignature, type SemanticContext } from "../context.ts";
import { lookupDotted, selfAssigned } from "../lookup.ts";
import type { NameSyntax } from "./type-syntax.ts";

/** What holds for a whole type expression, at every depth. */
export interface Reading {
  readonly context: SemanticContext;
  /** The kind of definition that it is part of, if that restricts what it may contain. */
  readonly within?: "type alias" | "NamedTuple" | "TypedDict";
  readonly alias?: AliasReading;
  readonly isBase?: boolean;
  /** The full name of the type variable whose default this is. */
  readonly defaultOf?: string;
  /** A literal where a type should be is the caller's to report. */
  readonly isQuietOnLiterals?: boolean;
  /** In a base class or a field, where it is too early to ask other classes whether they are tuples or TypedDicts. */
  readonly defersShapes?: boolean;
  /** Type arguments are not held against the bounds of their parameters. */
  readonly skipsBounds?: boolean;
  /** The type parameters of the innermost scope that cannot be named yet, as in one of their bounds. */
  readonly hiddenParameters?: ReadonlySet<string>;
}

export interface AliasReading {
  readonly definition: TrackedAlias;
  /** How its type parameters are listed; otherwise they are those that it mentions. */
  readonly declaredBy: "type statement" | "type_params" | undefined;
}

/** Reports a name that is not defined. */
export function resolveName(reading: Reading, syntax: NameSyntax): Definition | undefined {
  const { context } = reading;

  return (
    peekName(reading, syntax) ??
    (isInFunctionOrSignature(context) ? selfAssigned(context, syntax.name) : undefined) ??
    findName(reading, syntax, { silent: false })
  );
}

/** For looking ahead at a name that will be resolved in its turn: it reports nothing. */
export function peekName(reading: Reading, syntax: NameSyntax): Definition | undefined {
  return findName(reading, syntax, { silent: true });
}

function findName(
  { context, hiddenParameters }: Reading,
  syntax: NameSyntax,
  { silent }: { readonly silent: boolean },
): Definition | undefined {
  const outer = hiddenParameters?.has(syntax.name) ? context.scope.parent : undefined;
  return lookupDotted(outer ? { ...context, scope: outer } : context, syntax.reference, {
    silent,
    at: syntax.referenceAt,
  });
}

/** Reports an error, and gives the type that stands in for what was meant. */
export function reject({ context }: Reading, message: Message, at: Span): AnyType {
  context.reporter.error(message, at);
  return ANY_ERROR;
}

/** The type of a name that is not defined. Unlike a mistake's `Any`, it leaves no doubt among overloads. */
export const ANY_UNDEFINED = anyType("special-form");

/** Whether an error has been reported in place of the type. */
export function isRejected(type: Type | undefined): boolean {
  return type === ANY_ERROR || type === ANY_UNDEFINED;
}
