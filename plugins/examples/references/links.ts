/** Finds the `py:` and `pep:` links in the prose of a Markdown page, and the classes in its `typeshed` fences. */
import { malformed } from "../failure.ts";
import type { Findings } from "../finding/findings.ts";
import type { Line } from "../finding/lines.ts";

export interface Reference {
  /** As written, such as `py:len`. */
  readonly address: string;
  readonly line: number;
  readonly isInHeading?: boolean;
  /** It is listed in a `typeshed` fence. */
  readonly mustBeClass?: boolean;
}

/** Inline, as a definition, or in angle brackets. */
const LINK = /(?<=\]\(\s{0,9}<?|^\[[^\]\n]{1,999}\]:\s{0,9}<?|<)(?:py|pep):(?:\(\)|[^\s()<>])*/gim;
const NOT_PROSE = /\\.|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|<!--.*?(?:-->|$)|\{\/\*.*?(?:\*\/\}|$)/gs;

function referencesInParagraph(lines: readonly Line[]): Reference[] {
  const written = lines.map(({ text }) => text.trimStart()).join("\n");
  if (!/(?:py|pep):/i.test(written)) return [];
  const text = written.replace(NOT_PROSE, (hidden) => hidden.replace(/[^\n]/g, " "));
  const isUnderlined = /^\s*(?:=+|-+)\s*$/.test(lines[lines.length - 1].text);
  return [...text.matchAll(LINK)].map(({ 0: address, index }) => {
    const line = lines[text.slice(0, index).split("\n").length - 1];
    return { address, line: line.number, isInHeading: isUnderlined || /^\s*#{1,6}\s/.test(line.text) };
  });
}

function classesInFences({ fences, problems }: Findings): Reference[] {
  return fences
    .filter(({ language }) => language === "typeshed")
    .flatMap(({ code, meta, line }) => {
      if (meta !== "" && meta !== "diagram")
        problems.push(malformed(line, `A typeshed fence takes "diagram" or nothing, not "${meta}"`));
      if (code.trim() === "")
        problems.push(malformed(line, "A typeshed fence lists classes, such as collections.abc.Sized"));
      const names = code.split("\n").map((text) => text.match(/\S+/g) ?? []);
      return names.flatMap((row, index) =>
        row.map((name) => ({ address: `py:${name}`, line: line + index + 1, mustBeClass: true })),
      );
    });
}

export function referencesIn(findings: Findings): Reference[] {
  const { prose } = findings;
  const starts = [...prose.keys()].filter((index) => prose[index].number !== prose[index - 1]?.number + 1);
  const links = starts.flatMap((start, index) => referencesInParagraph(prose.slice(start, starts[index + 1])));
  return [...links, ...classesInFences(findings)];
}
