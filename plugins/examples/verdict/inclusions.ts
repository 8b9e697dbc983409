/** Follows a page's includes, and has each included file judged whole, under its own name and lines. */
import { readText, UnreadableError } from "../disk.ts";
import { malformed } from "../failure.ts";
import { readAttributes } from "../finding/attributes.ts";
import { plainCarrier } from "../finding/carrier.ts";
import { createFindings } from "../finding/findings.ts";
import { candidatesFor, chooseFile, chosenLines } from "../finding/included-files.ts";
import type { Include } from "../finding/includes.ts";
import { isSpellingOfPython } from "../finding/languages.ts";
import { formatOf, normalizeText, pageOf, readPage, type Page } from "../finding/page.ts";
import type { PageSettings } from "../settings/front-matter.ts";
import type { Options } from "../settings/options.ts";
import { PAGE_ENDINGS } from "../disk.ts";
import { isCovered } from "./examples.ts";
import { placementOf, type Placement } from "./python-files.ts";
import type { PageVerdict } from "./verdict.ts";
import type { Inclusion } from "./verify.ts";

/** The page that includes, and its project's ways. Paths are absolute. */
export interface Includer {
  readonly file: string;
  readonly repository: string;
  /** It receives each path that was tried. */
  readonly inputs: string[];
  /** Excluded, or one of the pages that led here. */
  isPassedOver(file: string): boolean;
  verify(file: string, page: Page, options: Options, placement?: Placement): PageVerdict;
}

const PYTHON_ENDING = /\.pyi?$/i;

function kindOf({ language, path }: Include): "python" | "markup" | undefined {
  if (isSpellingOfPython(language) || (["", "markup"].includes(language) && PYTHON_ENDING.test(path))) return "python";
  const isMarkup = /\.(?:inc|txt)$/i.test(path) || PAGE_ENDINGS.some((ending) => path.toLowerCase().endsWith(ending));
  return language === "markup" && isMarkup ? "markup" : undefined;
}

/** Of a file that is Python only in part, the lines that the page does not show are left blank. */
function pageOfPython(text: string, include: Include, path: string): Page {
  const all = normalizeText(text).replace(/\n$/, "").split("\n");
  const chosen = PYTHON_ENDING.test(include.path) ? undefined : chosenLines(all, include.options);
  const lines = typeof chosen === "object" ? all.map((line, index) => (chosen.includes(index + 1) ? line : "")) : all;
  const { values, switches } = readAttributes(include.meta);
  const kept = ["flags", "python"].flatMap((name) => (values.has(name) ? `${name}="${values.get(name)}"` : []));
  const meta = [`title="${path}"`, ...kept, ...(switches.has("check") ? ["check"] : [])].join(" ");
  const language = path.endsWith(".pyi") ? "pyi" : isSpellingOfPython(include.language) ? include.language : "python";
  const fence = {
    language,
    meta,
    code: lines.join("\n"),
    line: 0,
    metaLine: 1,
    isClosed: true,
    source: include.isInTree ? undefined : "includes",
  } as const;
  return pageOf(
    { ...createFindings(), fences: [fence] },
    { lines, carrier: plainCarrier(text), frontMatter: undefined },
  );
}

function verifyIncluded(
  includer: Includer,
  include: Include,
  settings: PageSettings,
  file: string,
  text: string,
): PageVerdict {
  const isPage = kindOf(include) === "markup";
  const options = { ...settings, ...(isPage && !isCovered("includes", settings) && { blocks: "annotated" as const }) };
  const placement = isPage ? undefined : placementOf(file, normalizeText(text));
  // A part of a page is in the format of the whole, whatever its own ending.
  const page = placement
    ? pageOfPython(text, include, placement.path)
    : readPage(text, file, formatOf(/\.(?:inc|txt)$/i.test(file) ? includer.file : file));
  const verify = (changed: string): PageVerdict => verifyIncluded(includer, include, settings, file, changed);
  return {
    ...includer.verify(file, page, options, placement),
    inclusion: { file, line: include.line, isPage, verify },
  };
}

export function followInclude(includer: Includer, include: Include, settings: PageSettings): Inclusion {
  const kind = kindOf(include);
  if (!kind) return {};
  const { switches, isOurs, problems } = readAttributes(include.meta, { hasClaims: false });
  if (switches.has("nocheck")) return kind === "python" ? { fate: "nocheck" } : {};
  const failures = problems.map((problem) => malformed(include.metaLine, problem));
  const isWanted = isOurs || (settings.sources?.includes("includes") ?? false);
  const fault = (why: string): Inclusion["failures"] =>
    isWanted
      ? [
          ...failures,
          { ...malformed(include.line, `The included file ${include.path} ${why}`), cause: "broken include" },
        ]
      : failures;
  const unread = kind === "python" ? ("unreadable" as const) : undefined;
  if (include.whyUnread)
    return { fate: unread, failures: isOurs ? [...failures, malformed(include.line, include.whyUnread)] : failures };
  if (/^[a-z][a-z+]+:\/\//i.test(include.path)) return { fate: unread, failures };
  const candidates = candidatesFor(include, includer.file, includer.repository);
  const found = chooseFile(candidates, includer.repository);
  includer.inputs.push(...("file" in found ? [found.file] : candidates));
  if ("why" in found) return { fate: unread, failures: fault(found.why) };
  if (includer.isPassedOver(found.file)) return { failures };
  try {
    const text = readText(found.file);
    const chosen = chosenLines(normalizeText(text).replace(/\n$/, "").split("\n"), include.options);
    const verdict = verifyIncluded(includer, include, settings, found.file, text);
    includer.inputs.push(...(verdict.inputs ?? []));
    const python = kind === "python" && { fate: "included" as const, code: verdict.lines.join("\n") };
    return { verdict, failures: typeof chosen === "string" ? fault(chosen) : failures, ...python };
  } catch (error) {
    if (!(error instanceof UnreadableError) || error.path !== found.file) throw error;
    return { fate: unread, failures: fault(`is of no use, at its line ${error.line}: ${error.reason}`) };
  }
}
