/** Writes the sections of all pages as a classic script, since a page on disk can load nothing else. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { SECTIONS_SCRIPT } from "../../browser/search/sections.ts";
import { encodePath, fileAt, readPage, type BuiltSite } from "../built-pages.ts";
import { sectionsOf } from "./sections.ts";

export function writeSearchIndex(site: BuiltSite, routes: readonly string[]): void {
  const sections = routes.toSorted().flatMap((route) => {
    const file = fileAt(site, route);
    if (file === undefined || file === "404.html") return [];
    const place = { route: encodePath(route.slice(site.baseUrl.length)), file: encodePath(file) };
    return sectionsOf(readPage(site, file), place);
  });
  // In ASCII, it reads the same whatever encoding a host declares.
  const json = JSON.stringify(sections).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  writeFileSync(
    join(site.folder, "typeproof", `${SECTIONS_SCRIPT}.js`),
    `document.currentScript.provided = ${json};\n`,
  );
}
