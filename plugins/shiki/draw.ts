/** Draws a checked block as plain HTML: coloured code, each error underlined, and the checker's words below the line. */
import type { Element, ElementContent, Properties } from "hast";
import { h } from "hastscript";
import type { Diagnostic } from "../../checker/index.ts";
import { mainOf, type ExampleData, type Program } from "../browser/example-data.ts";
import { colourOf, indentOf, stretchOf, toneOf, underlineOf, type Stretch } from "../browser/marks.ts";
import { cutOf } from "../examples/claims/drawing.ts";
import type { CheckedBlock } from "../examples/verdict/verify.ts";
import { colourLines } from "./colours.ts";
import { layOut, type ShownLine } from "./layout.ts";
import { drawOutcomes, drawRaised } from "./outcomes.ts";
import { study } from "./study.ts";

export interface DrawOptions {
  /** The address of a page with an anchor for each error code. */
  readonly errorCodes?: string;
  /** The address of a page with a playground. */
  readonly playground?: string;
}

interface Mark extends Stretch {
  readonly className: string | undefined;
  /** The index of its hover. */
  readonly hover?: number;
}

/** A solution is closed until the reader asks for it, which needs no script. */
export async function drawBlock(block: CheckedBlock, options: DrawOptions): Promise<Element> {
  const figure = await drawFigure(block, options);
  if (!block.attributes.switches.has("solution")) return figure;
  return h("details.typeproof-solution", [h("summary", "Show a solution"), figure]);
}

/** It uses neither `pre` nor `code`, which MDX themes replace with components of their own. */
async function drawFigure(block: CheckedBlock, { errorCodes, playground }: DrawOptions): Promise<Element> {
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
    const below = [
      ...line.diagnostics.map((each) => drawMessage(each, errorCodes)),
      ...drawRaised(block, line.written),
    ];
    return drawLine(line, [...(colours[index] ?? []), ...names], number, below);
  });
  const { origin } = block;
  const region = origin && {
    file: origin.path,
    start: origin.offset + cutOf(block.code) + 1,
    end: origin.offset + block.code.split("\n").length,
  };
  const main = program && region && (block.runs?.main ?? mainOf(program, region.file));
  const solution =
    block.solution &&
    layOut(block.solution)
      .map(({ text }) => text)
      .join("\n");
  const data: ExampleData = { hovers: texts, ...(program && { program, region, main, solution }) };
  const title = values.get("title");
  const className = Number.isNaN(firstNumber) ? [] : ["typeproof-numbered"];
  return h("figure.typeproof", { className, dataExample: JSON.stringify(data) }, [
    title === undefined ? undefined : h("figcaption.typeproof-title", title),
    h("div.typeproof-buttons", [
      folded === 0 ? undefined : drawButton("unfold", "Set-up", { ariaExpanded: "false" }),
      drawButton("copy", "Copy", { ariaLive: "polite" }),
      program && holdsMore(program, block)
        ? drawButton("copy-all", "Copy all", { ariaLive: "polite", title: "Copy the whole program" })
        : undefined,
      ...(program && playground !== undefined ? drawPlaygroundButton(playground) : []),
      // One button both opens the editor and resets the example, so that the focus stays where it is.
      program && drawButton("edit", [h("span", "Edit"), h("span", { hidden: true }, "Reset")]),
    ]),
    switches.has("exercise")
      ? h("div.typeproof-remark", [h("strong", "Exercise."), " Edit this until the checker has no error."])
      : undefined,
    switches.has("continue") ? h("div.typeproof-remark.typeproof-continues", "Continues earlier code") : undefined,
    h("div.typeproof-code", { tabIndex: 0, role: "group", ariaLabel: "Python example" }, rows),
    // The site's own rules for addresses reach only what is in the page, so the editor copies this link.
    program && h("typeproof-editor", errorCodes === undefined ? [] : h("a", { href: errorCodes, hidden: true })),
    drawOutcomes(block),
  ]);
}

function drawButton(name: string, label: string | Element[], properties: Properties = {}): Element {
  return h(`button.typeproof-${name}`, { type: "button", ...properties }, label);
}

/** The program is put into the address on a click, with the reader's edits. Only the page's own address is drawn. */
function drawPlaygroundButton(href: string): Element[] {
  return [
    drawButton("play", "Playground", { ariaLabel: "Open in playground", title: "Open in playground" }),
    h("a.typeproof-playground-address", { href, hidden: true }),
  ];
}

/** The program has other files, a prelude, or other blocks in this one's file. */
function holdsMore({ files }: Program, { code }: CheckedBlock): boolean {
  return Object.values(files).join("\n").trimEnd().split("\n").length > code.split("\n").length;
}

function drawLine(line: ShownLine, marks: readonly Mark[], number: number, below: readonly Element[]): Element {
  const { text, diagnostics, isHighlighted, isFolded } = line;
  const underlines = diagnostics
    .filter((each) => toneOf(each) !== "note")
    .map((each) => ({ ...underlineOf(each, text), className: `typeproof-at-${toneOf(each)}` }));
  const className = [isHighlighted && "typeproof-highlighted", isFolded && "typeproof-folded"].filter(
    (name) => name !== false,
  );
  const style = indentOf(text) > 0 ? `--typeproof-indent:${indentOf(text)}ch` : undefined;
  return h("div.typeproof-row", { className, style }, [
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

function drawMessage(diagnostic: Diagnostic, errorCodes: string | undefined): Element {
  const { severity, message, code } = diagnostic;
  const link = errorCodes === undefined ? code : h("a", { href: `${errorCodes}#${code}` }, code);
  return h("div.typeproof-message", { className: `typeproof-${toneOf(diagnostic)}` }, [
    h("span.typeproof-severity", `${severity}: `),
    message,
    ...(code ? ["  ", h("span.typeproof-error-code", ["[", link, "]"])] : []),
  ]);
}

/** What a page in development shows where its build would fail. */
export function drawFailures(report: string): Element {
  return h("div.typeproof.typeproof-failures", { role: "alert" }, report);
}
