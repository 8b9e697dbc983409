/** Brings the buttons of drawn examples to life. One listener serves them all, those of later pages too. */

const CONFIRMATION_MILLISECONDS = 1500;

async function copy(button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(button.dataset.code ?? "");
    button.textContent = "Copied";
  } catch {
    // The clipboard is closed to pages served over plain HTTP; a selection holds the same text.
    const code = button.closest(".typeproof")?.querySelector(".typeproof-code");
    if (code) getSelection()?.selectAllChildren(code);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), CONFIRMATION_MILLISECONDS);
}

function unfold(button: HTMLElement): void {
  button.setAttribute("aria-expanded", String(button.closest(".typeproof")?.toggleAttribute("data-unfolded")));
}

if (typeof document !== "undefined") {
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    if (target.matches(".typeproof-copy")) void copy(target);
    else if (target.matches(".typeproof-unfold")) unfold(target);
  });
}

export {};
