/** The drawn blocks that make up one example, and its program with the reader's edits in it. */
import { DIRECTIVE } from "../examples/claims/drawing.ts";
import { codeOf, dataOf, type Program, type Region } from "./example-data.ts";
import { withEdits } from "./regions.ts";

/** The editor's script leaves the text here, where the page's own script can read it. */
export type EditorHost = HTMLElement & { edited?: string };

export function hostIn(figure: HTMLElement): EditorHost | null {
  return figure.querySelector("typeproof-editor");
}

/** Without the lines above the cut. */
export function textOf(figure: HTMLElement): string {
  return hostIn(figure)?.edited ?? codeOf(figure);
}

/** Of a figure that has an editor. */
export function partsOf(figure: HTMLElement): { program: Program; region: Region } {
  const { program, region } = dataOf(figure);
  if (!program || !region) throw new Error("this example carries no program");
  return { program, region };
}

/** Each example of the page that has this figure's program: one may stand twice, and then a block recurs. */
export function copiesOf(figure: HTMLElement): HTMLElement[][] {
  const wanted = JSON.stringify(dataOf(figure).program);
  const copies: Map<string, HTMLElement>[] = [];
  for (const each of document.querySelectorAll<HTMLElement>("figure.typeproof")) {
    const { program, region } = dataOf(each);
    if (JSON.stringify(program) !== wanted) continue;
    const place = JSON.stringify(region);
    if (copies.at(-1)?.has(place) ?? true) copies.push(new Map());
    copies.at(-1)?.set(place, each);
  }
  return copies.map((copy) => [...copy.values()]);
}

/** As a reader would have written it: with no line that only says how to draw it, and no empty line at the end. */
export function wholeProgramOf(figure: HTMLElement): Program {
  const figures = copiesOf(figure).find((copy) => copy.includes(figure)) ?? [figure];
  const edits = figures.map((each) => ({ region: partsOf(each).region, text: textOf(each) }));
  const program = withEdits(partsOf(figure).program, edits);
  const files = Object.entries(program.files).map(([path, text]) => {
    const lines = text.split("\n").filter((line) => !DIRECTIVE.test(line));
    return [path, lines.join("\n").replace(/\n+$/, "")] as const;
  });
  return { ...program, files: Object.fromEntries(files) };
}
