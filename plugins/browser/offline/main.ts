/** What the offline edition keeps of Docusaurus's JavaScript: the theme's switch, and the mark in the table of contents. */

const CHOICES = ["system", "light", "dark"];
const ACTIVE = "table-of-contents__link--active";

const root = document.documentElement;
const themeKey = document.currentScript?.dataset.themeKey ?? "theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

function showTheme(button: HTMLButtonElement, choice: string): void {
  root.dataset.themeChoice = choice;
  root.dataset.theme = choice !== "system" ? choice : prefersDark.matches ? "dark" : "light";
  button.title = `${choice} mode`;
  button.ariaLabel = `Switch between dark and light mode (currently ${choice} mode)`;
}

function rememberTheme(choice: string): void {
  try {
    if (choice === "system") localStorage.removeItem(themeKey);
    else localStorage.setItem(themeKey, choice);
  } catch {
    // Storage may be closed to files; the choice then holds for this page alone.
  }
}

function enableThemeSwitch(button: HTMLButtonElement): void {
  const current = (): string => root.dataset.themeChoice ?? "system";
  button.disabled = false;
  button.style.cursor = "pointer";
  showTheme(button, current());
  prefersDark.addEventListener("change", () => showTheme(button, current()));
  button.addEventListener("click", () => {
    showTheme(button, CHOICES[(CHOICES.indexOf(current()) + 1) % CHOICES.length]);
    rememberTheme(current());
  });
}

function markCurrentSection(links: readonly HTMLAnchorElement[]): void {
  const current = links.findLast((link) => {
    const heading = document.getElementById(link.getAttribute("href")!.slice(1));
    return heading !== null && heading.getBoundingClientRect().top < innerHeight / 3;
  });
  for (const link of links) link.classList.toggle(ACTIVE, link === current);
}

const themeSwitch = document.querySelector<HTMLButtonElement>('.navbar [class*="colorModeToggle"] button');
if (themeSwitch) enableThemeSwitch(themeSwitch);

const contents = [...document.querySelectorAll<HTMLAnchorElement>(".theme-doc-toc-desktop a[href^='#']")];
addEventListener("scroll", () => markCurrentSection(contents), { passive: true });
