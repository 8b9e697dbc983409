/** The two Copy buttons: one for the block, and one for its whole program. */
import { copyText } from "../clipboard.ts";
import { textOf, wholeProgramOf } from "../figures.ts";

const CONFIRMATION_MILLISECONDS = 1500;

async function copy(button: HTMLElement, text: string): Promise<void> {
  const label = (button.dataset.label ??= button.textContent);
  button.textContent = (await copyText(text)) ? "Copied" : "Not allowed";
  setTimeout(() => (button.textContent = label), CONFIRMATION_MILLISECONDS);
}

export function copyBlock(button: HTMLElement, figure: HTMLElement): Promise<void> {
  const folded = [...figure.querySelectorAll(".typeproof-folded > .typeproof-line")];
  return copy(button, [...folded.map(({ textContent }) => textContent), textOf(figure)].join("\n"));
}

/** Several files follow one another, each under its name. */
export function copyProgram(button: HTMLElement, figure: HTMLElement): Promise<void> {
  const files = Object.entries(wholeProgramOf(figure).files);
  return copy(button, files.map(([path, text]) => (files.length > 1 ? `# ${path}\n${text}` : text)).join("\n\n"));
}
