/** Shows the type of a name for the mouse, a tap or the arrow keys. The listeners serve later pages and the editor too. */
import { dataOf } from "../example-data.ts";
import { currentName, hideTooltip, isOverTooltip, placeTooltip, showTooltip } from "./tooltip.ts";

/** Long enough to cross a name without opening its box, or the gap on the way to the box without closing it. */
const REST_MILLISECONDS = 130;
const NAME = ".typeproof-line > [data-t], .cm-line [data-hover]";

let resting: ReturnType<typeof setTimeout> | undefined;

function show(name: HTMLElement | undefined): void {
  clearTimeout(resting);
  const figure = name?.closest<HTMLElement>("[data-example]");
  const text = name?.dataset.hover ?? (figure && dataOf(figure).hovers[Number(name?.dataset.t)]);
  if (name && text) showTooltip(name, text);
  else hideTooltip();
}

function nameAt(event: Event): HTMLElement | undefined {
  return event.composedPath().find((each): each is HTMLElement => each instanceof HTMLElement && each.matches(NAME));
}

/** A move rather than an entry: what scrolls under a resting pointer must not take the box from the keyboard. */
function point(event: PointerEvent): void {
  if (event.pointerType === "touch") return;
  clearTimeout(resting);
  const name = event.buttons === 0 ? nameAt(event) : undefined;
  if (name !== currentName() && (name || !isOverTooltip(event)))
    resting = setTimeout(() => show(name), REST_MILLISECONDS);
}

function tap(event: PointerEvent): void {
  const name = nameAt(event);
  if (event.pointerType !== "mouse" && (name || !isOverTooltip(event))) show(name === currentName() ? undefined : name);
}

/** The name nearest to this one on the next line up or down that has any. */
function across(names: readonly HTMLElement[], index: number, step: number): HTMLElement | undefined {
  const onward = step > 0 ? names.slice(index) : names.slice(0, index).reverse();
  const line = onward.find((each) => each.parentNode !== names[index].parentNode)?.parentNode;
  const distance = (each: HTMLElement): number => Math.abs(each.offsetLeft - names[index].offsetLeft);
  return onward.filter((each) => each.parentNode === line).sort((a, b) => distance(a) - distance(b))[0];
}

/** Up and down scroll the page as usual until a name is chosen, and so does any key that leads past the last name. */
function step(code: HTMLElement, key: string): HTMLElement | undefined {
  const names = [...code.querySelectorAll<HTMLElement>(NAME)].filter(({ offsetParent }) => offsetParent);
  const index = names.indexOf(currentName() as HTMLElement);
  if (key === "ArrowRight") return names[index + 1];
  if (key === "ArrowLeft") return index < 0 ? names.at(-1) : names[index - 1];
  if (index < 0) return undefined;
  if (key === "Home" || key === "End") return names.at(key === "Home" ? 0 : -1);
  return key === "ArrowUp" || key === "ArrowDown" ? across(names, index, key === "ArrowUp" ? -1 : 1) : undefined;
}

function press(event: KeyboardEvent): void {
  const { target, key } = event;
  const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
  const isInCode = target instanceof HTMLElement && target.matches(".typeproof-code");
  const next = isInCode && isPlain ? step(target, key) : undefined;
  if (next) {
    event.preventDefault();
    // Some themes turn the page on an arrow key.
    event.stopPropagation();
    next.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    show(next);
  } else if (!isInCode || !key.startsWith("Arrow")) {
    show(undefined);
  }
}

export function listenForHovers(): void {
  document.addEventListener("pointermove", point, { capture: true });
  document.addEventListener("pointerup", tap, { capture: true });
  document.addEventListener("keydown", press, { capture: true });
  document.addEventListener("scroll", placeTooltip, { capture: true, passive: true });
  document.addEventListener("typeproof-point", (event) => show(nameAt(event)));
  document.documentElement.addEventListener(
    "pointerleave",
    (event) => event.pointerType === "mouse" && show(undefined),
  );
  addEventListener("resize", placeTooltip);
  addEventListener("popstate", () => show(undefined));
}
