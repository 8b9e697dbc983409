/** The one box that shows a name's type. It hangs from the body, so that no block can clip it. */

const GAP = 6;
const MARGIN = 8;
/** A keyword that opens a description, if any, and the name that follows. */
const OPENING = /^((?:def|class|module|special form|type variable|type) )?([\p{ID_Continue}.]*)/u;

let box: HTMLElement | undefined;
let shownFor: HTMLElement | undefined;

function createBox(): HTMLElement {
  const created = document.createElement("div");
  created.className = "typeproof typeproof-tooltip";
  created.ariaLive = "polite";
  return document.body.appendChild(created);
}

function span(className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement("span"), { className, textContent });
}

function drawLine(text: string): HTMLElement {
  const [opening, keyword = "", name] = OPENING.exec(text) ?? [""];
  const colour = keyword === "def " ? "tp-function" : keyword === "" || keyword === "module " ? "" : "tp-type";
  const line = document.createElement("div");
  line.append(span("tp-keyword", keyword), span(colour, name ?? ""));
  line.append(span(text.startsWith("#") ? "tp-comment" : "", text.slice(opening.length)));
  return line;
}

export function currentName(): HTMLElement | undefined {
  return shownFor?.isConnected ? shownFor : undefined;
}

export function isOverTooltip({ clientX, clientY }: MouseEvent): boolean {
  if (!box || !shownFor) return false;
  const { left, right, top, bottom } = box.getBoundingClientRect();
  return left <= clientX && clientX <= right && top <= clientY && clientY <= bottom;
}

export function showTooltip(name: HTMLElement, text: string): void {
  hideTooltip();
  box ??= createBox();
  box.replaceChildren(...text.split("\n").map(drawLine));
  box.role = "tooltip";
  shownFor = name;
  name.toggleAttribute("data-pointed", true);
  placeTooltip();
}

export function hideTooltip(): void {
  box?.removeAttribute("role");
  box?.replaceChildren();
  shownFor?.removeAttribute("data-pointed");
  shownFor = undefined;
}

/** Above the name, since messages stand below it, unless there is too little room. */
export function placeTooltip(): void {
  if (!box || !shownFor) return;
  const name = shownFor.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  if (name.width === 0 || name.bottom < 0 || name.top > clientHeight) return hideTooltip();
  Object.assign(box.style, { left: "0", maxHeight: "" });
  const { width, height } = box.getBoundingClientRect();
  const [above, below] = [name.top - GAP - MARGIN, clientHeight - name.bottom - GAP - MARGIN];
  const isAbove = height <= above || above > below;
  const shown = Math.min(height, isAbove ? above : below);
  Object.assign(box.style, {
    left: `${Math.max(MARGIN, Math.min(name.left - MARGIN, clientWidth - width - MARGIN))}px`,
    top: `${isAbove ? name.top - GAP - shown : name.bottom + GAP}px`,
    maxHeight: `${Math.ceil(shown)}px`,
    // A box of one line lets the pointer through, so that a name can be followed from line to line.
    pointerEvents: height < 2.5 * name.height ? "none" : "",
  });
}
