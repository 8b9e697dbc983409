/** The playground's settings, and the line in which it answers its buttons. */
import { element, versionSwitch } from "../editor/elements.ts";
import type { Workspace } from "./workspace.ts";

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
  const strict = element("input", { type: "checkbox", checked: workspace.strict });
  const flags = element("input", { value: workspace.flags, placeholder: "--warn-unreachable", autocapitalize: "off" });
  flags.spellcheck = false;
  function set(settings: Partial<Workspace>): void {
    Object.assign(workspace, settings);
    onChange();
  }
  strict.oninput = flags.oninput = () => set({ strict: strict.checked, flags: flags.value });
  return [
    versionSwitch(workspace.python, (python) => set({ python })),
    element("label", {}, strict, "Strict"),
    element("label", { className: "flags" }, "Flags", flags),
  ];
}
