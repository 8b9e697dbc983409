/** Shows on a terminal how far a long run has come. */

const QUIET_MS = 1000;
const REFRESH_MS = 100;

/** Checking never yields to a timer, so each page and each example is announced here. */
export interface Progress {
  /** The first page, at index 0, starts a run. */
  page(index: number, total: number): void;
  example(): void;
  /** Call it before printing anything else. */
  clear(): void;
}

export function createProgress(
  stream: Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write"> = process.stderr,
  now = (): number => performance.now(),
): Progress {
  let due = Infinity;
  let place = "";
  let examples = 0;
  let shown = 0;

  function draw(): void {
    if (!stream.isTTY || now() < due) return;
    due = now() + REFRESH_MS;
    const text = `Checking ${place}, example ${examples}`.slice(0, (stream.columns || 80) - 1);
    stream.write(`\r${text}`);
    shown = text.length;
  }

  return {
    page(index, total) {
      if (index === 0) [due, examples] = [now() + QUIET_MS, 0];
      place = `page ${index + 1} of ${total}`;
      draw();
    },
    example() {
      examples++;
      draw();
    },
    clear() {
      if (shown > 0) stream.write(`\r${" ".repeat(shown)}\r`);
      shown = 0;
    },
  };
}
