/** Draws a checked block as plain HTML: coloured code, each error underlined, and the checker's words below the line. */
import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Diagnostic } from "../../checker/index.ts";
import type { ExampleData } from "../browser/example-data.ts";
import { colourOf, indentOf, stretchOf, toneOf, underlineOf, type Stretch } from "../browser/marks.ts";
import type { CheckedBlock } from "../examples/verdict/verify.ts";
import { colourLines } from "./colours.ts";
import { cutOf, layOut, type ShownLine } from "./layout.ts";
import { drawOutcomes, drawRaised } from "./outcomes.ts";
import { study } from "./study.ts";

export interface DrawOptions {
  /** The address of a page with an anchor for each error code. */
  readonly errorCodes?: string;
}

interface Mark extends Stretch {
  readonly className: string | undefined;
  /** The index of its hover. */
  readonly hover?: number;
}

/** It uses neither `pre` nor `code`, which MDX themes replace with components of their own. */
export async function drawBlock(block: CheckedBlock, { errorCodes }: DrawOptions): Promise<Element> {
  const lines = layOut(block);
  const colours = await colourLines(lines.map(({ text }) => text));
  const { hovers, program } = study(block);
  const { switches, values } = block.attributes;
  const folded = lines.filter(({ isFolded }) => isFolded).length;
  const firstNumber = switches.has("showLineNumbers") ? 1 : Number(values.get("showLineNumbers"));
  const texts: string[] = [];
  const indexOf = (text: string): number => (texts.includes(text) ? texts.indexOf(text) : texts.push(text) - 1);
  const rows = lines.map((line, index) => {
    const names = hovers
      .filter((hover) => hover.line === line.written)
      .map((hover) => ({ ...stretchOf(hover, line.text), className: colourOf(hover), hover: indexOf(hover.text) }));
    const number = index < folded ? NaN : firstNumber + index - folded;
    const style = indentOf(line.text) > 0 ? `--typeproof-indent:${indentOf(line.text)}ch` : undefined;
    const below = [
      ...line.diagnostics.map((each) => drawMessage(each, style, errorCodes)),
      ...drawRaised(block, line.written, style),
    ];
    return drawLine(line, [...(colours[index] ?? []), ...names], number, below);
  });
  const { origin } = block;
  const region = origin && {
    file: origin.path,
    start: origin.offset + cutOf(block.code) + 1,
    end: origin.offset + block.code.split("\n").length,
  };
  const data: ExampleData = { hovers: texts, ...(program && { program, region }) };
  const title = values.get("title");
  const className = Number.isNaN(firstNumber) ? [] : ["typeproof-numbered"];
  return h("figure.typeproof", { className, dataExample: JSON.stringify(data) }, [
    title === undefined ? undefined : h("figcaption.typeproof-title", title),
    h("div.typeproof-buttons", [
      folded === 0 ? undefined : h("button.typeproof-unfold", { type: "button", ariaExpanded: "false" }, "Set-up"),
      h("button.typeproof-copy", { type: "button", ariaLive: "polite" }, "Copy"),
      program && h("button.typeproof-edit", { type: "button" }, "Edit"),
    ]),
    h("div.typeproof-code", { tabIndex: 0, role: "group", ariaLabel: "Python example" }, rows),
    // The site's own rules for addresses reach only what is in the page, so the editor copies this link.
    program && h("typeproof-editor", errorCodes === undefined ? [] : h("a", { href: errorCodes, hidden: true })),
    drawOutcomes(block),
  ]);
}

function drawLine(line: ShownLine, marks: readonly Mark[], number: number, below: readonly Element[]): Element {
  const { text, diagnostics, isHighlighted, isFolded } = line;
  const underlines = diagnostics
    .filter((each) => toneOf(each) !== "note")
    .map((each) => ({ ...underlineOf(each, text), className: `typeproof-at-${toneOf(each)}` }));
  const className = [isHighlighted && "typeproof-highlighted", isFolded && "typeproof-folded"].filter(
    (name) => name !== false,
  );
  return h("div.typeproof-row", { className }, [
    h(
      "div.typeproof-line",
      { dataNumber: Number.isFinite(number) ? number : undefined },
      text === "" ? h("br") : drawMarked(text, [...marks, ...underlines]),
    ),
    ...below,
  ]);
}

/** Cuts the text wherever a mark starts or ends. */
function drawMarked(text: string, marks: readonly Mark[]): (ElementContent | string)[] {
  const cuts = [...new Set([0, text.length, ...marks.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  return cuts.slice(1).map((to, index) => {
    const piece = text.slice(cuts[index], to);
    const over = marks.filter(({ start, end }) => start <= cuts[index] && to <= end);
    const classes = [...new Set(over.flatMap(({ className }) => className ?? []))];
    const dataT = over.find(({ hover }) => hover !== undefined)?.hover;
    return over.length === 0 ? piece : h("span", { className: classes.length > 0 ? classes : undefined, dataT }, piece);
  });
}

function drawMessage(diagnostic: Diagnostic, style: string | undefined, errorCodes: string | undefined): Element {
  const { severity, message, code } = diagnostic;
  const link = errorCodes === undefined ? code : h("a", { href: `${errorCodes}#${code}` }, code);
  return h("div.typeproof-message", { className: `typeproof-${toneOf(diagnostic)}`, style }, [
    h("span.typeproof-severity", `${severity}: `),
    message,
    ...(code ? ["  ", h("span.typeproof-error-code", ["[", link, "]"])] : []),
  ]);
}

/** What a page in development shows where its build would fail. */
export function drawFailures(report: string): Element {
  return h("div.typeproof.typeproof-failures", { role: "alert" }, report);
}
