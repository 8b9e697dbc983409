/** What a drawn example carries for the scripts, as JSON in the attribute `data-example` of its figure. */

/** All that a check needs, with nothing from any disk. */
export interface Program {
  readonly files: Readonly<Record<string, string>>;
  readonly entry: readonly string[];
  readonly flags: readonly string[];
}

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
}

const parsed = new WeakMap<HTMLElement, { json: string; data: ExampleData }>();

export function dataOf(figure: HTMLElement): ExampleData {
  const json = figure.dataset.example ?? '{"hovers":[]}';
  const known = parsed.get(figure);
  const data = known?.json === json ? known.data : (JSON.parse(json) as ExampleData);
  parsed.set(figure, { json, data });
  return data;
}

/** The code as it is drawn: without annotations, and without the lines above the cut unless asked. */
export function codeOf(figure: HTMLElement, { withFolded = false } = {}): string {
  const lines = figure.querySelectorAll(
    `.typeproof-row${withFolded ? "" : ":not(.typeproof-folded)"} > .typeproof-line`,
  );
  return [...lines].map(({ textContent }) => textContent).join("\n");
}
