/** How the small script on every page and the editor's script, which it loads on request, speak to each other. */

/** The whole worker as one function, whose text is what a worker is made from. */
export type WorkerMain = () => void;

export interface OpenEditor {
  text(): string;
  close(): void;
}

/** Both draw into the shadow root of their host, where the site's framework never looks. */
export interface Editors {
  editInPlace(host: HTMLElement, figure: HTMLElement, worker: WorkerMain): OpenEditor;
  openPlayground(host: HTMLElement, worker: WorkerMain): { close(): void };
}
