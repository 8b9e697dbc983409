/** Which module a file is, and from which folder its name is counted. */
import { joinPath, type Files } from "./files.ts";
import { fileAt, hasInit, type ModuleFile } from "./finder.ts";

/** The module's name reaches up to the outermost enclosing package; the folder above that is its root. */
export function locateEntry(files: Files, path: string): { name: string; root: string; file: ModuleFile } {
  const folders = joinPath(path).split("/");
  const stem = (folders.pop() ?? "").replace(/\.pyi?$/, "");
  const outermost = folders.findIndex(
    (_, index) => folders.slice(index).every(isIdentifier) && hasInit(files, folders.slice(0, index + 1).join("/")),
  );
  const split = outermost < 0 ? folders.length : outermost;
  const isPackage = stem === "__init__" && split < folders.length;
  return {
    name: [...folders.slice(split), ...(isPackage ? [] : [stem])].join("."),
    root: folders.slice(0, split).join("/"),
    file: fileAt(path, isPackage, false),
  };
}

function isIdentifier(name: string): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name);
}
