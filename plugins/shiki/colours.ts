/** Splits Python into coloured pieces with Shiki. A colour is a class, so that one style sheet serves the editor too. */
import { codeToTokens, type ThemeRegistration } from "shiki";
import type { Stretch } from "../browser/marks.ts";

export interface Coloured extends Stretch {
  readonly className: string;
}

const SCOPES = {
  "tp-plain": ["keyword.operator", "meta.fstring", "constant.other.caps", "constant.other.ellipsis"],
  "tp-keyword": ["keyword", "storage", "keyword.operator.logical"],
  "tp-string": ["string", "storage.type.string", "constant.character", "storage.type.format"],
  "tp-constant": ["constant.numeric", "constant.language", "storage.type.number", "storage.type.imaginary"],
  "tp-comment": ["comment", "comment keyword", "comment.typehint"],
};
const CLASSES = Object.keys(SCOPES);

/** Shiki speaks only of colours, so each class is given a made-up one. */
function colourFor(index: number): string {
  return `#00000${index}`;
}

const THEME: ThemeRegistration = {
  name: "typeproof",
  fg: colourFor(0),
  settings: Object.values(SCOPES).map((scope, index) => ({ scope, settings: { foreground: colourFor(index) } })),
};

/** For each line, the stretches that are not plain. */
export async function colourLines(lines: readonly string[]): Promise<Coloured[][]> {
  const { tokens } = await codeToTokens(lines.join("\n"), { lang: "python", theme: THEME, tokenizeTimeLimit: 0 });
  return tokens.map((line) => {
    let end = 0;
    return line.flatMap(({ content, color }) => {
      const start = end;
      end += content.length;
      const index = CLASSES.findIndex((_, each) => colourFor(each) === color);
      return index > 0 ? { start, end, className: CLASSES[index] } : [];
    });
  });
}
