/** Completion and signature help in an editor. The checker has the answers; this only asks and shows. */
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  selectedCompletion,
  type Completion,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { Prec, StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { Cursor } from "../../../checker/program/editing/assistant.ts";
import type { SignatureHelp } from "../../../checker/program/editing/signatures.ts";
import type { Program } from "../example-data.ts";
import { ask } from "./checking.ts";
import { element } from "./elements.ts";

/** Where an offset of the editor's text stands in the whole program; nowhere if the text is not Python. */
export type Locate = (offset: number) => [Program, Cursor] | undefined;

/** More would hide the code behind them. */
const MOST_SIGNATURES = 3;
const WORD = /^\p{ID_Continue}*$/u;

function lineBeforeCursor({ doc, selection }: EditorState): string {
  const { head } = selection.main;
  return doc.sliceString(doc.lineAt(head).from, head);
}

function wordEnding(line: string): string {
  return /(?<!\p{ID_Continue})\p{ID_Continue}*$/u.exec(line)?.[0] ?? "";
}

function completionSource(locate: Locate): CompletionSource {
  return async ({ state, pos, explicit }) => {
    const line = lineBeforeCursor(state);
    const word = wordEnding(line);
    const isWanted = word ? !/^\d/.test(word) : explicit || /(?<!\b\d+|\.)\.$/.test(line);
    const place = isWanted && locate(pos);
    if (!place) return null;
    const found = await ask("complete", ...place);
    if ("problem" in found) return null;
    const options = found.map(({ name, kind }): Completion => ({
      label: name,
      type: kind,
      boost: kind === "parameter" ? 5 : name.startsWith("_") ? -50 : 0,
      async info() {
        const text = kind === "keyword" || kind === "parameter" ? undefined : await ask("describe", ...place, name);
        return typeof text === "string" ? element("div", {}, text) : null;
      },
    }));
    return { from: pos - word.length, options, validFor: WORD };
  };
}

/** After a word that is whole already, Enter means a new line. */
function acceptUnlessTyped(view: EditorView): boolean {
  if (selectedCompletion(view.state)?.label !== wordEnding(lineBeforeCursor(view.state))) return acceptCompletion(view);
  closeCompletion(view);
  return false;
}

function drawSignatures(signatures: readonly SignatureHelp[]): HTMLElement {
  const more = signatures.length - MOST_SIGNATURES;
  return element(
    "div",
    { className: "signatures", role: "tooltip" },
    ...signatures
      .slice(0, MOST_SIGNATURES)
      .map(({ before, active, after }) => element("div", {}, before, element("b", {}, active), after)),
    more > 0 ? element("div", { className: "tp-comment" }, `# and ${more} more`) : "",
  );
}

const setSignatures = StateEffect.define<readonly SignatureHelp[]>();

const signaturesField = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes, newDoc, newSelection }) {
    const signatures = effects.find((effect) => effect.is(setSignatures))?.value;
    if (!signatures) return tooltip && { ...tooltip, pos: changes.mapPos(tooltip.pos) };
    if (signatures.length === 0) return null;
    // Over the start of the line, where it stays still while the reader types.
    const { from } = newDoc.lineAt(newSelection.main.head);
    return { pos: from, above: true, create: () => ({ dom: drawSignatures(signatures) }) };
  },
  provide: (field) => showTooltip.from(field),
});

/** It opens at `(` and `,`, and follows the cursor until that leaves the call. */
function signatureHelp(locate: Locate): Extension {
  let [isFollowing, isAsking] = [false, false];

  async function follow(view: EditorView): Promise<void> {
    isFollowing = true;
    const { doc, selection } = view.state;
    const place = !isAsking && locate(selection.main.head);
    if (!place) return;
    isAsking = true;
    const found = await ask("signatures", ...place);
    isAsking = false;
    if (!isFollowing) return;
    if (view.state.doc !== doc || !view.state.selection.eq(selection)) return follow(view);
    const signatures = "problem" in found ? [] : found;
    isFollowing = signatures.length > 0;
    view.dispatch({ effects: setSignatures.of(signatures) });
  }

  /** Never claims the key, so that Escape, then Tab, still leaves the editor. */
  function close(view: EditorView): boolean {
    isFollowing = false;
    if (view.state.field(signaturesField)) view.dispatch({ effects: setSignatures.of([]) });
    return false;
  }

  return [
    signaturesField,
    EditorView.updateListener.of(({ view, state, docChanged, selectionSet, focusChanged, transactions }) => {
      const opens =
        transactions.some((each) => each.isUserEvent("input.type")) && /[(,]$/.test(lineBeforeCursor(state));
      if (focusChanged && !view.hasFocus) close(view);
      else if (opens || (isFollowing && (docChanged || selectionSet))) void follow(view);
    }),
    Prec.high(
      keymap.of([
        { key: "Escape", run: close },
        { key: "Mod-Shift-Space", run: (view) => Boolean(follow(view)) },
      ]),
    ),
  ];
}

export function assistance(locate: Locate): Extension {
  const keys = completionKeymap.filter(({ key }) => key !== "Enter");
  return [
    autocompletion({
      override: [completionSource(locate)],
      defaultKeymap: false,
      icons: false,
      optionClass: ({ type }) => `tp-${type}`,
    }),
    Prec.highest(keymap.of([...keys, { key: "Enter", run: acceptUnlessTyped }, { key: "Tab", run: acceptCompletion }])),
    signatureHelp(locate),
  ];
}
