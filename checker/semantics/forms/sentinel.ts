/** `MISSING = sentinel("MISSING")` (PEP 661): a value that is the only one of its type, and also names that type. */
import type { AssignStatement } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { instanceOf } from "../../types/construct.ts";
import { defineClass } from "../../types/define.ts";
import type { InstanceType } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import { linearize } from "../classes/mro.ts";
import type { SemanticContext } from "../context.ts";
import { classNamedBy, lookupDotted } from "../lookup.ts";

const SENTINEL_CLASSES = new Set(["builtins.sentinel", "typing_extensions.sentinel"]);

/** Nothing if the statement makes no sentinel. Inside a function, the call gives an ordinary instance. */
export function sentinelTypeOf(
  context: SemanticContext,
  variable: VariableDefinition,
  { annotation, targets, value }: AssignStatement,
): InstanceType | undefined {
  if (annotation || targets.length > 1 || value?.kind !== "call" || context.enclosingFunction) return undefined;
  const { callee } = value;
  // Resolving every callee this early would make cycles of definitions that mypy does not see.
  if ((callee.kind !== "name" && callee.kind !== "attribute") || !/sentinel$/i.test(callee.name)) return undefined;
  const base = classNamedBy(lookupDotted(context, callee, { silent: true }));
  if (!base || !SENTINEL_CLASSES.has(base.fullName)) return undefined;
  const { moduleName, span } = variable;
  const name = variable.fullName.slice(moduleName.length + 1);
  const definition = defineClass({ name, fullName: name, moduleName, span });
  definition.known.bases = [instanceOf(base)];
  definition.known.isFinal = true;
  definition.sentinel = variable;
  linearize(definition);
  return instanceOf(definition);
}

/** Whether this is the variable that made the sentinel, and so may stand in an annotation. */
export function isSentinelName(variable: VariableDefinition): boolean {
  const type = unalias(definedTypeOf(variable));
  return type?.kind === "instance" && type.class.sentinel === variable;
}
