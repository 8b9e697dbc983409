/** Finds the session of a drawn block, starting it when the example is first touched and ending it when it leaves. */
import type { Editors } from "../editing.ts";
import { copiesOf, partsOf, wholeProgramOf } from "../figures.ts";
import { writeLink } from "../playground/link.ts";
import { workspaceOf } from "../playground/workspace.ts";
import { keyOf, readKept } from "./kept.ts";
import { startSession, type Session } from "./session.ts";
import { withVersion } from "./versions.ts";

export function createSessions(pythons: readonly string[]): Omit<Editors, "openPlayground"> {
  const sessions = new WeakMap<HTMLElement, Session>();

  function exampleOf(figure: HTMLElement): { figures: HTMLElement[]; key: string } {
    const copies = copiesOf(figure);
    const copy = copies.findIndex((figures) => figures.includes(figure));
    return { figures: copies[copy], key: keyOf(partsOf(figure).program, copy) };
  }

  function end(figure: HTMLElement): readonly HTMLElement[] {
    const session = sessions.get(figure);
    session?.end();
    for (const each of session?.figures ?? []) sessions.delete(each);
    return session?.figures ?? [];
  }

  function sessionOf(figure: HTMLElement): Session {
    const { figures, key } = exampleOf(figure);
    const known = sessions.get(figure);
    // A development server may have drawn another example in the same place.
    if (known?.key === key) return known;
    figures.forEach(end);
    const session = startSession(figures, key, pythons);
    for (const each of figures) sessions.set(each, session);
    return session;
  }

  function restore(figure: HTMLElement): void {
    if (readKept(exampleOf(figure).key)) sessionOf(figure);
  }

  return {
    toggle: (figure) => sessionOf(figure).toggle(figure),
    restore,
    leave(figure) {
      const staying = end(figure).find(({ isConnected }) => isConnected);
      if (staying) restore(staying);
    },
    fragmentOf(figure) {
      const program = withVersion(wholeProgramOf(figure), sessions.get(figure)?.python());
      return writeLink(workspaceOf(program, partsOf(figure).region.file));
    },
  };
}
