/** Opens the search from its button, or by `/` or Ctrl+K. The index is loaded only then. */
import { loadScript } from "../scripts.ts";
import { createDialog, type SearchDialog } from "./dialog.ts";
import type { createFinder } from "./finder.ts";
import { SECTIONS_SCRIPT, type Section } from "./sections.ts";

const script = document.currentScript as HTMLScriptElement;
const root = new URL("..", script.src);
let dialog: SearchDialog | undefined;
let isRequested = false;

function urlOf({ route, file, anchor }: Section): string {
  const isOffline = document.documentElement.hasAttribute("data-typeproof-offline");
  return root.href + (isOffline ? file : route) + (anchor && `#${encodeURIComponent(anchor)}`);
}

async function open(): Promise<void> {
  dialog ??= createDialog(urlOf);
  dialog.open();
  if (script.dataset.hasIndex === "false")
    return dialog.say("The development server has no index. Build the site to search it.");
  if (isRequested) return;
  isRequested = true;
  dialog.say("Loading the index…");
  try {
    const [create, sections] = await Promise.all([
      loadScript<typeof createFinder>("search-finder"),
      loadScript<Section[]>(SECTIONS_SCRIPT),
    ]);
    dialog.ready(create(sections));
  } catch {
    isRequested = false;
    dialog.say("The index could not be loaded. Open the search again to retry.");
  }
}

function click({ target }: MouseEvent): void {
  if (target instanceof Element && target.closest(".typeproof-search-button")) void open();
}

document.addEventListener("click", click, { capture: true });

document.addEventListener("keydown", (event) => {
  const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  const isTyping =
    target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
  const isShortcut = ctrlKey || metaKey ? key === "k" : key === "/" && !altKey && !isTyping;
  if (!isShortcut || defaultPrevented) return;
  event.preventDefault();
  void open();
});
