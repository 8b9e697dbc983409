/** What an editor asks of the checker besides its messages. None of it is public. */
import { createFiles } from "../modules/files.ts";
import { configure } from "../options/configuration.ts";
import { hoversOf } from "../running/hovers.ts";
import { createSession, type Run } from "../running/session.ts";
import { censusOf, type Census } from "./census.ts";
import { completionsAt, PLACEHOLDER, type Completion } from "./completion.ts";
import { repaired } from "./repair.ts";
import { signaturesAt, type SignatureHelp } from "./signatures.ts";
import { nodesAround, type Site } from "./site.ts";

/** All that a check needs, with nothing from any disk. */
export interface Program {
  readonly files: Readonly<Record<string, string>>;
  readonly entry: readonly string[];
  readonly flags: readonly string[];
}

export interface Cursor {
  readonly file: string;
  /** In UTF-16 units. */
  readonly offset: number;
}

/** Each throws an `OptionsError` for a bad flag. */
export interface Assistant {
  /** Whatever could replace the word at the cursor, whichever letters have been typed. */
  complete(program: Program, cursor: Cursor): Completion[];
  /** The hover that the word at the cursor would have, if it were this name. */
  describe(program: Program, cursor: Cursor, name: string): string | undefined;
  signatures(program: Program, cursor: Cursor): SignatureHelp[];
  census(program: Program): Census;
}

export function createAssistant(): Assistant {
  const session = createSession();

  function check({ files: given, entry, flags }: Program): Run {
    const files = createFiles(given, undefined);
    return session.run(files, entry, configure(flags, files), { recordsMentions: true });
  }

  /** With `word` in place of the one at the cursor, if it is given. */
  function siteAt(program: Program, { file, offset }: Cursor, word?: string): Site | undefined {
    let [head, tail] = [program.files[file].slice(0, offset), program.files[file].slice(offset)];
    if (word !== undefined) {
      head = head.replace(/(?<!\p{ID_Continue})\p{ID_Continue}*$/u, word);
      tail = tail.replace(/^\p{ID_Continue}*/u, "");
    }
    const text = repaired(head, tail);
    if (text === undefined) return undefined;
    // Help is wanted in a function without annotations too.
    const flags = [...program.flags, "--check-untyped-defs"];
    const run = check({ ...program, files: { ...program.files, [file]: text }, flags });
    const module = [...run.checked].find(({ definition }) => definition.path === file);
    return module && { run, module, head, around: nodesAround(module, head) };
  }

  return {
    complete(program, cursor) {
      const site = siteAt(program, cursor, PLACEHOLDER);
      return site ? completionsAt(site) : [];
    },
    describe(program, cursor, name) {
      const site = siteAt(program, cursor, name);
      if (!site) return undefined;
      const lines = site.head.split("\n");
      const end = [...lines[lines.length - 1]].length;
      const hovers = hoversOf(site.module, site.run.program, site.run.library);
      return hovers.find(({ line, endColumn }) => line === lines.length && endColumn === end)?.text;
    },
    signatures(program, cursor) {
      // After `=` or an operator, the call needs one more word.
      const site = siteAt(program, cursor) ?? siteAt(program, cursor, PLACEHOLDER);
      return site ? signaturesAt(site) : [];
    },
    census: (program) => censusOf(check(program)),
  };
}
