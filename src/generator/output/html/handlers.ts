/** The HTML of generated content. The classes are qdoc's, so that style sheets written for it apply. */

import type { Element, ElementContent } from "hast";
import { unique } from "../../../base/collections.ts";
import { flattened, joined } from "../../../markup/content.ts";
import { element, type HtmlContent } from "../../../markup/html/elements.ts";
import type { NodeHandlers, Rendered, RenderState } from "../../../markup/html/handler.ts";
import { markupHandlers, renderPassage } from "../../../markup/html/render.ts";
import { scrolling } from "../../../markup/html/tables.ts";
import type { PlacedFile } from "../../model/addresses.ts";
import type {
  BulletList,
  LetterIndex,
  ProseDescription,
  Styled,
  Tooltip,
  TopicTable,
  TypeDescription,
} from "../../model/page-nodes.ts";
import { memberHandlers } from "./members.ts";
import { classed, lines, namedAnchor, rendered } from "./parts.ts";

const STYLES: Record<Styled["style"], [tagName: string, className?: string]> = {
  bold: ["b"],
  italic: ["i"],
  code: ["code"],
  name: ["span", "name"],
  type: ["span", "type"],
};

function styledText(state: RenderState, node: Styled): Element {
  const [tagName, className] = STYLES[node.style];
  return element(tagName, className ? classed(className) : {}, state.all(node));
}

/** The comments between which Qt Creator finds a tooltip. */
function markedAsTooltip(state: RenderState, node: Tooltip): ElementContent[] {
  const comment = (value: string): HtmlContent => [{ type: "comment", value: ` ${value} ` }, "\n"];
  const names = node.keys.map((key) => key.replace(/(\[overload1\]|-prop|-brief|-description)?(\$\$\$.*)?$/s, ""));
  return flattened<ElementContent>([
    node.keys.map((key) => comment(`$$$${key}`)),
    state.all(node),
    unique(names).map((name) => comment(`@@@${name}`)),
  ]);
}

function proseDescription(state: RenderState, node: ProseDescription): ElementContent[] {
  const content = [
    node.isAnchored && namedAnchor("details"),
    "\n",
    state.all(node),
    "\n",
    rendered(state, node.appendix),
  ];
  return lines(element("div", classed("descr"), content));
}

function typeDescription(state: RenderState, node: TypeDescription): ElementContent[] {
  return lines(
    element("div", classed("descr"), lines([element("h2", { id: "details" }, node.title), state.all(node)])),
  );
}

function bulletList(state: RenderState, { items, isShort }: BulletList): Rendered {
  const children = items.map((item) => element("li", {}, rendered(state, item)));
  return isShort ? element("ul", {}, children) : lines(element("ul", {}, ["\n", lines(children)]));
}

function topicTable(state: RenderState, node: TopicTable): ElementContent[] {
  const rows = node.rows.map(({ link, brief }, index) =>
    element("tr", classed(index % 2 === 0 ? "odd" : "even", "topAlign"), [
      element("td", classed("tblName"), element("p", {}, rendered(state, link))),
      element("td", classed("tblDescr"), element("p", {}, brief)),
    ]),
  );
  return lines(scrolling(element("table", classed("annotated"), ["\n", lines(rows)])));
}

/** A line of links to the letters, and then the entries under each. */
function letterIndex(state: RenderState, { letters, hasLinks }: LetterIndex): ElementContent[] {
  const links = letters.map(({ letter }) => element("a", { href: `#${letter}` }, letter.toUpperCase()));
  const lists = letters.map(({ letter, entries }) =>
    element("dl", classed("flowList"), [
      element(
        "dt",
        { ...classed("alphaChar"), id: hasLinks ? letter : undefined },
        element("b", {}, letter.toUpperCase()),
      ),
      lines(entries.map((entry) => element("dd", {}, rendered(state, entry)))),
    ]),
  );
  if (!hasLinks) return lines(lists);
  return [element("p", classed("centerAlign", "functionIndex"), joined<ElementContent>(links, " ")), ...lines(lists)];
}

const HANDLERS: NodeHandlers = {
  ...markupHandlers,
  ...memberHandlers,
  styled: styledText,
  tooltip: markedAsTooltip,
  proseDescription,
  typeDescription,
  bulletList,
  topicTable,
  letterIndex,
  fragment: (state, node) => state.all(node),
  blocks: (state, node) => lines(state.all(node)),
  lineBreak: () => element("br", {}),
  notice: (state, node) => element("p", classed(node.kind === "status" ? "status" : "small-subtitle"), state.all(node)),
  sectionHeading: (_, { depth, id, title }) => lines(element(`h${depth}`, { id }, title)),
};

/** The handlers for one page. The files that its passages use are added to `attachments`. */
export function pageHandlers(attachments: PlacedFile[]): NodeHandlers {
  return {
    ...HANDLERS,
    passage(state, node) {
      for (const file of node.attachments) attachments.push(file);
      return renderPassage(state, node.children, node.style);
    },
  };
}
