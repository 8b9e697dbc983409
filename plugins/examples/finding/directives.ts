/** What Sphinx's directives mean for us. reStructuredText and MyST spell them differently, and share this. */
import { addFence, addInclude, dropComment, type Fence, type Findings } from "./findings.ts";
import { readInfo, type Info } from "./languages.ts";
import { dedented, joined, withoutMargin, type Line } from "./lines.ts";
import { looksLikeProgram } from "./python.ts";

export interface Directive {
  /** In lower case. */
  readonly name: string;
  readonly argument: string;
  readonly options: ReadonlyMap<string, string>;
  readonly content: readonly Line[];
  readonly line: number;
  readonly isClosed: boolean;
}

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** They name their language. */
export const CODE_DIRECTIVES = words("code-block code sourcecode");
const IMPLIED_LANGUAGES = new Map([
  ["code-cell", "ipython"],
  ["doctest", "pycon"],
  ["testcode", "python"],
  ["testsetup", "python"],
  ["testcleanup", "python"],
]);
/** Their content is neither markup nor Python. */
const OTHER_TEXT = words("digraph graph graphviz math mermaid productionlist raw-cell testoutput toctree");
/** Their content is prose, even where that happens to parse. */
const PROSE = words(`admonition attention attribute caution class danger data deprecated error function glossary hint
  important method note seealso tip versionadded versionchanged warning`);

/** Whether its content or its argument is anything but markup. */
export function holdsNoMarkup(name: string): boolean {
  const isOurs = ["highlight", "include", "literalinclude"].includes(name);
  return isOurs || CODE_DIRECTIVES.has(name) || IMPLIED_LANGUAGES.has(name) || OTHER_TEXT.has(name);
}

/** That of a block which names none: the last `highlight`, else Python if the block parses. */
export function presumedLanguage({ highlight }: Findings): Pick<Fence, "language" | "isPresumed" | "source"> {
  return { language: readInfo(highlight ?? "python").language, isPresumed: true, source: "literal" };
}

function languageOf(findings: Findings, { name, argument }: Directive): Partial<Info> & Pick<Fence, "language"> {
  const implied = IMPLIED_LANGUAGES.get(name);
  if (name === "code-cell" && argument && !/^i?py/i.test(argument)) return readInfo(argument);
  if (implied) return { language: implied };
  if (!CODE_DIRECTIVES.has(name)) return OTHER_TEXT.has(name) ? { language: name } : presumedLanguage(findings);
  if (argument || findings.highlight) return readInfo(argument || (findings.highlight ?? ""));
  return presumedLanguage(findings);
}

function codeOf({ options, content }: Directive): string {
  const width = options.get("dedent");
  if (width === undefined) return joined(content);
  return joined(/^\d+$/.test(width) ? content.map((line) => dedented(line, Number(width), 8)) : withoutMargin(content));
}

function addIncluding(findings: Findings, { name, argument, options, line }: Directive): void {
  const named = options.get("language") ?? options.get("code") ?? (options.has("literal") ? "" : undefined);
  const language = named === undefined && name === "include" ? "markup" : readInfo(named ?? "").language;
  // One of the files that come with docutils.
  if (/^<.*>$/.test(argument)) dropComment(findings);
  else addInclude(findings, { path: argument, startsAt: "page", language, line, meta: "", metaLine: line, options });
}

/** False if its content is markup, and left to the caller. Another tool's directive holds code if that is what it reads as. */
export function addDirective(findings: Findings, directive: Directive): boolean {
  const { name, argument, options, content, line, isClosed } = directive;
  if (!holdsNoMarkup(name) && (PROSE.has(name) || !looksLikeProgram(joined(content)))) return false;
  if (name === "include" || name === "literalinclude") addIncluding(findings, directive);
  else if (name === "highlight") {
    dropComment(findings);
    findings.highlight = argument;
  } else {
    const { meta = "", ...language } = languageOf(findings, directive);
    // Sphinx's `:caption:` stands for our `title`.
    const caption = options.get("caption")?.replace(/^:file:|["`]/g, "");
    addFence(findings, {
      ...language,
      meta: `${caption ? `title="${caption.trim()}"` : ""} ${meta}`.trim(),
      code: codeOf(directive),
      line: content.length > 0 ? content[0].number - 1 : line,
      metaLine: line,
      isClosed,
      ...(name === "testsetup" && { setup: "directive" }),
    });
  }
  return true;
}

/** Lines such as `:caption: till.py`. Others continue an option, and are of no use here. */
export function readOptions(lines: readonly Line[]): Map<string, string> {
  const options = lines.map(({ text }) => /^\s*:?([\w-]+):(?:\s+(.*))?$/.exec(text.trimEnd()));
  return new Map(options.flatMap((option) => (option ? [[option[1], option[2] ?? ""] as const] : [])));
}
