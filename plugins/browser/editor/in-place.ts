/** Turns a drawn block into an editor. The open blocks of one example are checked together, each with the others' edits. */
import { EditorView, lineNumbers } from "@codemirror/view";
import type { Diagnostic } from "../../../checker/index.ts";
import type { OpenEditor, WorkerMain } from "../editing.ts";
import { codeOf, dataOf, type Program, type Region } from "../example-data.ts";
import type { Outcome } from "../worker.ts";
import { check, createRechecker, startWorker, type Rechecker } from "./checking.ts";
import { createStatusLine, element, errorCodesOf, errorCount, freshRoot, messageElement } from "./elements.ts";
import { setFindings, type Findings } from "./findings.ts";
import { identityOf, isWithin, placeOf, withEdits, within } from "./regions.ts";
import { createState } from "./state.ts";

interface OpenBlock {
  readonly region: Region;
  text: string;
  /** `elsewhere` is what the edits have caused outside every open block. */
  show(findings: Findings, elsewhere: readonly Diagnostic[], problem?: string): void;
}

interface Session extends Rechecker {
  readonly blocks: OpenBlock[];
}

/** By the example's program, as JSON. */
const sessions = new Map<string, Session[]>();

function createSession(worker: WorkerMain, original: Program): Session {
  const blocks: OpenBlock[] = [];
  const documented = new Set<string>();
  // The worker answers in order, so this is known before the first outcome is shown.
  void check(worker, original).then((outcome) => {
    if ("diagnostics" in outcome) for (const each of outcome.diagnostics) documented.add(identityOf(each, original));
  });

  function show(outcome: Outcome, program: Program): void {
    if ("problem" in outcome) return blocks.forEach((block) => block.show({ diagnostics: [] }, [], outcome.problem));
    const places = blocks.map((block) => placeOf(block, blocks));
    const diagnostics = outcome.diagnostics.map((each) => beforeTheEnd(each, program));
    const elsewhere = diagnostics.filter(
      (each) => !places.some((place) => isWithin(each, place)) && !documented.has(identityOf(each, program)),
    );
    blocks.forEach((block, index) => {
      const hovers = outcome.isBlocked ? undefined : within(outcome.hovers, places[index]);
      block.show({ diagnostics: within(diagnostics, places[index]), hovers }, elsewhere);
    });
  }

  return { blocks, ...createRechecker(worker, () => withEdits(original, blocks), show) };
}

/** An error of syntax may be placed just past the end of the file, and then belongs to its last line. */
function beforeTheEnd(diagnostic: Diagnostic, { files }: Program): Diagnostic {
  const last = (files[diagnostic.file]?.split("\n").length ?? Infinity) - 1;
  return diagnostic.line > last ? { ...diagnostic, line: last, column: undefined, endLine: undefined } : diagnostic;
}

/** The same example may stand twice on a page; a block that is open already belongs to the other one. */
function sessionFor(worker: WorkerMain, program: Program, { file, start }: Region): Session {
  const key = JSON.stringify(program);
  const known = (sessions.get(key) ?? []).filter(({ blocks }) => blocks.length > 0);
  const session =
    known.find(({ blocks }) => !blocks.some(({ region }) => region.file === file && region.start === start)) ??
    createSession(worker, program);
  sessions.set(key, [...new Set([...known, session])]);
  return session;
}

export function editInPlace(host: HTMLElement, figure: HTMLElement, worker: WorkerMain): OpenEditor {
  const { program, region } = dataOf(figure);
  if (!program || !region) throw new Error("this example carries no program");
  startWorker(worker);
  const session = sessionFor(worker, program, region);
  const errorCodes = errorCodesOf(host);
  const status = createStatusLine();
  const caveat = region.file.startsWith("site-packages/") && "mypy reports nothing inside an installed package";
  const others = element("div", { className: "messages elsewhere" });
  const placeName = ({ file }: Diagnostic): string => (file === region.file ? "outside this block: " : `${file}: `);

  const block: OpenBlock = {
    region,
    text: codeOf(figure),
    show(findings, elsewhere, problem) {
      view.dispatch({ effects: setFindings.of({ ...findings, errorCodes }) });
      others.replaceChildren(...elsewhere.map((each) => messageElement(each, errorCodes, placeName(each))));
      const summary = [errorCount([...findings.diagnostics, ...elsewhere]), program.flags.join(" "), caveat];
      status.say(problem ?? summary.filter(Boolean).join(" · "), problem !== undefined);
    },
  };

  const firstNumber = Number(figure.querySelector<HTMLElement>("[data-number]")?.dataset.number);
  const state = createState({
    text: block.text,
    label: "Python example, editable",
    extensions: Number.isNaN(firstNumber)
      ? []
      : lineNumbers({ formatNumber: (line) => String(firstNumber + line - 1) }),
    onChange(text) {
      block.text = text;
      session.recheck();
    },
  });
  const root = freshRoot(host);
  const view = new EditorView({ state, parent: root, root });
  root.append(others, status.element);
  session.blocks.push(block);
  session.recheck();
  view.contentDOM.focus({ preventScroll: true });

  return {
    text: () => block.text,
    close() {
      view.destroy();
      root.replaceChildren();
      session.blocks.splice(session.blocks.indexOf(block), 1);
      if (session.blocks.length > 0) session.recheck();
      else session.stop();
    },
  };
}
