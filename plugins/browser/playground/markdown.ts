/** Writes a workspace as a checked example, with what the checker said filled in as annotations. */
import type { CheckResult } from "../../../checker/index.ts";
import { annotate } from "../../examples/update/annotate.ts";
import { checksumOf } from "./link.ts";
import { flagsOf, isPythonFile, type Workspace } from "./workspace.ts";

const LANGUAGES = new Map(Object.entries({ py: "python", pyi: "pyi", toml: "toml", ini: "ini", cfg: "ini" }));

/** Why it would not hold in a page, if so. */
export function obstacleToExample(workspace: Workspace, { diagnostics, isBlocked }: CheckResult): string | undefined {
  if (isBlocked || diagnostics.some(({ code }) => code === "internal"))
    return "An error stops the check early. Mend it, and the example can be copied.";
  return /["`\\&]/.test(workspace.flags) ? 'The flags of an example cannot hold ", `, \\ or &.' : undefined;
}

export function asMarkdown(workspace: Workspace, { diagnostics }: CheckResult): string {
  const { files, python } = workspace;
  const flags = flagsOf(workspace).join(" ");
  // Two examples of one name in a page would be taken for one.
  const example = files.length > 1 && `example=play-${checksumOf(JSON.stringify(files)).slice(0, 4)}`;
  const blocks = files.map(({ name, text }, index) => {
    const own = diagnostics.filter(({ file }) => file === name);
    const code = (isPythonFile(name) ? annotate(text, own) : text).replace(/\n+$/, "");
    const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
    const fence = "`".repeat(longest + 1);
    const language = LANGUAGES.get(name.slice(name.lastIndexOf(".") + 1)) ?? "text";
    const settings = index === 0 ? [`python=${python}`, flags && `flags="${flags}"`] : [];
    const info = [language, `title="${name}"`, example, ...settings].filter(Boolean).join(" ");
    return `${fence}${info}\n${code && `${code}\n`}${fence}\n`;
  });
  return blocks.join("\n");
}
