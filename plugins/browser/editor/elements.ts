/** The small pieces of page around an editor. Whatever a reader or a link supplies goes in as text. */
import type { Diagnostic } from "../../../checker/index.ts";
import codeStyle from "../code.css";
import { toneOf } from "../marks.ts";
import editorStyle from "./editor.css";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** From outside, a key seems to fall on the host and in no field, so a site would take `/` or an arrow for its shortcut. */
function keepTypingInside(event: Event): void {
  const { key, ctrlKey, metaKey } = event as KeyboardEvent;
  if (/^(.|Arrow.*)$/u.test(key) && !ctrlKey && !metaKey) event.stopPropagation();
}

/** The host's shadow root, empty but for our styles. */
export function freshRoot(host: HTMLElement, moreStyle = ""): ShadowRoot {
  const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
  root.addEventListener("keydown", keepTypingInside);
  root.replaceChildren(element("style", {}, codeStyle, editorStyle, moreStyle));
  return root;
}

/** The page of error codes, which a host names by the link inside it. */
export function errorCodesOf(host: HTMLElement): string | undefined {
  return host.querySelector("a")?.href;
}

/** A link opens a new tab, since leaving the page would lose the reader's text. */
export function messageElement(diagnostic: Diagnostic, errorCodes: string | undefined, place = ""): HTMLElement {
  const { severity, message, code } = diagnostic;
  const drawn = element(
    "div",
    { className: `typeproof-message typeproof-${toneOf(diagnostic)}` },
    element("span", { className: "typeproof-severity" }, `${place}${severity}: `),
    message,
  );
  if (code === undefined) return drawn;
  const link = errorCodes ? element("a", { href: `${errorCodes}#${code}`, target: "_blank" }, code) : code;
  drawn.append("  ", element("span", { className: "typeproof-error-code" }, "[", link, "]"));
  return drawn;
}

export function errorCount(diagnostics: readonly Diagnostic[]): string {
  const count = diagnostics.filter(({ severity }) => severity === "error").length;
  return count === 0 ? "No errors" : `${count} error${count === 1 ? "" : "s"}`;
}

export interface StatusLine {
  readonly element: HTMLElement;
  say(text: string, isProblem?: boolean): void;
}

export function createStatusLine(): StatusLine {
  const status = element("span", { role: "status" }, "Checking…");
  const keys = element("span", { className: "keys" }, "Ctrl+I shows a type · Esc, then Tab, leaves");
  return {
    element: element("div", { className: "status" }, status, keys),
    say(text, isProblem = false) {
      status.className = isProblem ? "problem" : "";
      // A screen reader would repeat it after every key.
      if (status.textContent !== text) status.textContent = text;
    },
  };
}
