/** The row of a playground's files, in which one is chosen, added, renamed or removed. */
import type { Diagnostic } from "../../../checker/index.ts";
import { button, element, errorCount } from "../editor/elements.ts";
import type { Notice } from "./controls.ts";
import { problemWithName, type SourceFile, type Workspace } from "./workspace.ts";

export interface Tabs {
  readonly element: HTMLElement;
  showErrors(diagnostics: readonly Diagnostic[]): void;
}

/** `onChange` follows every change to the files, or to which of them is on show. */
export function createTabs(workspace: Workspace, notice: Notice, onChange: () => void): Tabs {
  const { files } = workspace;
  const row = element("div", { className: "tabs" });
  let tabs: HTMLButtonElement[] = [];
  let known: readonly Diagnostic[] = [];

  function draw(): void {
    tabs = files.map(({ name }, index) => {
      const tab = button(name, () => choose(index), "tab");
      tab.ariaPressed = String(index === workspace.current);
      return tab;
    });
    row.replaceChildren(
      element("div", { role: "group", ariaLabel: "Files" }, ...tabs),
      element(
        "div",
        { className: "actions" },
        button("New file", () => askName(undefined)),
        button("Rename", () => askName(files[workspace.current])),
        ...(files.length > 1 ? [button("Remove", remove)] : []),
      ),
    );
    showErrors(known);
  }

  function showErrors(diagnostics: readonly Diagnostic[]): void {
    known = diagnostics;
    tabs.forEach((tab, index) => {
      const errors = diagnostics.filter(({ file, severity }) => file === files[index].name && severity === "error");
      tab.title = errorCount(errors);
      tab.classList.toggle("failing", errors.length > 0);
    });
  }

  function choose(index: number): void {
    workspace.current = index;
    notice.say();
    draw();
    tabs[index].focus();
    onChange();
  }

  function remove(): void {
    const index = workspace.current;
    const [removed] = files.splice(index, 1);
    choose(Math.max(index - 1, 0));
    // Any other change to the files takes the notice away, so the name is still free.
    const undo = button("Undo", () => {
      files.splice(index, 0, removed);
      choose(index);
    });
    notice.say(`Removed ${removed.name}. `, undo);
  }

  function askName(renamed: SourceFile | undefined): void {
    const input = element("input", { value: renamed?.name ?? "", placeholder: "shop.py", autocapitalize: "off" });
    input.spellcheck = false;
    const cancel = (): void => choose(workspace.current);
    const form = element(
      "form",
      { onkeydown: ({ key }) => void (key === "Escape" && cancel()) },
      element("label", {}, "File name", input),
      element("button", {}, renamed ? "Rename" : "Add"),
      button("Cancel", cancel),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      const name = input.value.trim();
      const others = files.filter((file) => file !== renamed).map((file) => file.name);
      const problem = problemWithName(name, others);
      if (problem) return notice.warn(`${problem}.`);
      if (renamed) renamed.name = name;
      choose(renamed ? workspace.current : files.push({ name, text: "" }) - 1);
    };
    row.replaceChildren(form);
    input.focus();
    input.select();
  }

  draw();
  return { element: row, showErrors };
}
