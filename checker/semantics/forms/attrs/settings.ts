/** The arguments of an attrs decorator or field, which must be written out to be understood. */
import { optionalFlagNotLiteral } from "../../../diagnostics/messages/attrs.ts";
import { flagNotLiteral } from "../../../diagnostics/messages/dataclasses.ts";
import type { ArgumentNode, Expression, Span } from "../../../syntax/nodes.ts";
import type { SemanticContext } from "../../context.ts";

export interface Settings {
  readonly args: readonly ArgumentNode[];
  /** The names of those that may be given by position. */
  readonly positional?: readonly string[];
  readonly at: Span;
}

export function settingOf({ args, positional = [] }: Settings, name: string): Expression | undefined {
  return args.find((each, index) => (each.kind === "positional" ? positional[index] : each.name) === name)?.value;
}

export function flagOf({ reporter }: SemanticContext, settings: Settings, name: string): boolean | undefined {
  const value = settingOf(settings, name);
  if (value && value.kind !== "bool") reporter.error(flagNotLiteral(name), settings.at);
  return value?.kind === "bool" ? value.value : undefined;
}

/** One that may also be `None`. */
export function optionalFlag({ reporter }: SemanticContext, settings: Settings, name: string): boolean | undefined {
  const value = settingOf(settings, name);
  if (value && value.kind !== "bool" && value.kind !== "none")
    reporter.error(optionalFlagNotLiteral(name), settings.at);
  return value?.kind === "bool" ? value.value : undefined;
}
