/** The values that a setting may take, and the settings that rule each other out. */
import type { Options } from "../../diagnostics/options.ts";
import type { Layer } from "./layers.ts";
import { OptionsError } from "./settings.ts";

const CHOICES = new Map([
  ["follow_imports", ["normal", "silent", "skip", "error"]],
  ["junit_format", ["global", "per_file"]],
  ["output", ["json"]],
]);

/** All but the first two are complete, and on without being asked for. */
const FEATURES = ["InlineTypedDict", "PreciseTupleTypes", "NewGenericSyntax", "TypeForm", "TypeVarTuple", "Unpack"];

export function checkValues(layer: Layer): void {
  for (const [name, value] of layer) {
    for (const each of typeof value === "boolean" ? [] : [value].flat()) {
      const problem = problemWith(name, each);
      if (problem) throw new OptionsError(problem);
    }
  }
}

function problemWith(name: string, value: string): string | undefined {
  const choices = CHOICES.get(name);
  if (choices && !choices.includes(value))
    return `Invalid choice '${value}' for --${name.replaceAll("_", "-")} (choose from ${choices.join(", ")})`;
  if (name === "enable_incomplete_feature" && !FEATURES.includes(value))
    return `Unknown incomplete feature: ${value} (choose from ${FEATURES.slice(0, 2).join(", ")})`;
  if (name === "num_workers" && !/^(\d+|auto)$/.test(value))
    return `Invalid number of workers '${value}' (expected an integer or 'auto')`;
  if (name.endsWith("_calls_exclude") && /[/\\*]/.test(value))
    return `Invalid entry '${value}' (write a dotted name such as shop.till, which covers all under it)`;
  return undefined;
}

/** `settings` are those of the whole check, and `options` what they come to. */
export function checkCombination(settings: Layer, options: Options): void {
  const both = options.alwaysTrue.filter((name) => options.alwaysFalse.includes(name));
  if (both.length > 0) throw new OptionsError(`A name cannot be always true and always false: ${both.join(", ")}`);
  if (options.allowRedefinition && options.allowRedefinitionOld)
    throw new OptionsError("--allow-redefinition-old and --allow-redefinition cannot be used together");
  if (options.allowRedefinition && !options.localPartialTypes)
    throw new OptionsError("--allow-redefinition needs --local-partial-types");
  if (settings.get("non_interactive") && !settings.get("install_types"))
    throw new OptionsError("--non-interactive needs --install-types");
}
