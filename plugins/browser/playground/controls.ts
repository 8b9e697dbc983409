/** The playground's buttons, its settings, and the line in which it answers them. */
import { element } from "../editor/elements.ts";
import { PYTHON_VERSIONS, type Workspace } from "./workspace.ts";

export function button(label: string, onclick: () => unknown, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick: () => void onclick() }, label);
}

export interface Notice {
  readonly element: HTMLElement;
  say(...parts: (Node | string)[]): void;
  warn(...parts: (Node | string)[]): void;
}

export function createNotice(): Notice {
  const box = element("div", { className: "notice", role: "alert" });
  const show = (isProblem: boolean, parts: (Node | string)[]): void => {
    box.classList.toggle("problem", isProblem);
    box.replaceChildren(...parts);
  };
  return { element: box, say: (...parts) => show(false, parts), warn: (...parts) => show(true, parts) };
}

export function settingsFor(workspace: Workspace, onChange: () => void): HTMLElement[] {
  const versions = [...new Set([...PYTHON_VERSIONS, workspace.python])];
  const python = element("select", {}, ...versions.map((version) => element("option", {}, version)));
  python.value = workspace.python;
  const strict = element("input", { type: "checkbox", checked: workspace.strict });
  const flags = element("input", { value: workspace.flags, placeholder: "--warn-unreachable", autocapitalize: "off" });
  flags.spellcheck = false;
  python.oninput =
    strict.oninput =
    flags.oninput =
      () => {
        Object.assign(workspace, { python: python.value, strict: strict.checked, flags: flags.value });
        onChange();
      };
  python.ariaLabel = "Python version";
  return [
    element("label", {}, "Python", python),
    element("label", {}, strict, "Strict"),
    element("label", { className: "flags" }, "Flags", flags),
  ];
}
