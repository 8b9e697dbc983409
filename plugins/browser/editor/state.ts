/** CodeMirror, set up for Python and coloured like a drawn example. */
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, HighlightStyle, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { assistance, type Locate } from "./assistance.ts";
import { findingsField, raisedField, showTypeAtCursor } from "./findings.ts";
import { hangingIndent } from "./wrapping.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, class: "tp-keyword" },
  { tag: [tags.string, tags.escape], class: "tp-string" },
  { tag: [tags.number, tags.bool, tags.null], class: "tp-constant" },
  { tag: tags.comment, class: "tp-comment" },
]);

/** Left to itself, Chromium adds or loses a line beside a message when input replaces a selection or holds a line end. */
const CAREFUL_INPUT = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    if (inputType !== "insertText" || data === null || isComposing) return false;
    if (view.state.selection.main.empty && !data.includes("\n")) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export interface EditorSettings {
  readonly text: string;
  /** What a screen reader calls it. */
  readonly label: string;
  readonly onChange: (text: string) => void;
  readonly locate: Locate;
  readonly extensions?: Extension;
}

export function createState({ text, label, onChange, locate, extensions = [] }: EditorSettings): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      pythonLanguage,
      syntaxHighlighting(COLOURS),
      indentUnit.of("    "),
      indentOnInput(),
      bracketMatching(),
      highlightSpecialChars(),
      history(),
      keymap.of([
        { key: "Ctrl-i", run: showTypeAtCursor },
        { key: "Mod-i", run: showTypeAtCursor },
        indentWithTab,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      findingsField,
      raisedField,
      hangingIndent,
      CAREFUL_INPUT,
      EditorView.scrollMargins.of(() => ({ left: 16, right: 16 })),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
      // After that listener, so that it asks about the new text.
      assistance(locate),
      extensions,
    ],
  });
}
