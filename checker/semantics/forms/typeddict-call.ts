/** `TypedDict("Name", {...})`. */
import * as messages from "../../diagnostics/messages/class-forms.ts";
import { unexpectedKeyword } from "../../diagnostics/messages/generics.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { CallExpression, DictExpression } from "../../syntax/nodes.ts";
import type { Naming } from "../../types/define.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import type { TypeSyntax } from "../annotations/type-syntax.ts";
import { checkForAny } from "../annotations/validation.ts";
import type { SemanticContext } from "../context.ts";
import { NOWHERE } from "../scopes/positions.ts";
import { bindFieldVariables, defineCallClass, fieldReading } from "./generated-class.ts";
import { buildTypedDict, readFlag, readItem } from "./typeddict-items.ts";

const CALLEE = "TypedDict()";
/** The name, the items, `total` and `closed`. */
const MAX_ARGUMENTS = 4;

/** A malformed call makes a TypedDict without items. `variable` is the name that it is assigned to, if any. */
export function defineTypedDictCall(
  context: SemanticContext,
  call: CallExpression,
  naming: Naming,
  variable?: string,
): ClassDefinition {
  return defineCallClass(context, call, "TypedDict", naming, (definition) => {
    const problem = callProblem(call);
    if (problem) context.reporter.error(problem, call);
    const flags = problem ? [] : call.args.slice(2);
    const [isTotal = true, isClosed = false] = ["total", "closed"].map((keyword) => readFlag(context, flags, keyword));
    const isReadable = !problem && flags.every(({ value }) => value.kind === "bool");
    const [name, dict] = isReadable ? call.args.map(({ value }) => value) : [];
    const entries = dict?.kind === "dict" ? readEntries(context, dict) : undefined;
    const written = entries ?? new Map<string, TypeSyntax>();
    // mypy keeps no line for what it could not read.
    if (!entries) definition.span = NOWHERE;
    if (entries && name?.kind === "string" && variable !== undefined && name.value !== variable) {
      context.reporter.error(messages.typedDictNameDiffers(variable, name.value), call);
    }

    const reading = fieldReading(bindFieldVariables(context, definition, [...written.values()]), "TypedDict");
    buildTypedDict(reading.context, definition, { isClosed: isClosed && entries !== undefined }, () => {
      const items = new Map([...written].map(([key, syntax]) => [key, readItem(reading, syntax, { isTotal }, call)]));
      for (const { type } of items.values()) checkForAny(context, type, "Type of a TypedDict key", call);
      return items;
    });
  });
}

function callProblem({ args }: CallExpression): Message | undefined {
  if (args.length < 2) return messages.wrongCallLength("few", CALLEE);
  if (args.length > MAX_ARGUMENTS) return messages.wrongCallLength("many", CALLEE);
  if (args.some(({ kind }, index) => kind !== (index < 2 ? "positional" : "keyword")))
    return messages.unexpectedArguments(CALLEE);
  const unknown = args.slice(2).find(({ name }) => name !== "total" && name !== "closed")?.name;
  if (unknown !== undefined) return unexpectedKeyword("TypedDict", unknown);
  if (args[0].value.kind !== "string") return messages.nameNotLiteral(CALLEE);
  return args[1].value.kind === "dict" ? undefined : messages.ITEMS_NOT_DICT;
}

function readEntries(context: SemanticContext, { entries }: DictExpression): Map<string, TypeSyntax> | undefined {
  const { reporter } = context;
  const written = new Map<string, TypeSyntax>();
  for (const { key, value } of entries) {
    if (key?.kind !== "string") return void reporter.error(messages.INVALID_KEY, key ?? value);
    if (written.has(key.value)) reporter.error(messages.duplicateKey(key.value), key);
    const syntax = typeShapedSyntax({ context }, value);
    if (!syntax) return void reporter.error(messages.NESTED_TYPED_DICT_CALL, value);
    written.set(key.value, syntax);
  }
  return written;
}
