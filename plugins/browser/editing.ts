/** How the small script on every page and the editor's script, which it loads on request, speak to each other. */

/** A whole worker as one function, whose text is what the worker is made from. */
export type WorkerMain = () => void;

export interface Equipment {
  readonly checker: WorkerMain;
  /** The versions of Python that the site serves for Run. None turns it off. */
  readonly pythons: readonly string[];
}

/** Editors draw into the shadow root of their host, where the site's framework never looks. */
export interface Editors {
  /** Opens the block's editor, or resets it if it is open. */
  toggle(figure: HTMLElement): void;
  /** Brings back the edits that were made to its example before the reader left the page. */
  restore(figure: HTMLElement): void;
  /** The figure has left the page. */
  leave(figure: HTMLElement): void;
  /** What follows the `#` in a link to the playground, for the whole example as it stands. */
  fragmentOf(figure: HTMLElement): string;
  openPlayground(host: HTMLElement): { close(): void };
}

export type CreateEditors = (equipment: Equipment) => Editors;

/** How the keys start under which this page's edits stand in session storage. A page has several addresses. */
export function storagePrefix(): string {
  return `typeproof ${location.pathname.replace(/(\/index)?\.html$|\/$/, "")} `;
}
