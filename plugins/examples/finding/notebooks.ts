/** Finds the code cells of a Jupyter notebook, and the blocks of its Markdown cells that hold claims. */
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { holdsClaim } from "../claims/markers.ts";
import { malformed } from "../failure.ts";
import { carriedIn, decode, plainCarrier, type Carrier, type Decoded } from "./carrier.ts";
import { addFence, type Findings } from "./findings.ts";
import { joined, numbered } from "./lines.ts";
import { findInMarkdown } from "./markdown/markdown.ts";

const ESCAPES = /\\(?:u[\da-fA-F]{4}|.)/g;

const valueAt = (node: Node, ...path: string[]): unknown => findNodeAtLocation(node, path)?.value;

/** A cell's source is a list of lines, or one string. */
function sourceOf(file: string, cell: Node, index: number): Decoded {
  const source = findNodeAtLocation(cell, ["source"]);
  const pieces = (source?.children ?? [source])
    .filter((node) => node?.type === "string")
    .map((node) => node as Node)
    .map(({ offset, length }) =>
      decode(
        file.slice(offset + 1, offset + length - 1),
        offset + 1,
        ESCAPES,
        (escape) => JSON.parse(`"${escape}"`) as string,
      ),
    );
  return {
    text: pieces.map(({ text }) => text).join(""),
    offsets: [...pieces.flatMap(({ offsets }) => offsets.slice(0, -1)), pieces.at(-1)?.offsets.at(-1) ?? cell.offset],
    part: `cell ${index + 1}`,
    escape: (text) => JSON.stringify(text).slice(1, -1),
  };
}

export function findInNotebook(file: string, findings: Findings): { lines: string[]; carrier: Carrier } {
  const errors: ParseError[] = [];
  const root = parseTree(file.replace(/^\uFEFF/, " "), errors, { disallowComments: true });
  const cells = root && findNodeAtLocation(root, ["cells"]);
  if (errors.length > 0 || !root || cells?.type !== "array") {
    const [error] = errors as (ParseError | undefined)[];
    const cause = error
      ? `its JSON is broken (${printParseErrorCode(error.error)})`
      : 'it has no list of "cells", as format 4 has';
    findings.problems.push(
      malformed(file.slice(0, error?.offset ?? 0).split(/\r\n?|\n/).length, `This is no notebook: ${cause}`),
    );
    return { lines: [], carrier: plainCarrier(file) };
  }
  const kernel =
    valueAt(root, "metadata", "language_info", "name") ?? valueAt(root, "metadata", "kernelspec", "language");
  const language = typeof kernel === "string" && !/python/i.test(kernel) ? kernel.toLowerCase() : "ipython";
  const all = cells.children ?? [];
  const { lines, firsts, carrier } = carriedIn(
    file,
    all.map((cell, index) => sourceOf(file, cell, index)),
  );
  for (const [index, first] of firsts.entries()) {
    const own = numbered(lines.slice(first - 1, (firsts[index + 1] ?? Infinity) - 1), first);
    const [code, kind] = [joined(own), valueAt(all[index], "cell_type")];
    if (kind === "markdown" && (holdsClaim(code) || code.includes("typeproof"))) findInMarkdown(own, findings, false);
    if (kind === "markdown" || code.trim() === "") continue;
    const cell = { meta: "", code, line: first - 1, metaLine: first, isClosed: true, source: "notebooks" } as const;
    addFence(findings, { ...cell, language: kind === "code" ? language : "raw" });
  }
  return { lines, carrier };
}
