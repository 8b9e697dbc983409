/** Shows in an editor what a check found: underlines, messages below their lines, and the names that have a type. */
import { StateEffect, StateField, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { Diagnostic, Hover } from "../../../checker/index.ts";
import { colourOf, indentOf, stretchOf, toneOf, underlineOf } from "../marks.ts";
import { element, messageElement } from "./elements.ts";

/** With lines counted in the editor. */
export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent where the check did not get that far. */
  readonly hovers?: readonly Hover[];
  readonly errorCodes?: string;
}

class Messages extends WidgetType {
  readonly #key: string;
  readonly #draw: () => HTMLElement;

  constructor(diagnostics: readonly Diagnostic[], indent: number, errorCodes: string | undefined) {
    super();
    this.#key = JSON.stringify([indent, diagnostics.map(({ severity, message, code }) => [severity, message, code])]);
    this.#draw = () => {
      const box = element(
        "div",
        { className: "messages" },
        ...diagnostics.map((each) => messageElement(each, errorCodes)),
      );
      box.style.setProperty("--typeproof-indent", `${indent}ch`);
      return box;
    };
  }

  override eq(other: Messages): boolean {
    return this.#key === other.#key;
  }

  override toDOM(): HTMLElement {
    return this.#draw();
  }
}

function decorateDiagnostics(doc: Text, { diagnostics, errorCodes }: Findings): Range<Decoration>[] {
  const byLine = new Map<number, Diagnostic[]>();
  for (const each of diagnostics) {
    const number = Math.max(1, Math.min(each.line, doc.lines));
    byLine.set(number, [...(byLine.get(number) ?? []), each]);
  }
  return [...byLine].flatMap(([number, own]) => {
    const { from, to, text } = doc.line(number);
    const underlines = own.flatMap((each) => {
      const { start, end } = underlineOf(each, text);
      if (toneOf(each) === "note" || end <= start) return [];
      return Decoration.mark({ class: `typeproof-at-${toneOf(each)}` }).range(from + start, from + end);
    });
    const widget = new Messages(own, indentOf(text), errorCodes);
    // It hangs before the next line. After its own, CodeMirror 6.44 drops the line end when it reads typing back.
    const isLast = number === doc.lines;
    return [
      ...underlines,
      Decoration.widget({ widget, block: true, side: isLast ? 1 : -1 }).range(isLast ? to : to + 1),
    ];
  });
}

function decorateNames(doc: Text, hovers: readonly Hover[]): Range<Decoration>[] {
  return hovers.map((hover) => {
    const { from, text } = doc.line(hover.line);
    const { start, end } = stretchOf(hover, text);
    const mark = Decoration.mark({ class: colourOf(hover), attributes: { "data-hover": hover.text } });
    return mark.range(from + start, from + end);
  });
}

/** The types may no longer hold, but colours that came and went with each slip would distract. */
function coloursIn(decorations: DecorationSet): Range<Decoration>[] {
  const kept: Range<Decoration>[] = [];
  for (const cursor = decorations.iter(); cursor.value; cursor.next()) {
    const colour = (cursor.value.spec as { class?: string }).class;
    if (colour?.startsWith("tp-")) kept.push(Decoration.mark({ class: colour }).range(cursor.from, cursor.to));
  }
  return kept;
}

export const setFindings = StateEffect.define<Findings>();

export const findingsField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { changes, effects, newDoc }) {
    const findings = effects.find((effect) => effect.is(setFindings))?.value;
    if (!findings) return decorations.map(changes);
    const names = findings.hovers ? decorateNames(newDoc, findings.hovers) : coloursIn(decorations.map(changes));
    return Decoration.set([...names, ...decorateDiagnostics(newDoc, findings)], true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Asks the page's script for the box of the name at the cursor. */
export function showTypeAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const names = ([1, -1] as const).map((side) => {
    const { node } = view.domAtPos(head, side);
    return (node instanceof Element ? node : node.parentElement)?.closest("[data-hover]");
  });
  names.find(Boolean)?.dispatchEvent(new Event("typeproof-point", { bubbles: true, composed: true }));
  return true;
}
