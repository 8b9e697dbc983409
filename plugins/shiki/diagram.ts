/** Draws the inheritance among some classes as SVG: one drawing for each family, with bases above their subclasses. */
import type { Element } from "hast";
import { h, s } from "hastscript";

export interface DiagramClass {
  readonly name: string;
  readonly members: readonly string[];
  readonly href: string | undefined;
  readonly parents: DiagramClass[];
}

// In pixels. The text is monospaced, so its width is known without measuring.
const CHARACTER = 7.8;
const LINE = 17;
const PADDING = 9;
const GAP = { x: 14, y: 34 };
const ARROW = 6;
const MOST_MEMBERS = 4;

function familiesOf(classes: readonly DiagramClass[]): DiagramClass[][] {
  let families: DiagramClass[][] = classes.map((each) => [each]);
  for (const each of classes) {
    const isKin = (family: DiagramClass[]): boolean => [each, ...each.parents].some((one) => family.includes(one));
    const first = families.findIndex(isKin);
    families = families.flatMap((family, index) =>
      index === first ? [families.filter(isKin).flat()] : isKin(family) ? [] : [family],
    );
  }
  return families.map((family) => classes.filter((each) => family.includes(each)));
}

function depthOf({ parents }: DiagramClass): number {
  return Math.max(-1, ...parents.map(depthOf)) + 1;
}

function linesOf({ name, members }: DiagramClass): string[] {
  return [name, ...(members.length > MOST_MEMBERS ? [...members.slice(0, MOST_MEMBERS - 1), "…"] : members)];
}

function heightOf(each: DiagramClass): number {
  return linesOf(each).length * LINE + 2 * PADDING - 4;
}

/** The middle of each box's top edge. A box stands below its parents where there is room, and else to the right. */
function place(family: readonly DiagramClass[], width: number): Map<DiagramClass, { x: number; y: number }> {
  const places = new Map<DiagramClass, { x: number; y: number }>();
  const wanted = ({ parents }: DiagramClass): number =>
    parents.reduce((sum, parent) => sum + (places.get(parent)?.x ?? 0), 0) / (parents.length || 1);
  let y = 1;
  for (let depth = 0; places.size < family.length; depth++) {
    const row = family.filter((each) => depthOf(each) === depth).sort((a, b) => wanted(a) - wanted(b));
    const xs: number[] = [];
    for (const each of row) xs.push(Math.max(wanted(each), (xs.at(-1) ?? -Infinity) + width + GAP.x));
    const drift = depth === 0 ? 0 : row.reduce((sum, each, index) => sum + xs[index] - wanted(each), 0) / row.length;
    row.forEach((each, index) => places.set(each, { x: Math.round(xs[index] - drift), y }));
    y += Math.max(...row.map(heightOf)) + GAP.y;
  }
  return places;
}

function drawFamily(family: readonly DiagramClass[]): Element {
  const width =
    2 * Math.ceil((Math.max(...family.flatMap(linesOf).map(({ length }) => length)) * CHARACTER) / 2 + PADDING);
  const places = place(family, width);
  const arrows = [...places].flatMap(([each, from]) =>
    [...places]
      .filter(([parent]) => each.parents.includes(parent))
      .flatMap(([parent, to]) => {
        // Each arrow meets its base at a point of its own, on the side that it comes from.
        const [x, y] = [
          Math.round(to.x + Math.max(-1, Math.min(1, (from.x - to.x) / width / 2)) * (width / 2 - PADDING)),
          to.y + heightOf(parent),
        ];
        const middle = (from.y + y + ARROW) / 2;
        return [
          s("path", { d: `M${from.x} ${from.y}C${from.x} ${middle} ${x} ${middle} ${x} ${y + ARROW}` }),
          s("path", { d: `M${x} ${y}l4 ${ARROW}h-8z` }),
        ];
      }),
  );
  const boxes = [...places].map(([each, { x, y }]) =>
    s(each.href ? "a" : "g", { href: each.href }, [
      s("rect", { x: x - width / 2, y, width, height: heightOf(each), rx: 5 }),
      ...linesOf(each).map((text, index) => s("text", { x, y: y + PADDING + 11 + index * LINE }, text)),
    ]),
  );
  const xs = [...places.values()].map(({ x }) => x);
  const left = Math.min(...xs) - width / 2 - 1;
  const size = {
    width: Math.max(...xs) + width / 2 + 1 - left,
    height: Math.max(...[...places].map(([each, { y }]) => y + heightOf(each))) + 1,
  };
  const ariaLabel = family
    .map(({ name, parents }) =>
      parents.length > 0 ? `${name} extends ${parents.map((each) => each.name).join(" and ")}` : name,
    )
    .join(". ");
  return s("svg", { ...size, viewBox: `${left} 0 ${size.width} ${size.height}`, role: "group", ariaLabel }, [
    ...arrows,
    ...boxes,
  ]);
}

export function drawDiagram(classes: readonly DiagramClass[]): Element {
  return h("figure.typeproof.typeproof-diagram", familiesOf(classes).map(drawFamily));
}
