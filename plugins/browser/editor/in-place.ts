/** The editor that stands in place of a drawn block, with its status line, its runs and, for an exercise, its grade. */
import { EditorView, lineNumbers } from "@codemirror/view";
import type { Diagnostic } from "../../../checker/index.ts";
import { dataOf, linesOf, type Program, type Region } from "../example-data.ts";
import { within } from "../regions.ts";
import type { Report } from "../run/report.ts";
import { createRunner } from "../run/runner.ts";
import {
  createStatusLine,
  element,
  errorCodesOf,
  errorCount,
  freshRoot,
  messageElement,
  versionSwitch,
} from "./elements.ts";
import { createGrader } from "./exercise.ts";
import { setFindings, setRaised, type Findings } from "./findings.ts";
import { createState } from "./state.ts";
import { versionOf, withoutVersion } from "./versions.ts";

/** What an editor needs of the example that its block is part of. */
export interface Surroundings {
  readonly pythons: readonly string[];
  programOf(): Program;
  /** The program as it is drawn, and the block's place in that. */
  readonly unedited: Program;
  readonly uneditedPlace: Region;
  place(): Region;
  /** The reader has not opened it, but has changed a block above. */
  isFollowing(): boolean;
  /** More for the status line. */
  readonly controls: readonly HTMLElement[];
  onEdit(text: string): void;
  onVersion(version: string): void;
}

export interface BlockEditor {
  /** `elsewhere` is what the edits have caused outside every open block, and `all` is for the whole program. */
  show(findings: Findings, elsewhere: readonly Diagnostic[], all: readonly Diagnostic[]): void;
  showProblem(problem: string): void;
  /** Something in the program has changed, in this block or another. */
  changed(): void;
  focus(): void;
  close(): void;
}

/** What the page shows of the recorded runs. The first row of its table is the checker's. */
function recordedIn(figure: HTMLElement, { file, start }: Region): Report {
  const rows = [...figure.querySelectorAll(".typeproof-outcomes tr")].slice(1);
  const raised = linesOf(figure).flatMap((line, index) =>
    [...line.parentElement!.querySelectorAll(".typeproof-raised")].map(({ textContent: text }) => ({
      file,
      line: start + index + 1,
      text,
    })),
  );
  return { rows: rows.map((row) => row.cloneNode(true)), raised };
}

export function editInPlace(figure: HTMLElement, host: HTMLElement, text: string, example: Surroundings): BlockEditor {
  const { unedited, uneditedPlace, programOf } = example;
  const { file } = uneditedPlace;
  const { main, solution } = dataOf(figure);
  const errorCodes = errorCodesOf(host);
  const runner = createRunner({
    pythons: main === undefined ? [] : example.pythons,
    scriptOf: () => ({ files: programOf().files, main }),
    recorded: { script: { files: unedited.files, main }, report: recordedIn(figure, uneditedPlace) },
    showRaised: (raised) => view.dispatch({ effects: setRaised.of(within(raised, example.place())) }),
  });
  const grader = solution === undefined ? undefined : createGrader(unedited, uneditedPlace, solution);
  const version = versionSwitch(versionOf(programOf()), example.onVersion);
  // An exercise is set for one version.
  const status = createStatusLine("Checking…", ...example.controls, ...(grader ? [] : [version]), ...runner.controls);
  const others = element("div", { className: "messages elsewhere" });

  const firstNumber = Number(figure.querySelector<HTMLElement>("[data-number]")?.dataset.number);
  const state = createState({
    text,
    label: "Python example, editable",
    extensions: Number.isNaN(firstNumber) ? [] : lineNumbers({ formatNumber: (line) => `${firstNumber + line - 1}` }),
    onChange(edited) {
      for (const control of example.controls) control.remove();
      example.onEdit(edited);
    },
    locate(offset) {
      const program = programOf();
      const above = program.files[file].split("\n").slice(0, example.place().start);
      return [program, { file, offset: above.reduce((sum, line) => sum + line.length + 1, offset) }];
    },
  });
  const root = freshRoot(host);
  const view = new EditorView({ state, parent: root, root });
  root.append(others, status.element, ...(grader ? [grader.element] : []), runner.table);

  return {
    show(findings, elsewhere, all) {
      view.dispatch({ effects: setFindings.of({ ...findings, errorCodes }) });
      const placeName = (each: Diagnostic): string => (each.file === file ? "outside this block: " : `${each.file}: `);
      others.replaceChildren(...elsewhere.map((each) => messageElement(each, errorCodes, placeName(each))));
      const summary = [
        errorCount([...findings.diagnostics, ...elsewhere]),
        example.isFollowing() && "checked again after your change above",
        withoutVersion(unedited.flags).join(" "),
        file.startsWith("site-packages/") && "mypy reports nothing inside an installed package",
      ];
      status.say(summary.filter(Boolean).join(" · "));
      runner.showVerdict(all);
      void grader?.grade(view.state.doc.toString());
    },
    showProblem(problem) {
      view.dispatch({ effects: setFindings.of({ diagnostics: [] }) });
      others.replaceChildren();
      status.say(problem, true);
      runner.showVerdict(undefined);
      void grader?.grade(undefined);
    },
    changed() {
      version.querySelector("select")!.value = versionOf(programOf());
      runner.changed();
    },
    focus: () => view.contentDOM.focus({ preventScroll: true }),
    close() {
      runner.stop();
      view.destroy();
    },
  };
}
