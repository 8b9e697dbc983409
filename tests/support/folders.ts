/** Folders of files for a test. They lie inside the project, so that they find its packages. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function write(folder: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export function scratch(name: string, files: Record<string, string | Buffer>) {
  const folder = join(ROOT, "tests", ".scratch", name);
  rmSync(folder, { recursive: true, force: true });
  write(folder, files);
  return folder;
}

export const fence = (code: string, info = "python") => `\`\`\`${info}\n${code}\n\`\`\`\n`;
