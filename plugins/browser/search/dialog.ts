/** The search dialog: a combobox whose options are links. Queries and results only ever become text nodes. */
import { excerpt } from "./excerpt.ts";
import type { Hit, Section } from "./sections.ts";

const RESULTS_ID = "typeproof-search-results";
const HINT = "Type a few words, or paste an error message.";
const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

export interface SearchDialog {
  open(): void;
  /** Until then, the reader can already type. */
  ready(find: (query: string) => Hit[]): void;
  say(status: string): void;
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function drawHit({ section, passage, terms, isMessage }: Hit, href: string, index: number): HTMLAnchorElement {
  const quoted = excerpt(passage, terms).map((piece, place) => (place % 2 ? element("mark", {}, piece) : piece));
  return element(
    "a",
    { href, id: `${RESULTS_ID}-${index}`, role: "option", tabindex: "-1" },
    element("strong", {}, section.heading),
    element("small", {}, section.trail.join(" › ")),
    element("span", isMessage ? { class: "typeproof-search-message" } : {}, ...quoted),
  );
}

export function createDialog(urlOf: (section: Section) => string): SearchDialog {
  const input = element("input", {
    type: "text",
    role: "combobox",
    placeholder: "Search",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "go",
    "aria-label": "Search",
    "aria-autocomplete": "list",
    "aria-controls": RESULTS_ID,
    "aria-expanded": "false",
  });
  const close = element("button", { type: "button" }, "Close");
  const status = element("p", { role: "status" });
  const results = element("div", { id: RESULTS_ID, role: "listbox", "aria-label": "Results" });
  const frame = element("div", {}, element("header", {}, input, close), status, results);
  const dialog = element("dialog", { class: "typeproof-search", "aria-label": "Search" }, frame);
  document.body.append(dialog);

  let find: ((query: string) => Hit[]) | undefined;
  let links: HTMLAnchorElement[] = [];
  let chosen = 0;

  function choose(index: number): void {
    chosen = index;
    links.forEach((link, place) => (link.ariaSelected = String(place === chosen)));
    links[chosen]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", links[chosen]?.id ?? "");
  }

  function search(): void {
    if (!find) return;
    const query = input.value.trim();
    links = find(query).map((hit, index) => drawHit(hit, urlOf(hit.section), index));
    results.replaceChildren(...links);
    input.ariaExpanded = String(links.length > 0);
    if (links.length > 0) status.textContent = links.length === 1 ? "1 section" : `${links.length} sections`;
    else status.textContent = query ? `Nothing was found for “${query}”.` : HINT;
    choose(0);
  }

  input.addEventListener("input", search);
  input.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    if (event.isComposing || links.length === 0 || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    if (step) choose((chosen + step + links.length) % links.length);
    else links[chosen].click();
  });
  // The frame fills the dialog, so a click on the dialog itself is on its backdrop.
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || target === close || results.contains(target as Node)) dialog.close();
  });

  return {
    open() {
      if (!dialog.open) dialog.showModal();
      input.select();
    },
    ready(finder) {
      find = finder;
      search();
    },
    say: (text) => void (status.textContent = text),
  };
}
