/** What keeps a build of Astro honest. It caches each rendered page, and goes on after one that fails to render. */
import { randomUUID } from "node:crypto";
import { writeFully } from "../../host/output.ts";
import { counted, printable } from "../examples/report/report.ts";

const failed = new Set<string>();

/**
 * Astro renders a page again only if its text changes, or the site's settings as JSON. A verdict also depends on
 * libraries and config files, so as JSON the plugin is never the same in two processes.
 */
export function keepOutOfCache(plugin: object): void {
  const token = `typeproof ${randomUUID()}`;
  Object.assign(plugin, { toJSON: () => token });
}

/** Astro would print the error, publish the page empty, and exit with 0. */
export function failBuild(page: string): void {
  if (process.env.NODE_ENV !== "production") return;
  if (failed.size === 0)
    process.once("exit", () => {
      const pages = printable([...failed].sort().join(", "));
      writeFully(
        "stderr",
        `\nTypeproof fails this build for ${counted(failed.size, "page")}, as reported above: ${pages}\n`,
      );
      process.exitCode = 1;
    });
  failed.add(page);
}
