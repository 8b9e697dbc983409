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
  readonly #box: HTMLElement;

  constructor(box: HTMLElement) {
    super();
    this.#box = box;
  }

  override eq(other: Messages): boolean {
    return this.#box.isEqualNode(other.#box);
  }

  override toDOM(): HTMLElement {
    return this.#box.cloneNode(true) as HTMLElement;
  }
}

function below(doc: Text, number: number, messages: readonly HTMLElement[]): Range<Decoration> {
  const { to, text } = doc.line(number);
  const box = element("div", { className: "messages" }, ...messages);
  box.style.setProperty("--typeproof-indent", `${indentOf(text)}ch`);
  // It hangs before the next line. After its own, CodeMirror 6.44 drops the line end when it reads typing back.
  const isLast = number === doc.lines;
  const widget = Decoration.widget({ widget: new Messages(box), block: true, side: isLast ? 1 : -1 });
  return widget.range(isLast ? to : to + 1);
}

function decorateDiagnostics(doc: Text, { diagnostics, errorCodes }: Findings): Range<Decoration>[] {
  const byLine = new Map<number, Diagnostic[]>();
  for (const each of diagnostics) {
    const number = Math.max(1, Math.min(each.line, doc.lines));
    byLine.set(number, [...(byLine.get(number) ?? []), each]);
  }
  return [...byLine].flatMap(([number, own]) => {
    const { from, text } = doc.line(number);
    const underlines = own.flatMap((each) => {
      const { start, end } = underlineOf(each, text);
      if (toneOf(each) === "note" || end <= start) return [];
      return Decoration.mark({ class: `typeproof-at-${toneOf(each)}` }).range(from + start, from + end);
    });
    return [
      ...underlines,
      below(
        doc,
        number,
        own.map((each) => messageElement(each, errorCodes)),
      ),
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

/** Where a run of the text as it stands has raised. */
export const setRaised = StateEffect.define<readonly { readonly line: number; readonly text: string }[]>();

export const raisedField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { docChanged, effects, newDoc }) {
    const raised = effects.find((effect) => effect.is(setRaised))?.value;
    if (!raised) return docChanged ? Decoration.none : decorations;
    const notes = raised
      .filter(({ line }) => line <= newDoc.lines)
      .map(({ line, text }) => below(newDoc, line, [element("div", { className: "typeproof-raised" }, text)]));
    return Decoration.set(notes, true);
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
