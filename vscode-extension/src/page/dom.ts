/** Builds elements. A string always becomes a text node, so that nothing of the user's is read as markup. */

const SVG = "http://www.w3.org/2000/svg";

type Attributes = Record<string, string>;
type Child = Node | string;

function filled<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS(SVG, tag), attributes, children);
}

export function button(label: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

const ICONS = {
  fold: "M3.5 10 8 5.5l4.5 4.5",
  first: "M4 3.5v9M12 3.5 7.5 8l4.5 4.5",
  back: "M10 3.5 5.5 8l4.5 4.5",
  forward: "M6 3.5 10.5 8 6 12.5",
  last: "M12 3.5v9M4 3.5 8.5 8 4 12.5",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  export: "M8 2v8M4.5 6.5 8 10l3.5-3.5M2.5 11v2.5h11V11",
  log: "M3.5 1.5h6l3 3v10h-9zM6 6.5h4M6 9h4M6 11.5h4",
  tick: "M3 8.5 6.5 12 13 4.5",
  cross: "M4 4l8 8M12 4l-8 8",
  state: "M8 1.8a6.2 6.2 0 1 0 .01 0M8 5.3v5.4M5.3 8h5.4",
  arrow: "M2 12C3 7 7 4.5 13.5 5M11 2.2 13.8 5 11 7.8",
  start: "M11 4a4 4 0 1 0 .01 0M1 8h5.5M4.3 5.8 6.5 8l-2.2 2.2",
  accepting: "M8 1.8a6.2 6.2 0 1 0 .01 0M8 4.5a3.5 3.5 0 1 0 .01 0",
  pencil: "M2.5 13.5l.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8zM9.3 4.2l2.5 2.5",
  bin: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  undo: "M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9",
  tidy: "M4 2a2 2 0 1 0 .01 0M12 2a2 2 0 1 0 .01 0M4 10a2 2 0 1 0 .01 0M12 10a2 2 0 1 0 .01 0M6 4h4M6 12h4M12 6v4",
};

export type Icon = keyof typeof ICONS;

export function iconButton(icon: Icon, label: string, onClick: () => void, keys?: string): HTMLButtonElement {
  const picture = svg(
    "svg",
    { viewBox: "0 0 16 16", "aria-hidden": "true" },
    svg("path", { d: ICONS[icon] }),
  );
  return button(picture, onClick, {
    class: "icon",
    "aria-label": label,
    title: keys ? `${label} (${keys})` : label,
  });
}

/** Gives the class to exactly those states, edges and rows that have one of the ids. */
export function mark(className: string, ids: readonly string[]): void {
  for (const element of document.querySelectorAll(`.${className}`)) element.classList.remove(className);
  for (const id of ids) document.getElementById(id)?.classList.add(className);
}
