/** Brings the buttons of drawn examples, and the playground, to life. */
import { copyText } from "../clipboard.ts";
import type { Editors, OpenEditor, WorkerMain } from "../editing.ts";
import { codeOf } from "../example-data.ts";
import { loadScript } from "../scripts.ts";

const CONFIRMATION_MILLISECONDS = 1500;

/** By host. */
const opened = new WeakMap<Element, Partial<OpenEditor>>();

function close(host: Element): void {
  opened.get(host)?.close?.();
  opened.delete(host);
}

/** Opens nothing if the reader has left the page meanwhile. */
async function open(
  host: HTMLElement,
  start: (editors: Editors, worker: WorkerMain) => Partial<OpenEditor>,
): Promise<void> {
  if (opened.has(host)) return;
  const waiting = {};
  opened.set(host, waiting);
  try {
    const scripts = await Promise.all([loadScript<Editors>("editor"), loadScript<WorkerMain>("worker")]);
    if (opened.get(host) === waiting) opened.set(host, start(...scripts));
  } catch (error) {
    opened.delete(host);
    const notice = Object.assign(document.createElement("p"), { role: "alert", part: "failure" });
    notice.textContent = `The editor did not start: ${error instanceof Error ? error.message : String(error)}`;
    (host.shadowRoot ?? host.attachShadow({ mode: "open" })).replaceChildren(notice);
  }
}

function hostIn(figure: HTMLElement): HTMLElement | null {
  return figure.querySelector("typeproof-editor");
}

async function copy(button: HTMLElement, figure: HTMLElement): Promise<void> {
  const host = hostIn(figure);
  const edited = host && opened.get(host)?.text?.();
  const lines = codeOf(figure, { withFolded: true }).split("\n");
  const folded = lines.slice(0, figure.querySelectorAll(".typeproof-folded").length);
  const isCopied = await copyText((typeof edited === "string" ? [...folded, edited] : lines).join("\n"));
  button.textContent = isCopied ? "Copied" : "Not allowed";
  setTimeout(() => (button.textContent = "Copy"), CONFIRMATION_MILLISECONDS);
}

/** One button both opens the editor and resets the example, so that the focus stays where it is. */
async function toggleEditor(button: HTMLElement, figure: HTMLElement): Promise<void> {
  const host = hostIn(figure);
  if (!host || button.ariaBusy) return;
  if (opened.has(host)) close(host);
  else {
    button.ariaBusy = "true";
    await open(host, (editors, worker) => {
      figure.toggleAttribute("data-editing", true);
      return editors.editInPlace(host, figure, worker);
    });
    button.ariaBusy = null;
  }
  button.textContent = figure.toggleAttribute("data-editing", opened.has(host)) ? "Reset" : "Edit";
}

function click({ target }: MouseEvent): void {
  const figure = target instanceof HTMLElement ? target.closest<HTMLElement>("figure.typeproof") : null;
  if (!figure || !(target instanceof HTMLElement)) return;
  if (target.matches(".typeproof-copy")) void copy(target, figure);
  else if (target.matches(".typeproof-edit")) void toggleEditor(target, figure);
  else if (target.matches(".typeproof-unfold")) target.ariaExpanded = String(figure.toggleAttribute("data-unfolded"));
}

/** Custom elements learn when a site's router brings them in or takes them away. */
class EditorHost extends HTMLElement {
  disconnectedCallback(): void {
    close(this);
  }
}

class PlaygroundHost extends EditorHost {
  connectedCallback(): void {
    void open(this, (editors, worker) => editors.openPlayground(this, worker));
  }
}

export function listenForButtons(): void {
  // On the way down, since what surrounds an example may stop events from rising, as Docusaurus's `<details>` does.
  document.addEventListener("click", click, { capture: true });
  customElements.define("typeproof-editor", EditorHost);
  customElements.define("typeproof-playground", PlaygroundHost);
}
