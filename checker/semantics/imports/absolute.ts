/** The module that a `from` import names. */
import type { ImportFromStatement } from "../../syntax/nodes.ts";
import type { ModuleDefinition } from "../../types/symbols.ts";

/** Gives nothing for a relative import that climbs above the top-level package. */
export function absoluteModuleName(
  importer: Pick<ModuleDefinition, "fullName" | "isPackage">,
  { module, level }: ImportFromStatement,
): string | undefined {
  if (level === 0) return module;
  const parts = importer.fullName.split(".");
  const kept = parts.length - level + (importer.isPackage ? 1 : 0);
  return kept > 0 ? [...parts.slice(0, kept), ...(module ? [module] : [])].join(".") : undefined;
}
