/** What to tell the author beyond a failure: the setting that would remove it, or why `--update` keeps away. */
import type { Diagnostic } from "../../../checker/index.ts";
import { readLooseMarker } from "../claims/markers.ts";
import type { PageSettings } from "../settings/front-matter.ts";
import type { Block } from "./blocks.ts";
import { matches } from "./compare.ts";
import { missingIn } from "./fragments.ts";
import type { Dependence } from "./unknowns.ts";

export function isAboutPlugins(warning: string): boolean {
  return warning.includes("plugins do not run");
}

export function remedyFor(
  diagnostic: Diagnostic,
  block: Block,
  isIncomplete: boolean,
  { settings, isBoundAbove }: { readonly settings: PageSettings; isBoundAbove(name: string): boolean },
): string | undefined {
  const { before = "", pieces = [] } = block.annotations.comments.get(diagnostic.line) ?? {};
  if (pieces.some(({ text, claim }) => !claim && readLooseMarker(text, before)?.severity === "error"))
    return 'claims = "loose"';
  const missing = missingIn(diagnostic);
  if (missing && settings.scope !== "page" && isBoundAbove(missing)) return 'scope = "page"';
  if (settings.fragments) return undefined;
  if (diagnostic.code?.startsWith("import")) return "searchPaths or pythonExecutable";
  return isIncomplete || (diagnostic.code === "syntax" && !block.hasClaims) ? "fragments = true" : undefined;
}

/** The first name that leaves the block's types in doubt, unless a claim says that it is missing. */
export function doubtAbout(
  { annotations }: Block,
  said: readonly Diagnostic[],
  unknown: Dependence,
): string | undefined {
  const saysSo = (each: Diagnostic): boolean =>
    annotations.claims.some(
      (claim) => claim.line === each.line && (matches(claim, each) || claim.text.endsWith(`[${each.code}]`)),
    );
  const owned = said.filter((each) => !missingIn(each) || saysSo(each)).map(({ message }) => message);
  const name = [...unknown.values()].find((each) => !owned.some((message) => message.includes(`"${each}"`)));
  if (name === undefined) return undefined;
  return `nothing defines "${name}". If an earlier block does, write "continue" on this one, or set scope = "page"`;
}
