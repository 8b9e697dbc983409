/**
 * One example while it is edited. Its blocks are checked together, each with the others' edits. A block is an editor
 * if the reader opened it, and also if one above it has changed, since its drawn messages may no longer hold.
 */
import type { Diagnostic } from "../../../checker/index.ts";
import { codeOf, type Program, type Region } from "../example-data.ts";
import { hostIn, partsOf, type EditorHost } from "../figures.ts";
import { identityOf, isWithin, placeOf, withEdits, within } from "../regions.ts";
import type { Outcome } from "../worker.ts";
import { ask, createRechecker } from "./checking.ts";
import { button, createStatusLine, freshRoot } from "./elements.ts";
import { editInPlace, type BlockEditor } from "./in-place.ts";
import { keep, readKept } from "./kept.ts";
import { versionOf, withVersion } from "./versions.ts";

export interface Session {
  readonly key: string;
  readonly figures: readonly HTMLElement[];
  /** The version that the reader has switched to, if any. */
  python(): string | undefined;
  toggle(figure: HTMLElement): void;
  end(): void;
}

interface Block {
  readonly figure: HTMLElement;
  readonly host: EditorHost;
  readonly region: Region;
  readonly drawn: string;
  text: string;
  isOpen: boolean;
  editor?: BlockEditor;
  /** What Reset took away, until the next edit. */
  discarded?: string;
}

/** An error of syntax may be placed just past the end of the file, and then belongs to its last line. */
function beforeTheEnd(diagnostic: Diagnostic, { files }: Program): Diagnostic {
  const last = (files[diagnostic.file]?.split("\n").length ?? Infinity) - 1;
  return diagnostic.line > last ? { ...diagnostic, line: last, column: undefined, endLine: undefined } : diagnostic;
}

/** Only attributes change, since a framework may yet hydrate the figure, and would object to other text. */
function markFigure({ figure, isOpen, editor }: Block): void {
  figure.toggleAttribute("data-editing", editor !== undefined);
  const [edit, reset] = figure.querySelectorAll<HTMLElement>(".typeproof-edit > span");
  [edit.hidden, reset.hidden] = [isOpen, !isOpen];
}

export function startSession(figures: readonly HTMLElement[], key: string, pythons: readonly string[]): Session {
  const original = partsOf(figures[0]).program;
  const kept = readKept(key);
  let python = kept?.python;
  const blocks = figures.map((figure): Block => {
    const [{ region }, drawn] = [partsOf(figure), codeOf(figure)];
    const text = kept?.texts[JSON.stringify(region)] ?? drawn;
    return { figure, host: hostIn(figure)!, region, drawn, text, isOpen: text !== drawn };
  });
  const unedited = blocks.map(({ region, drawn }) => ({ region, text: drawn }));
  const programOf = (): Program => withVersion(withEdits(original, blocks), python);
  const checks = createRechecker(programOf, show);
  const documented = new Set<string>();
  // The worker answers in order, so this is known before the first outcome is shown.
  void ask("check", original).then((outcome) => {
    if ("diagnostics" in outcome) for (const each of outcome.diagnostics) documented.add(identityOf(each, original));
  });

  function show(outcome: Outcome, program: Program): void {
    if ("problem" in outcome) return blocks.forEach(({ editor }) => editor?.showProblem(outcome.problem));
    const all = outcome.diagnostics.map((each) => beforeTheEnd(each, program));
    const opened = blocks.filter(({ isOpen }) => isOpen).map((block) => placeOf(block, blocks));
    const elsewhere = all.filter(
      (each) => !opened.some((place) => isWithin(each, place)) && !documented.has(identityOf(each, program)),
    );
    for (const block of blocks) {
      const place = placeOf(block, blocks);
      const hovers = outcome.isBlocked ? undefined : within(outcome.hovers, place);
      block.editor?.show({ diagnostics: within(all, place), hovers }, block.isOpen ? elsewhere : [], all);
    }
  }

  function edit(block: Block, text: string): void {
    Object.assign(block, { text, isOpen: true, discarded: undefined });
    update();
  }

  function undoButton(block: Block, text: string): HTMLElement {
    return button("Undo reset", () => {
      closeEditor(block);
      edit(block, text);
      block.editor?.focus();
    });
  }

  function openEditor(block: Block): BlockEditor {
    const { figure, host, text, discarded } = block;
    return editInPlace(figure, host, text, {
      pythons,
      programOf,
      unedited: withEdits(original, unedited),
      uneditedPlace: placeOf(unedited[blocks.indexOf(block)], unedited),
      place: () => placeOf(block, blocks),
      isFollowing: () => !block.isOpen,
      controls: discarded === undefined ? [] : [undoButton(block, discarded)],
      onEdit: (edited) => edit(block, edited),
      onVersion(version) {
        python = version === versionOf(original) ? undefined : version;
        block.isOpen = true;
        update();
      },
    });
  }

  function closeEditor(block: Block): void {
    block.editor?.close();
    block.editor = undefined;
    block.host.shadowRoot?.replaceChildren();
  }

  function offerUndo(block: Block, text: string): void {
    const line = createStatusLine("Your edit was reset.", undoButton(block, text));
    freshRoot(block.host).append(line.element);
  }

  /** Brings the page, the storage and the check into line with the blocks. */
  function update(): void {
    if (!blocks.some(({ isOpen }) => isOpen)) python = undefined;
    const isChanged = ({ text, drawn }: Block): boolean => text !== drawn;
    const first = blocks.findIndex((block) => isChanged(block) || (block.isOpen && python !== undefined));
    blocks.forEach((block, index) => {
      if (block.isOpen || (first >= 0 && index > first)) block.editor ??= openEditor(block);
      else if (block.editor) closeEditor(block);
      if (!block.editor && block.discarded !== undefined && !block.host.shadowRoot?.hasChildNodes())
        offerUndo(block, block.discarded);
      block.host.edited = block.text;
      markFigure(block);
    });
    for (const { editor } of blocks) editor?.changed();
    const texts = blocks.filter(isChanged).map(({ region, text }) => [JSON.stringify(region), text] as const);
    keep(key, { python, texts: Object.fromEntries(texts) });
    checks.recheck();
  }

  if (kept) update();
  return {
    key,
    figures,
    python: () => python,
    toggle(figure) {
      const block = blocks[figures.indexOf(figure)];
      if (block.isOpen) {
        closeEditor(block);
        if (block.text !== block.drawn) block.discarded = block.text;
        block.text = block.drawn;
      }
      block.isOpen = !block.isOpen;
      update();
      if (block.isOpen) block.editor?.focus();
    },
    end() {
      checks.stop();
      for (const block of blocks) {
        closeEditor(block);
        block.host.edited = undefined;
        markFigure({ ...block, isOpen: false });
      }
    },
  };
}
