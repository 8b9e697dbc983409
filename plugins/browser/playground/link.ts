/**
 * A workspace in the fragment of a link: `v1.DATA.CHECKSUM`, where the data is deflated JSON in base64url.
 * Links are kept in other people's pages, so every later release must read version 1.
 */
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { problemWithName, type SourceFile, type Workspace } from "./workspace.ts";

export class LinkError extends Error {}

/** A few kilobytes of link could otherwise unfold into gigabytes. */
const MAX_BYTES = 2_000_000;
const DAMAGED = "This link is damaged, perhaps cut short when it was copied, so its code cannot be shown.";

/** FNV-1a. Deflated data with a wrong character often still inflates, to other text. */
export function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

export function writeLink(workspace: Workspace): string {
  const json = strToU8(JSON.stringify(workspace));
  if (json.length > MAX_BYTES) throw new LinkError(`A link cannot hold more than ${MAX_BYTES / 1e6} MB of text.`);
  const data = btoa(strFromU8(deflateSync(json), true))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  return `v1.${data}.${checksumOf(data)}`;
}

/** Gives nothing for a fragment that is meant as an anchor. Throws a `LinkError` for one that cannot be read. */
export function readLink(fragment: string): Workspace | undefined {
  if (!/^v\d+(\.|$)/.test(fragment)) return undefined;
  const [version, data = "", checksum] = fragment.split(".");
  if (version !== "v1")
    throw new LinkError("This link was made by a later release of Typeproof, and cannot be read here.");
  if (checksum !== checksumOf(data)) throw new LinkError(DAMAGED);
  let parsed: unknown;
  try {
    const bytes = strToU8(atob(data.replaceAll("-", "+").replaceAll("_", "/")), true);
    parsed = JSON.parse(strFromU8(inflateSync(bytes, { out: new Uint8Array(MAX_BYTES) })));
  } catch {
    throw new LinkError(DAMAGED);
  }
  return asWorkspace(parsed);
}

function isFile(value: unknown): value is SourceFile {
  const { name, text } = (value ?? {}) as Partial<Record<string, unknown>>;
  return typeof name === "string" && typeof text === "string";
}

function asWorkspace(value: unknown): Workspace {
  const { files, current, python, strict, flags } = (value ?? {}) as Partial<Record<string, unknown>>;
  const isWhole =
    Array.isArray(files) &&
    files.every(isFile) &&
    typeof current === "number" &&
    current in files &&
    typeof python === "string" &&
    /^3\.\d{1,2}$/.test(python) &&
    typeof strict === "boolean" &&
    typeof flags === "string";
  if (!isWhole) throw new LinkError(DAMAGED);
  const names: string[] = [];
  for (const { name } of files) {
    const problem = problemWithName(name, names);
    if (problem) throw new LinkError(`This link is damaged. ${problem}.`);
    names.push(name);
  }
  // The editor has one kind of line end, and positions must agree with it.
  const texts = files.map(({ name, text }) => ({ name, text: text.replace(/\r\n?/g, "\n") }));
  return { files: texts, current, python, strict, flags };
}
