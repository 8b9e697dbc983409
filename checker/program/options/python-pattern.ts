/** Translates a regular expression from Python's syntax to JavaScript's. */
import { OptionsError } from "./settings.ts";

const WORD = String.raw`\p{L}\p{N}_`;
const CLASS_ESCAPES: Readonly<Record<string, string>> = { w: WORD, d: String.raw`\p{Nd}`, a: String.raw`\x07` };
const ESCAPES: Readonly<Record<string, string>> = {
  A: "^",
  Z: "$",
  z: "$",
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  d: CLASS_ESCAPES.d,
  a: CLASS_ESCAPES.a,
};

/** An escape, a set, the start of a special group, a counted repeat, or one character. */
const TOKEN =
  /\\(?:x\w\w|u\w{4}|.)|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?(?:#[^)]*\)|P=\w+\)|P<\w+>|<[=!]|[a-z-]*[:)]|.)|\{(?:\d+|\d*,\d*)\}|./suy;

/** Paths have no line ends, so the flags `m` and `s` change nothing. */
export function compilePythonPattern(pattern: string): RegExp {
  const fault = (cause: string): OptionsError =>
    new OptionsError(`The exclude ${JSON.stringify(pattern)} is an invalid regular expression: ${cause}`);
  const groups = [{ isVerbose: false, ignoresCase: false }];
  let [translated, isCaseless, isInComment] = ["", false, false];
  for (let index = 0; index < pattern.length;) {
    TOKEN.lastIndex = index;
    const token = isInComment ? pattern[index] : (TOKEN.exec(pattern)?.[0] ?? "");
    index += token.length;
    const mode = groups[groups.length - 1];
    isInComment = token !== "\n" && (isInComment || (mode.isVerbose && token === "#"));
    if (isInComment || (mode.isVerbose && /^\s$/.test(token)) || token.startsWith("(?#")) continue;
    const [, on, off = "", end] = /^\(\?([aimsux]*)(?:-([imsx]+))?([:)])$/.exec(token) ?? [];
    const isSet = (flag: string, before: boolean): boolean => on?.includes(flag) || (before && !off.includes(flag));
    const inner = { isVerbose: isSet("x", mode.isVerbose), ignoresCase: isSet("i", mode.ignoresCase) };
    if (end === ")") {
      if (translated) throw fault("global flags are not at the start of the expression");
      groups[0] = { ...inner, ignoresCase: false };
      isCaseless ||= inner.ignoresCase;
      continue;
    }
    if (token.startsWith("(") && !token.endsWith(")")) groups.push(inner);
    if (token === ")" && groups.length > 1) groups.pop();
    translated += end ? "(?:" : translate(token, mode.ignoresCase);
  }
  try {
    return new RegExp(translated, isCaseless ? "iu" : "u");
  } catch (error) {
    throw fault((error as Error).message.split(": ").at(-1)?.toLowerCase() ?? "");
  }
}

function translate(token: string, ignoresCase: boolean): string {
  if (token.startsWith("(?P")) return token[3] === "=" ? `\\k<${token.slice(4, -1)}>` : `(?${token.slice(3)}`;
  if (token.length > 1 && token.startsWith("[")) {
    const [, negation, members] = /^\[(\^?)(.*)\]$/s.exec(token) ?? [];
    const inside = members.replace(/\\.|\]/gsu, (each) => CLASS_ESCAPES[each.slice(1)] ?? escape(each));
    const otherCase = ignoresCase && !inside.includes("\\") ? inside.toLowerCase() + inside.toUpperCase() : "";
    return `[${negation}${inside}${otherCase}]`;
  }
  if (token.startsWith("{,")) return `{0${token.slice(1)}`;
  if (token.startsWith("\\") || /^[{}\]]$/.test(token)) return ESCAPES[token.slice(1)] ?? escape(token);
  return ignoresCase && /^\p{L}$/u.test(token) ? `[${token.toLowerCase()}${token.toUpperCase()}]` : token;
}

/** Python lets any punctuation be escaped, and JavaScript only some. */
function escape(token: string): string {
  if (/^\\[A-Za-z0-9]|^\\$/.test(token)) return token;
  return `\\u{${token.codePointAt(token.length > 1 ? 1 : 0)?.toString(16)}}`;
}
