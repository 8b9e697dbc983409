/** A field with a converter takes, in `__init__`, whatever the converter takes. */
import * as messages from "../../../diagnostics/messages/attrs.ts";
import type { Expression } from "../../../syntax/nodes.ts";
import { isObject } from "../../../types/classes.ts";
import { unionOf } from "../../../types/construct.ts";
import { typesEqual } from "../../../types/equality.ts";
import type { Parameter, Type } from "../../../types/model.ts";
import { definedTypeOf, mroOf } from "../../../types/queries.ts";
import type { Definition } from "../../../types/symbols.ts";
import { optionalOf } from "../../annotations/special-forms.ts";
import type { SemanticContext } from "../../context.ts";
import { classNamedBy, fullNameOf, lookupDotted } from "../../lookup.ts";

/** Nothing if it may take anything. */
export function convertedType(context: SemanticContext, converter: Expression): Type | undefined {
  if (converter.kind === "lambda") return undefined;
  if (
    converter.kind === "call" &&
    converter.args.length > 0 &&
    fullNameOf(context, converter.callee) === "attr.converters.optional"
  ) {
    const inner = convertedType(context, converter.args[0].value);
    return inner && optionalOf(inner);
  }
  const parameterLists = parametersOf(lookupDotted(context, converter, { silent: true }));
  if (!parameterLists) return void context.reporter.error(messages.UNSUPPORTED_CONVERTER, converter);
  const usable = parameterLists.filter(
    ([first, ...rest]) =>
      (first as Parameter | undefined) &&
      (parameterLists.length === 1 || rest.every(({ kind, optional }) => optional || kind.endsWith("variadic"))),
  );
  if (usable.length === 0) return void context.reporter.error(messages.CONVERTER_TAKES_NOTHING, converter);
  const types = usable.map(([first]) => first.type);
  return (
    types.find(isObject) ??
    unionOf(types.filter((type, index) => types.findIndex((each) => typesEqual(each, type)) === index))
  );
}

/** One list for each overload. Nothing for what is neither a plain function nor a class. */
function parametersOf(definition: Definition | undefined): (readonly Parameter[])[] | undefined {
  const owner = classNamedBy(definition);
  if (!owner) return definition?.kind === "decorated" ? undefined : signaturesOf(definition);
  const constructor = mroOf(owner)
    .map(({ members }) => members.get("__init__") ?? members.get("__new__"))
    .find(Boolean);
  return signaturesOf(constructor?.definition)?.map((parameters) => parameters.slice(1));
}

function signaturesOf(definition: Definition | undefined): (readonly Parameter[])[] | undefined {
  if (definition?.kind === "overloaded") return definition.items.flatMap((item) => signaturesOf(item) ?? []);
  if (definition?.kind === "decorated") return signaturesOf(definition.function);
  return definition?.kind === "function" ? [definedTypeOf(definition).parameters] : undefined;
}
