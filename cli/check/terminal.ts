/** Where the command runs and prints. */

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
    columns: process.stdout.isTTY ? process.stdout.columns : undefined,
    print: (text) => console.log("%s", text),
    warn: (text) => console.error("%s", text),
  };
}
