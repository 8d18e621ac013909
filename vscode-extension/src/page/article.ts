/** Tables and working as elements. */
import type { Article, Block, Table, Text, WorkingStep } from "../shared/protocol";
import { html } from "./dom";

export function transitionTable({ header, rows, notes }: Table): HTMLElement {
  const head = html(
    "tr",
    {},
    html("td"),
    ...["state", ...header].map((cell) => html("th", { scope: "col" }, cell)),
  );
  const body = rows.map(({ id, marks, name, cells }) =>
    html(
      "tr",
      { id },
      html("td", { class: "signs" }, marks),
      html("th", { scope: "row" }, name),
      ...cells.map((cell) => html("td", {}, cell)),
    ),
  );
  const table = html("table", { class: "transitions" }, html("thead", {}, head), html("tbody", {}, ...body));
  return html("article", {}, table, ...notes.map((note) => html("p", { class: "note" }, note)));
}

export function article({ blocks }: Article): HTMLElement {
  return html("article", {}, ...blocks.map(block));
}

/** The rows, or else the blocks, that a step belongs to in the article inside `parent`. */
export function partsOf(parent: Element, { blocks, rows }: WorkingStep): Element[] {
  const found = [...(parent.querySelector("article")?.children ?? [])].slice(...blocks);
  return rows ? [...(found[0]?.querySelectorAll("tbody tr") ?? [])].slice(...rows) : found;
}

export function inline(text: Text): (Node | string)[] {
  return text.map((piece) => (piece.math ? html("code", {}, piece.text) : piece.text));
}

function block(each: Block): HTMLElement {
  switch (each.type) {
    case "heading":
      return html(each.level === 1 ? "h2" : "h3", {}, ...inline(each.text));
    case "paragraph":
    case "note":
      return html("p", { class: each.type }, ...inline(each.text));
    case "listing":
      return html("pre", {}, each.source);
    case "table": {
      const row = (cells: Text[], keys: number) =>
        html(
          "tr",
          {},
          ...cells.map((cell, column) => html(column < keys ? "th" : "td", {}, ...inline(cell))),
        );
      const body = each.rows.map((cells) => row(cells, each.keys));
      const head = html("thead", {}, row(each.header, Infinity));
      return html("div", { class: "wide" }, html("table", {}, head, html("tbody", {}, ...body)));
    }
    case "equations": {
      const rows = each.lines.map(({ left, right, reason }) => {
        const rest = html(
          "div",
          {},
          html("span", {}, ...inline(right)),
          html("span", { class: "note" }, ...inline(reason)),
        );
        return html("tr", {}, html("td", {}, ...inline(left)), html("td", {}, "="), html("td", {}, rest));
      });
      return html("table", { class: "equations" }, html("tbody", {}, ...rows));
    }
  }
}
