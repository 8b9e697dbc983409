/** Turns the outcome of a command into its exit code. 0: all is well; 1: a failure was found; 2: it could not do its job. */

/** Errors are known by name, so that their modules need not be loaded here. */
export function isUsersFault(error: unknown): error is Error {
  return error instanceof Error && ["InputError", "OptionsError"].includes(error.name);
}

export async function exitWith(command: () => number | Promise<number>): Promise<void> {
  try {
    process.exitCode = await command();
  } catch (error) {
    console.error(isUsersFault(error) ? `typeproof: ${error.message}` : error);
    process.exitCode = 2;
  }
}
