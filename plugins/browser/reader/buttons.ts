/** Brings the buttons of drawn examples, and the playground, to life. */
import { storagePrefix, type CreateEditors, type Editors, type WorkerMain } from "../editing.ts";
import { hostIn } from "../figures.ts";
import { loadScript } from "../scripts.ts";
import { copyBlock, copyProgram } from "./copying.ts";

const pythons = document.currentScript?.dataset.run?.match(/3\.\d+/g) ?? [];
let editors: Editors | undefined;

/** Does nothing if the reader has left the page meanwhile. A failure is shown in the host. */
async function withEditors(host: HTMLElement, act: (editors: Editors) => void): Promise<void> {
  try {
    const [create, checker] = await Promise.all([
      loadScript<CreateEditors>("editor"),
      loadScript<WorkerMain>("worker"),
    ]);
    host.shadowRoot?.querySelector("[part=failure]")?.remove();
    if (host.isConnected) act((editors ??= create({ checker, pythons })));
  } catch (error) {
    const notice = Object.assign(document.createElement("p"), { role: "alert", part: "failure" });
    notice.textContent = `The editor did not start: ${error instanceof Error ? error.message : String(error)}`;
    const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
    root.querySelector("[part=failure]")?.remove();
    root.append(notice);
  }
}

async function whileBusy(button: HTMLElement, figure: HTMLElement, act: (editors: Editors) => void): Promise<void> {
  const host = hostIn(figure);
  if (!host || button.ariaBusy) return;
  button.ariaBusy = "true";
  await withEditors(host, act);
  button.ariaBusy = null;
}

function goToPlayground(figure: HTMLElement, fragment: string): void {
  const link = figure.querySelector<HTMLAnchorElement>("a.typeproof-playground-address");
  if (link) location.assign(`${link.href}#${fragment}`);
}

function click({ target }: MouseEvent): void {
  const button = target instanceof Element ? target.closest<HTMLElement>(".typeproof-buttons button") : null;
  const figure = button?.closest<HTMLElement>("figure.typeproof");
  if (!button || !figure) return;
  const is = (name: string): boolean => button.matches(`.typeproof-${name}`);
  if (is("copy")) void copyBlock(button, figure);
  else if (is("copy-all")) void copyProgram(button, figure);
  else if (is("edit")) void whileBusy(button, figure, ({ toggle }) => toggle(figure));
  else if (is("play")) void whileBusy(button, figure, ({ fragmentOf }) => goToPlayground(figure, fragmentOf(figure)));
  else if (is("unfold")) button.ariaExpanded = String(figure.toggleAttribute("data-unfolded"));
}

function hasKeptEdits(): boolean {
  try {
    return Object.keys(sessionStorage).some((key) => key.startsWith(storagePrefix()));
  } catch {
    // Storage may be closed to this page, and then nothing was kept.
    return false;
  }
}

/** Custom elements learn when a site's router brings them in or takes them away. */
class EditorHost extends HTMLElement {
  connectedCallback(): void {
    const figure = this.parentElement;
    if (figure && hasKeptEdits()) void withEditors(this, ({ restore }) => restore(figure));
  }

  disconnectedCallback(): void {
    if (this.parentElement) editors?.leave(this.parentElement);
  }
}

class PlaygroundHost extends HTMLElement {
  #playground: { close(): void } | undefined;

  connectedCallback(): void {
    void withEditors(this, ({ openPlayground }) => (this.#playground ??= openPlayground(this)));
  }

  disconnectedCallback(): void {
    this.#playground?.close();
    this.#playground = undefined;
  }
}

export function listenForButtons(): void {
  // On the way down, since what surrounds an example may stop events from rising, as Docusaurus's `<details>` does.
  document.addEventListener("click", click, { capture: true });
  customElements.define("typeproof-editor", EditorHost);
  customElements.define("typeproof-playground", PlaygroundHost);
}
