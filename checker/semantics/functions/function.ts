/** The definition of one `def` as written, with a signature that is read when it is first needed. */
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { Block, Expression, FunctionStatement, Statement } from "../../syntax/nodes.ts";
import { ANY_ERROR, ANY_SPECIAL, callableOf } from "../../types/construct.ts";
import { defineFunction } from "../../types/define.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType } from "../../types/model.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { readSignature, type SignatureSite } from "../annotations/signature.ts";
import { isInClassBody, type SemanticContext, SILENT_REPORTER, withinFunction } from "../context.ts";
import { deferType } from "../steps.ts";
import { namingOf } from "../naming.ts";
import { readInFull } from "../outlines.ts";
import { withTypeParameters } from "../scopes/type-parameters.ts";

const IMPLICIT_CLASS_METHODS = new Set(["__init_subclass__", "__class_getitem__"]);

export function definePlainFunction(context: SemanticContext, node: FunctionStatement): FunctionDefinition {
  readInFull(context, node);
  const owner = isInClassBody(context) ? context.enclosingClass : undefined;
  const naming = namingOf(context, node.name, node);
  const fallback = context.library.instanceNamed("builtins.function", []);
  // This stands in while the function's own signature is being read.
  const definition = defineFunction(naming, callableOf(context.library, [], ANY_ERROR, { fallback }), owner);
  definition.node = node;
  definition.isStandardLibrary = context.module.isStandardLibrary;
  definition.isAnnotated = node.returns !== undefined || node.parameters.some(({ annotation }) => annotation);
  definition.isGenerator = node.isGenerator;
  definition.isCoroutine = node.isAsync;
  definition.hasTrivialBody = isTrivial(node.body);
  definition.isConditional = context.block.isNested;
  definition.isTypeCheckingOnly = context.block.isTypeCheckingOnly;
  if (owner && node.name === "__new__") definition.isStaticMethod = true;
  if (owner && IMPLICIT_CLASS_METHODS.has(node.name)) definition.isClassMethod = true;
  if (!context.module.isStandardLibrary) context.facts.functions.set(node, definition);
  deferType(context, definition, () => readFunctionType(context, definition, node));
  return definition;
}

export function receiverOf({
  owner,
  name,
  isClassMethod,
  isStaticMethod,
}: FunctionDefinition): SignatureSite["receiver"] {
  if (!owner || (isStaticMethod && name !== "__new__")) return "none";
  return isClassMethod || name === "__new__" ? "class" : "instance";
}

function readFunctionType(
  outer: SemanticContext,
  definition: FunctionDefinition,
  node: FunctionStatement,
): CallableType {
  const { fullName, owner, isNoTypeCheck } = definition;
  const context = withinFunction(withTypeParameters(outer, node, fullName), definition);
  const { type, typeVariables, hasUndefinedName } = readSignature(withinSignature(outer, context), node, {
    fullName,
    owner,
    receiver: receiverOf(definition),
    isNoTypeCheck,
  });
  const inner = hasUndefinedName ? { ...context, readOnce: context.readOnce ?? node.body } : context;
  if (!outer.module.isStandardLibrary) outer.resolution.innerContexts.set(definition, { ...inner, typeVariables });
  if (!node.isAsync || node.isGenerator) return changed(type, { definition });
  const returnType = context.library.instanceNamed("typing.Coroutine", [ANY_SPECIAL, ANY_SPECIAL, type.returnType]);
  return changed(type, { definition, returnType });
}

/** In an unannotated function, all that is reported of a nested signature is an undefined name. */
function withinSignature(outer: SemanticContext, context: SemanticContext): SemanticContext {
  if (!outer.isInUnannotatedFunction || outer.options.checkUntypedDefs) return context;
  const error: Reporter["error"] = (message, at, options) => {
    if (message.code === "name-defined") context.reporter.error(message, at, options);
  };
  return { ...context, reporter: { ...SILENT_REPORTER, error, note: context.reporter.note } };
}

function isTrivial({ statements }: Block): boolean {
  const [first] = statements;
  const rest = first.kind === "expression" && first.value.kind === "string" ? statements.slice(1) : statements;
  return rest.length === 0 || (rest.length === 1 && isPlaceholder(rest[0]));
}

function isPlaceholder(statement: Statement): boolean {
  if (statement.kind === "raise") return isNotImplementedError(statement.exception);
  return statement.kind === "pass" || (statement.kind === "expression" && statement.value.kind === "ellipsis");
}

function isNotImplementedError(raised: Expression | undefined): boolean {
  const named = raised?.kind === "call" ? raised.callee : raised;
  return named?.kind === "name" && named.name === "NotImplementedError";
}
