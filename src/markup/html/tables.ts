import type { Element, ElementContent, Properties } from "hast";
import type { Table } from "mdast";
import type { Grid, GridRow, ValueList } from "../nodes.ts";
import { tightContent } from "./blocks.ts";
import { element, onLines, propertiesFrom, text } from "./elements.ts";
import type { NodeHandlers, RenderState } from "./handler.ts";

/** The `div` lets a wide table scroll on a narrow screen. */
function framed(properties: Properties, head: Element[], body: Element[]): Element {
  const parts = [element("thead", {}, onLines(head)), element("tbody", {}, onLines(body))];
  const table = element("table", properties, onLines(parts.filter((part) => part.children.length > 0)));
  return element("div", { className: ["table"] }, [table]);
}

/** Rows are striped by class, since QTextBrowser has no `:nth-child`. */
const rowProperties = (header: boolean, index: number): Properties =>
  header ? { className: ["qt-style"] } : { vAlign: "top", className: [index % 2 === 0 ? "odd" : "even"] };

function gridRow(state: RenderState, row: GridRow, index: number): Element {
  const cells = row.children.map((cell) => {
    const spans = {
      colSpan: cell.columns > 1 ? cell.columns : undefined,
      rowSpan: cell.rows > 1 ? cell.rows : undefined,
    };
    return element(
      row.header ? "th" : "td",
      { ...spans, ...propertiesFrom(cell.attributes) },
      tightContent(state, cell),
    );
  });
  return element("tr", row.attributes ? propertiesFrom(row.attributes) : rowProperties(row.header, index), cells);
}

function grid(state: RenderState, { children, style, width }: Grid): Element {
  const firstRow = children.findIndex((row) => !row.header);
  const headers = firstRow < 0 ? children.length : firstRow;
  const rows = children.map((row, index) => gridRow(state, row, index - headers));
  const className = [style === "borderless" ? style : "generic"];
  return framed({ className, width }, rows.slice(0, headers), rows.slice(headers));
}

function table(state: RenderState, { children, align }: Table): Element {
  const columns = align ?? children[0]?.children.map(() => undefined) ?? [];
  const rows = children.map((row, index) => {
    const cells = columns.map((side, column) => {
      const cell = row.children[column];
      return element(index === 0 ? "th" : "td", { align: side ?? undefined }, cell ? state.all(cell) : []);
    });
    return element("tr", rowProperties(index === 0, index - 1), cells);
  });
  return framed({ className: ["generic"] }, rows.slice(0, 1), rows.slice(1));
}

function valueList(state: RenderState, { children }: ValueList): Element {
  const { context } = state.options.rendering;
  const described = children.some((value) => value.children.length > 0);
  const heading = (name: string, className: string): Element => element("th", { className: [className] }, [text(name)]);
  const cell = (content: ElementContent[], ...more: string[]): Element =>
    element("td", { className: ["topAlign", ...more] }, content);
  const code = (value: string): ElementContent[] => [element("code", {}, [text(value)])];

  const head = [heading("Constant", "tblConst")];
  if (context.enumValue) head.push(heading("Value", "tblval"));
  if (described) head.push(heading("Description", "tbldscr"));
  const rows = children.map((value) => {
    const known = context.enumValue?.(value.name);
    const since = value.since ? ` (since ${/^\d/.test(value.since) ? "Qt " : ""}${value.since})` : "";
    const cells = [cell(code((known?.name ?? value.name) + since))];
    if (known) cells.push(cell(code(known.value), "tblval"));
    if (described) cells.push(cell(tightContent(state, value)));
    return element("tr", {}, cells);
  });
  // A list of bare names needs no heading.
  const headRows = head.length > 1 ? [element("tr", { className: ["qt-style"] }, head)] : [];
  return framed({ className: ["valuelist"] }, headRows, rows);
}

export const tableHandlers: NodeHandlers = { grid, table, valueList };
