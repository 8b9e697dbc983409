/** The many ways in which pages say that a block is Python. */
import { distance } from "fastest-levenshtein";

const SPELLINGS = new Map(
  Object.entries({
    python: ["python", "py", "python3", "py3", "default"],
    pyi: ["pyi"],
    pycon: ["pycon", "pycon3", "python-console", "python-repl", "doctest"],
    ipython: ["ipython", "ipython3"],
  }).flatMap(([language, spellings]) => spellings.map((spelling) => [spelling, language] as const)),
);

export interface Info {
  readonly language: string;
  readonly meta: string;
  readonly isPresumed?: boolean;
}

/** Ordinary Python or a stub, as every block is once it has been chosen as an example. */
export function isPython({ language }: Pick<Info, "language">): boolean {
  return language === "python" || language === "pyi";
}

export function isSpellingOfPython(name: string): boolean {
  return SPELLINGS.has(name.toLowerCase());
}

/** A slip such as `pyhton` or `till.py`, or a spelling that we do not know. Tracebacks and Python 2 are other languages. */
export function resemblesPython(language: string): boolean {
  if (/tb$|traceback|2|^cython$|^pyx$|^pyrex$/.test(language)) return false;
  return /python|^py|py$|\.pyi$|^check$/.test(language) || distance(language.replace(/3$/, ""), "python") <= 2;
}

function infoOf(written: string, meta: string): Info {
  const name = written.toLowerCase();
  return { language: SPELLINGS.get(name) ?? name, meta: meta.trim(), ...(name === "default" && { isPresumed: true }) };
}

/** Reads `python{1,3} check`, `python:line-numbers`, `python,ignore`, `{python}` and `{ #id .python title="a.py" }`. */
export function readInfo(info: string): Info {
  const [, inBraces, after] = /^\s*\{([^]*)\}([^}]*)$/.exec(info) ?? [];
  if (inBraces !== undefined) {
    const classes = [...inBraces.matchAll(/(?<=^|\s)\.([^\s}]+)/g)].map(([, name]) => name);
    const [, first = "", rest = inBraces] = /^\s*([\w-]+)(?![\w=-]),?([^]*)$/.exec(inBraces) ?? [];
    if (isSpellingOfPython(first)) return infoOf(first, `${rest} ${after}`);
    const language = classes.find(isSpellingOfPython) ?? classes.at(0);
    if (language) return infoOf(language, `${inBraces.replace(/(?<=^|\s)[.#]\S+/g, "")} ${after}`);
  }
  const [, language, suffix, meta] = /^\s*([^\s{[:,=(]*)([^\s{]*)([^]*)$/.exec(info) ?? ["", "", "", ""];
  // An attribute where the language belongs.
  if (/^=./.test(suffix) && !isSpellingOfPython(language)) return infoOf("", info);
  return infoOf(language, `${suffix.startsWith(",") ? suffix.replaceAll(",", " ") : ""} ${meta.trim()}`);
}
