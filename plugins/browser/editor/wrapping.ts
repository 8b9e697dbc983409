/** Wraps long lines as a drawn example does. The style sheet needs each line's indentation, to hang the rest under it. */
import type { Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { indentOf } from "../marks.ts";

const indents = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const lines: Range<Decoration>[] = [];
  let from = 0;
  for (const text of doc.iterLines()) {
    const style = `--typeproof-indent:${indentOf(text)}ch`;
    if (indentOf(text) > 0) lines.push(Decoration.line({ attributes: { style } }).range(from));
    from += text.length + 1;
  }
  return Decoration.set(lines);
});

export const hangingIndent = [EditorView.lineWrapping, indents];
