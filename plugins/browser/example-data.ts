/** What a drawn example carries for the scripts, as JSON in the attribute `data-example` of its figure. */
import type { Program } from "../../checker/program/editing/assistant.ts";

export type { Program };

/** The lines of a file that a block shows below its cut, counted from 0, with an exclusive end. */
export interface Region {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

export interface ExampleData {
  /** Each distinct hover once; a name holds its index in `data-t`. */
  readonly hovers: readonly string[];
  /** Both are absent if the example cannot be checked in a browser. */
  readonly program?: Program;
  readonly region?: Region;
  /** The file that Run starts, if there is one that it could. */
  readonly main?: string;
  /** For an exercise, the text that solves it in place of the region. */
  readonly solution?: string;
}

const parsed = new WeakMap<HTMLElement, { json: string; data: ExampleData }>();

export function dataOf(figure: HTMLElement): ExampleData {
  const json = figure.dataset.example ?? '{"hovers":[]}';
  const known = parsed.get(figure);
  const data = known?.json === json ? known.data : (JSON.parse(json) as ExampleData);
  parsed.set(figure, { json, data });
  return data;
}

/** The code as it is drawn: without annotations, and without the lines above the cut. */
export function codeOf(figure: HTMLElement): string {
  return linesOf(figure)
    .map(({ textContent }) => textContent)
    .join("\n");
}

export function linesOf(figure: HTMLElement): Element[] {
  return [...figure.querySelectorAll(".typeproof-row:not(.typeproof-folded) > .typeproof-line")];
}

/** The file that Run starts: the one in hand if it is a script, or else the last that is. */
export function mainOf({ files }: Program, inHand: string): string | undefined {
  const scripts = Object.keys(files).filter((path) => path.endsWith(".py") && !path.startsWith("site-packages/"));
  return scripts.includes(inHand) ? inHand : scripts.at(-1);
}
