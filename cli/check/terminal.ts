/** Where the command runs and prints. */
import { fstatSync } from "node:fs";
import { writeFully } from "../../host/output.ts";

export interface Terminal {
  readonly folder: string;
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** Absent if the output does not go to a screen. */
  readonly columns: number | undefined;
  print(text: string): void;
  warn(text: string): void;
}

export function currentTerminal(): Terminal {
  return {
    folder: process.cwd(),
    variables: process.env,
    columns: fstatSync(1).isCharacterDevice() && process.stdout.isTTY ? process.stdout.columns : undefined,
    print: (text) => writeFully("stdout", `${text}\n`),
    warn: (text) => writeFully("stderr", `${text}\n`),
  };
}
