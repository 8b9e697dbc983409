/** Tells whether two comments stand in one column, in any of the ways that editors show tabs and wide characters. */

const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30FF\uAC00-\uD7A3\uFF01-\uFF60]/u;

function widthOf(text: string, tab: number, wide: number): number {
  let width = 0;
  for (const character of text)
    width += character === "\t" ? tab - (width % tab) : WIDE.test(character) ? wide : /\p{Mn}/u.test(character) ? 0 : 1;
  return width;
}

/** Each is the text before a `#`. */
export function isAligned(above: string, below: string): boolean {
  if (above.length === below.length) return true;
  if (/^[ -~]*$/.test(above + below)) return false;
  return [4, 8].some((tab) => [1, 2].some((wide) => widthOf(above, tab, wide) === widthOf(below, tab, wide)));
}
