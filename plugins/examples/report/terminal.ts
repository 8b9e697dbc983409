/** Decides whether a report gets colours. */

/** NO_COLOR wins, then FORCE_COLOR; otherwise a terminal gets them. */
export function takesColour(stream: { readonly isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.isTTY === true && TERM !== "dumb";
}
