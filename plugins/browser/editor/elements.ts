/** The small pieces of page around an editor. Whatever a reader or a link supplies goes in as text. */
import type { Diagnostic } from "../../../checker/index.ts";
import codeStyle from "../code.css";
import outcomesStyle from "../outcomes.css";
import { toneOf } from "../marks.ts";
import editorStyle from "./editor.css";
import { PYTHON_VERSIONS } from "./versions.ts";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function button(label: string, onclick: () => unknown, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick: () => void onclick() }, label);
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
  root.replaceChildren(element("style", {}, codeStyle, outcomesStyle, editorStyle, moreStyle));
  return root;
}

/** The page of error codes, which a host names by the link inside it. */
export function errorCodesOf(host: HTMLElement): string | undefined {
  return host.querySelector("a")?.href;
}

/** A link opens a new tab, so that the entry can be read beside the code. */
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

export function versionSwitch(current: string, onChange: (version: string) => void): HTMLElement {
  const options = [...new Set([...PYTHON_VERSIONS, current])].map((version) => element("option", {}, version));
  const select = element("select", { ariaLabel: "Python version", oninput: () => onChange(select.value) }, ...options);
  select.value = current;
  return element("label", {}, "Python", select);
}

export interface StatusLine {
  readonly element: HTMLElement;
  say(text: string, isProblem?: boolean): void;
}

export function createStatusLine(first: string, ...controls: Node[]): StatusLine {
  const status = element("span", { role: "status" }, first);
  const keys = element("span", { className: "keys" }, "Ctrl+I shows a type · Esc, then Tab, leaves");
  return {
    element: element("div", { className: "status" }, status, keys, ...controls),
    say(text, isProblem = false) {
      status.className = isProblem ? "problem" : "";
      // A screen reader would repeat it after every key.
      if (status.textContent !== text) status.textContent = text;
    },
  };
}
