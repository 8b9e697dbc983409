/** `NamedTuple("Name", [...])` and `collections.namedtuple("Name", ...)`. */
import * as messages from "../../diagnostics/messages/class-forms.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { ArgumentNode, CallExpression, Expression, Span } from "../../syntax/nodes.ts";
import type { Naming } from "../../types/define.ts";
import { changed } from "../../types/factory.ts";
import { basesOf, tupleTypeOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import { checkForAny } from "../annotations/validation.ts";
import type { SemanticContext } from "../context.ts";
import { bindFieldVariables, defineCallClass } from "./generated-class.ts";
import { buildNamedTuple, type Field } from "./named-tuple.ts";

type Factory = "NamedTuple" | "namedtuple";

const KEYWORDS: ReadonlySet<string> = new Set(
  (
    "False None True and as assert async await break class continue def del elif else except finally for from global " +
    "if import in is lambda nonlocal not or pass raise return try while with yield"
  ).split(" "),
);

/** A malformed call makes a named tuple without fields. `variable` is the name that it is assigned to, if any. */
export function defineNamedTupleCall(
  context: SemanticContext,
  call: CallExpression,
  factory: Factory,
  naming: Naming,
  variable?: string,
): ClassDefinition {
  const definition = defineCallClass(context, call, "NamedTuple", naming, () => {
    const fields = readFields(context, call, factory);
    const given = call.args.at(0)?.value;
    if (fields && given?.kind === "string" && variable !== undefined && given.value !== variable) {
      context.later(() => context.reporter.error(messages.namedTupleNameDiffers(variable, given.value), call));
    }
    const inner = bindFieldVariables(context, definition, fields?.flatMap(({ syntax }) => syntax ?? []) ?? []);
    buildNamedTuple(inner, definition, fields ?? [], "call");
    const tupleType = tupleTypeOf(definition);
    if (tupleType)
      checkForAny(context, changed(tupleType, { fallback: basesOf(definition)[0] }), "NamedTuple type", call);
  });
  definition.known.isNamedTuple = true;
  return definition;
}

function fail({ reporter }: SemanticContext, message: Message, at: Span): undefined {
  reporter.error(message, at);
  return undefined;
}

function readFields(context: SemanticContext, call: CallExpression, factory: Factory): Field[] | undefined {
  const { args } = call;
  const callee = `"${factory}()"`;
  if (args.length < 2) return fail(context, messages.wrongCallLength("few", callee), call);
  if (args.length > 2 && factory === "NamedTuple") return fail(context, messages.wrongCallLength("many", callee), call);
  const { defaultCount, renames } = readOptions(context, args.slice(2));
  if (args[0].kind !== "positional" || args[1].kind !== "positional")
    return fail(context, messages.unexpectedArguments(callee), call);
  if (args[0].value.kind !== "string") return fail(context, messages.nameNotLiteral(callee), call);
  const fields = readFieldList(context, call, args[1].value, factory);
  if (!fields) return undefined;
  const seen = new Set<string>();
  const named = fields.map((field, index) => {
    const problem = nameProblem(callee, field.name, seen);
    if (problem && !renames) context.reporter.error(problem, call);
    const name = problem ? `_${index}` : field.name;
    seen.add(name);
    return { ...field, name, hasDefault: index >= fields.length - defaultCount };
  });
  if (defaultCount > fields.length) context.reporter.error(messages.TOO_MANY_DEFAULTS, call);
  return named;
}

function readOptions(
  context: SemanticContext,
  args: readonly ArgumentNode[],
): { defaultCount: number; renames: boolean } {
  const options = { defaultCount: 0, renames: false };
  for (const { name, value } of args) {
    if (name === "defaults") {
      if (value.kind === "list" || value.kind === "tuple") options.defaultCount = value.items.length;
      else fail(context, messages.DEFAULTS_NOT_LISTED, value);
    } else if (name === "rename") {
      if (value.kind === "bool") options.renames = value.value;
      else fail(context, messages.RENAME_NOT_LITERAL, value);
    }
  }
  return options;
}

function readFieldList(
  context: SemanticContext,
  call: CallExpression,
  list: Expression,
  factory: Factory,
): Field[] | undefined {
  const untyped = (name: string): Field => ({ name, span: call, syntax: undefined, hasDefault: false });
  if (list.kind === "string" && factory === "namedtuple") return splitNames(list.value).map(untyped);
  if (list.kind !== "list" && list.kind !== "tuple")
    return fail(context, messages.fieldsNotListed(`"${factory}()"`), call);
  const fields: Field[] = [];
  for (const item of list.items) {
    let field: Field | undefined;
    if (factory === "NamedTuple") field = readPair(context, item);
    else field = item.kind === "string" ? untyped(item.value) : fail(context, messages.FIELD_NAME_NOT_LITERAL, call);
    if (!field) return undefined;
    fields.push(field);
  }
  return fields;
}

/** `"x y"` or `"x, y"` */
export function splitNames(text: string): string[] {
  return text.split(/[\s,]+/).filter((name) => name !== "");
}

function readPair(context: SemanticContext, pair: Expression): Field | undefined {
  if (pair.kind !== "tuple") return fail(context, messages.FIELD_NOT_PAIR, pair);
  if (pair.items.length !== 2) return fail(context, messages.INVALID_FIELD_PAIR, pair);
  const [name, type] = pair.items;
  if (name.kind !== "string") return fail(context, messages.INVALID_FIELD_NAME, pair);
  const syntax = typeShapedSyntax({ context }, type);
  return syntax
    ? { name: name.value, span: pair, syntax, hasDefault: false }
    : fail(context, messages.INVALID_FIELD_TYPE, type);
}

function nameProblem(callee: string, name: string, seen: ReadonlySet<string>): Message | undefined {
  if (seen.has(name)) return messages.duplicateFieldName(callee, name);
  if (!/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name))
    return messages.unusableFieldName(callee, name, "is not a valid identifier");
  if (name.startsWith("_")) return messages.unusableFieldName(callee, name, "starts with an underscore");
  return KEYWORDS.has(name) ? messages.unusableFieldName(callee, name, "is a keyword") : undefined;
}
