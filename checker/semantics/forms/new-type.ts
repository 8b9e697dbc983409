/** `UserId = NewType("UserId", int)`. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/class-forms.ts";
import { declarationNameDiffers } from "../../diagnostics/messages/generics.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { isPlainTuple } from "../../relations/fallback.ts";
import type { AssignStatement, CallExpression, Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, instanceOf, NONE, positional } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import { changed } from "../../types/factory.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { basesOf, isProtocolClass } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { childrenOf, mapChildren, someType } from "../../types/traverse.ts";
import { resolvedNow } from "../aliases/class-references.ts";
import { isRejected } from "../annotations/reading.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import { type TypeSyntax, unquoted } from "../annotations/type-syntax.ts";
import { checkForAny } from "../annotations/validation.ts";
import type { SemanticContext } from "../context.ts";
import { readType } from "../dispatch.ts";
import { awaitedDeclaration, reportCyclicName } from "../lookup.ts";
import { defineCallClass, generateMethod } from "./generated-class.ts";

/** A malformed call still makes a class, which wraps anything. */
export function defineNewType(
  context: SemanticContext,
  statement: AssignStatement,
  call: CallExpression,
  naming: Naming,
): ClassDefinition {
  const { library, reporter } = context;
  const definition = defineCallClass(context, call, "NewType", naming, (made) => {
    if (statement.annotation) reporter.error(messages.NEW_TYPE_ANNOTATED, statement);
    const wrapped = readWrapped(context, statement, call, made);
    const base = wrapped?.kind === "tuple" ? wrapped.fallback : wrapped?.kind === "instance" ? wrapped : undefined;
    if (wrapped && !base) reporter.error(messages.newTypeBaseNotClass(formatType(wrapped)), statement);
    if (isProtocolClass(base?.class)) reporter.error(messages.NEW_TYPE_OF_PROTOCOL, statement);
    const item = (base && wrapped) ?? ANY_ERROR;
    checkForAny(context, item, "Argument 2 to NewType(...)", statement);
    definition.known.bases = [base ?? library.instanceNamed("builtins.object")];
    if (!base) definition.known.hasAnyBase = true;
    if (item.kind === "tuple") definition.known.tupleType = changed(item, { fallback: instanceOf(definition) });
    const parameters = [positional(instanceOf(definition), "self"), positional(item, "item")];
    generateMethod(library, definition, "__init__", parameters, NONE, { name: naming.name });
  });
  definition.isNewType = true;
  return definition;
}

function readWrapped(
  context: SemanticContext,
  statement: AssignStatement,
  call: CallExpression,
  definition: ClassDefinition,
): ProperType | undefined {
  const report = (message: Message): undefined => void context.reporter.error(message, statement);
  if (call.args.length !== 2 || call.args.some(({ kind }) => kind !== "positional"))
    return report(messages.NEW_TYPE_ARGUMENTS);
  const variable = definition.name;
  const [name, base] = call.args.map(({ value }) => value);
  const isNamedRightly = name.kind === "string" && name.value === variable;
  if (name.kind !== "string") report(messages.NEW_TYPE_NAME_NOT_LITERAL);
  else if (!isNamedRightly) report(declarationNameDiffers("NewType", name.value, variable));
  const reading = { context, isQuietOnLiterals: true, defersShapes: !context.enclosingFunction };
  const syntax = typeShapedSyntax(reading, base);
  const type = syntax ? resolvedNow(readType(reading, syntax)) : ANY_ERROR;
  if (isRejected(type) && (!syntax || !isSettledName(context, unquoted(syntax))))
    return report(messages.NEW_TYPE_BASE_INVALID);
  const sound = withoutCycles(context, type, definition, base);
  if (sound === ANY_ERROR && !isRejected(type)) return report(messages.NEW_TYPE_BASE_INVALID);
  return isNamedRightly ? unalias(sound) : undefined;
}

function isSettledName(context: SemanticContext, syntax: TypeSyntax): boolean {
  return syntax.kind === "name" && !awaitedDeclaration(context, syntax.reference);
}

/** A new type cannot be made of itself, even by way of another module. Each part that leads back to it is reported, and becomes `Any`. */
function withoutCycles(context: SemanticContext, type: Type, definition: ClassDefinition, at: Span): Type {
  const leadsBack = (part: Type): boolean =>
    part.kind === "instance" &&
    part.class.isNewType === true &&
    (part.class === definition || basesOf(part.class).some((base) => someType(base, leadsBack)));
  // The fields of a named tuple may mention it.
  if (type.kind === "alias" || (type.kind === "tuple" && !isPlainTuple(type))) return type;
  if (type.kind === "instance" && leadsBack(type)) {
    reportCyclicName(context, type.class.name, at);
    return ANY_ERROR;
  }
  return childrenOf(type).some((child) => someType(child, leadsBack))
    ? mapChildren(type, (child) => withoutCycles(context, child, definition, at))
    : type;
}
