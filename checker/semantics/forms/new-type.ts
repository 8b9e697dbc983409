/** `UserId = NewType("UserId", int)`. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/class-forms.ts";
import { declarationNameDiffers } from "../../diagnostics/messages/generics.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { AssignStatement, CallExpression } from "../../syntax/nodes.ts";
import { ANY_ERROR, instanceOf, NONE, positional } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import { changed } from "../../types/factory.ts";
import type { ProperType } from "../../types/model.ts";
import { isProtocolClass } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { resolvedNow } from "../aliases/class-references.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import { readType } from "../annotations/read.ts";
import { checkForAny } from "../annotations/validation.ts";
import type { SemanticContext } from "../context.ts";
import { defineCallClass, generateMethod } from "./generated-class.ts";

/** A malformed call still makes a class, which wraps anything. */
export function defineNewType(
  context: SemanticContext,
  statement: AssignStatement,
  call: CallExpression,
  naming: Naming,
): ClassDefinition {
  const { library, reporter } = context;
  const definition = defineCallClass(context, call, "NewType", naming, () => {
    if (statement.annotation) reporter.error(messages.NEW_TYPE_ANNOTATED, statement);
    const wrapped = readWrapped(context, statement, call, naming.name);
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
  variable: string,
): ProperType | undefined {
  const report = (message: Message): undefined => void context.reporter.error(message, statement);
  if (call.args.length !== 2 || call.args.some(({ kind }) => kind !== "positional"))
    return report(messages.NEW_TYPE_ARGUMENTS);
  const [name, base] = call.args.map(({ value }) => value);
  const isNamedRightly = name.kind === "string" && name.value === variable;
  if (name.kind !== "string") report(messages.NEW_TYPE_NAME_NOT_LITERAL);
  else if (!isNamedRightly) report(declarationNameDiffers("NewType", name.value, variable));
  const reading = { context, isQuietOnLiterals: true, defersShapes: !context.enclosingFunction };
  const syntax = typeShapedSyntax(reading, base);
  const type = syntax ? resolvedNow(readType(reading, syntax)) : ANY_ERROR;
  if (type === ANY_ERROR) return report(messages.NEW_TYPE_BASE_INVALID);
  return isNamedRightly ? type : undefined;
}
