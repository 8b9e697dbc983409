/** Decides which of a page's blocks are Python, and reads their code, claims and attributes. */
import { readAnnotations, type Annotations } from "../claims/annotations.ts";
import { holdsClaim } from "../claims/markers.ts";
import { pythonTextOf, type PythonText } from "../claims/python-text.ts";
import { readAttributes, type Attributes } from "../finding/attributes.ts";
import type { Fence } from "../finding/findings.ts";
import { isSpellingOfPython } from "../finding/languages.ts";
import { looksLikeProgram, statementsOf } from "../finding/python.ts";
import type { PageSettings } from "../settings/front-matter.ts";

/** Python's language is `python` or `pyi` here, whatever the page says. */
export interface Block extends Fence {
  readonly attributes: Attributes;
  /** What is checked of `code`. */
  readonly python: PythonText;
  /** They are read from `python`, but their `bareLines` are lines of `code`. */
  readonly annotations: Annotations;
  readonly hasClaims: boolean;
}

const SHOWS_MARKUP = /^\s*(?:```|~~~\s*[\w{]|:::|\.\. [\w:-]+::)/m;

/** It names no language, and what it shows is a page's source. */
export function isSampleOfMarkup({ language, isPresumed, code }: Fence): boolean {
  return (language === "" || isPresumed === true) && SHOWS_MARKUP.test(code) && !statementsOf(code);
}

export function asOtherFile(fence: Fence): Block {
  const python = {
    code: fence.code,
    prefixes: [],
    foreign: new Set<number>(),
    excused: new Set<number>(),
    isTranscript: false,
  };
  return {
    ...fence,
    attributes: readAttributes(fence.meta),
    python,
    annotations: readAnnotations(""),
    hasClaims: false,
  };
}

function withPrefixes(annotations: Annotations, { prefixes }: PythonText): Annotations {
  const bareLines = [...annotations.bareLines].map(
    ([line, text]) => [line, text && prefixes[line - 1] + text] as const,
  );
  return { ...annotations, bareLines: new Map(bareLines) };
}

/** Nothing if it is not Python. A block that names no language is, if it holds a claim, a prompt, an attribute of ours or a program. */
export function asPython(written: Fence, settings: PageSettings): Block | undefined {
  const { language, isPresumed } = written;
  if ((language !== "" && !isSpellingOfPython(language)) || isSampleOfMarkup(written)) return undefined;
  // Spaces after a backslash cannot be seen on a page, and would be a syntax error.
  const fence = { ...written, code: written.code.replace(/\\[ \t]+$/gm, "\\") };
  const python = pythonTextOf(fence, settings);
  const annotations = withPrefixes(readAnnotations(python.code, settings.claims), python);
  const isAnnotated = annotations.claims.length + annotations.problems.length > 0;
  const parses = (): boolean => statementsOf(python.code) !== undefined;
  // A stray quote would hide a claim from the tokenizer.
  const isMarked = holdsClaim(python.code) && (isAnnotated || !parses());
  const hasClaims = isAnnotated || isMarked;
  const attributes = readAttributes(fence.meta, { hasClaims });
  const isNamed = language !== "" && !isPresumed;
  const isEvident = isNamed || isMarked || python.isTranscript || attributes.isOurs;
  const readsAsPython = (): boolean =>
    isPresumed || isAnnotated ? python.code.trim() !== "" && parses() : looksLikeProgram(python.code);
  if (!isEvident && !readsAsPython()) return undefined;
  const isInMarkup = python.isTranscript && (fence.source ?? "literal") === "literal";
  const source = isInMarkup ? "transcripts" : (fence.source ?? (language === "" ? "literal" : undefined));
  return {
    ...fence,
    language: language === "pyi" ? "pyi" : "python",
    source,
    attributes,
    python,
    annotations,
    hasClaims,
  };
}
