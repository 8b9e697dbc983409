/** Answers `--exclude-gitignore` from the `.gitignore` files between a path and the top of its repository. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import type createRules from "ignore";

/** The test takes an absolute folder, and a name in it that ends with a slash if it is a folder's. */
export function createGitIgnoreTest(): (folder: string, name: string) => boolean {
  const byFolder = new Map<string, { rules: createRules.Ignore | undefined; isTop: boolean }>();

  function read(folder: string): { rules: createRules.Ignore | undefined; isTop: boolean } {
    const file = join(folder, ".gitignore");
    // Loaded here, so that only a check with this flag pays for it.
    const create = createRequire(import.meta.url)("ignore") as typeof createRules;
    return {
      rules: existsSync(file) ? create({ ignorecase: false }).add(readFileSync(file, "utf8")) : undefined,
      isTop: existsSync(join(folder, ".git")) || dirname(folder) === folder,
    };
  }

  return (folder, name) => {
    for (let base = folder; ; base = dirname(base)) {
      const known = byFolder.get(base) ?? read(base);
      byFolder.set(base, known);
      const verdict = known.rules?.test(join(relative(base, folder), name).replaceAll(sep, "/"));
      if (verdict?.ignored || verdict?.unignored || known.isTop) return verdict?.ignored ?? false;
    }
  };
}
