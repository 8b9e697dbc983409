/** Turns a Python file's bytes into text, by its byte-order mark or its coding line. */
import { SourcesError } from "../checker/program/modules/sources.ts";

/** PEP 263: on the first line, or on the second if the first holds no code. */
const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
const CODING_LINE_REACH = 1024;

/** Python's names that the Encoding Standard lacks or spells differently. */
const LABELS: readonly (readonly [RegExp, string])[] = [
  [/^(utf-?8|u8)(-.*)?$/, "utf-8"],
  [/^(latin-?1?|l1|iso-?8859-1|iso-latin-1)(-\D.*)?$/, "latin1"],
  [/^latin-(\d+)$/, "latin$1"],
  [/^(cp932|shiftjis)$/, "shift-jis"],
  [/^cp936$/, "gbk"],
  [/^cp949$/, "euc-kr"],
  [/^cp950$/, "big5"],
  [/^mac-?roman$/, "macintosh"],
];

function decoderFor(encoding: string): TextDecoder | undefined {
  const name = encoding.toLowerCase().replaceAll("_", "-");
  const [pattern, label] = LABELS.find(([each]) => each.test(name)) ?? [name, name];
  try {
    return new TextDecoder(name.replace(pattern, label), { fatal: true });
  } catch {
    return undefined;
  }
}

export function decodeSource(bytes: Buffer, path: string): string {
  const fault = (cause: string): SourcesError => new SourcesError(path, [`Cannot decode file: ${cause}`]);
  const head = bytes.toString("latin1", 0, CODING_LINE_REACH);
  if (/^(\xFF\xFE|\xFE\xFF|[^\0]\0[^\0]\0|\0[^\0]\0)/.test(head))
    throw fault("it is in UTF-16 or UTF-32, which Python does not read; save it as UTF-8");
  const declared = CODING_LINE.exec(head)?.[1];
  const known = declared === undefined ? undefined : decoderFor(declared);
  const decoder = known ?? new TextDecoder("utf-8", { fatal: true });
  try {
    // Node 20 reads Windows-1252 as Latin-1, unless it is streamed.
    return known ? decoder.decode(bytes, { stream: true }) + decoder.decode() : decoder.decode(bytes);
  } catch {
    if (declared && !known) throw fault(`the encoding "${declared}" is not supported; save it as UTF-8`);
    const line = new TextDecoder(decoder.encoding)
      .decode(bytes)
      .split("\uFFFD")[0]
      .split(/\r\n?|\n/).length;
    const orElse = /\.pyi?$/.test(path) ? ", or name its encoding in a coding line" : "";
    throw fault(`line ${line} is not ${declared ?? "UTF-8"} text; save the file as UTF-8${orElse}`);
  }
}
