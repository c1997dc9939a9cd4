import type { Element, ElementContent } from "hast";
import type { Code, Heading, List, ListItem, Parents } from "mdast";
import type { Admonition, Brief, Division, SeeAlso } from "../nodes.ts";
import { element, onLines, propertiesFrom, text } from "./elements.ts";
import type { NodeHandlers, Rendering, RenderState } from "./handler.ts";
import { highlight } from "./highlight.ts";

const isParagraph = (node: ElementContent | undefined): node is Element =>
  node?.type === "element" && node.tagName === "p" && node.properties.className === undefined;

/** The blocks of an item or cell. The first paragraph needs no element of its own, and would only add a margin. */
export function tightContent(state: RenderState, node: Parents): ElementContent[] {
  const blocks = state.all(node);
  const first = blocks.findIndex((block) => block.type !== "element" || block.tagName !== "a");
  const paragraph = blocks[first];
  if (!isParagraph(paragraph)) return onLines(blocks);
  return [
    ...blocks.slice(0, first),
    ...paragraph.children,
    ...blocks.slice(first + 1).flatMap((block) => [text("\n"), block]),
  ];
}

function heading(state: RenderState, node: Heading): Element {
  const level = Math.min(Math.max(node.depth + (state.options.rendering.context.headingOffset ?? 0), 1), 6);
  return element(`h${level}`, { id: node.id }, state.all(node));
}

function code(state: RenderState, { value, lang, bad }: Code): Element {
  const language = lang?.replace(/[^\w+#-].*/, "") || "text";
  // Style sheets written for qdoc know only these classes.
  const className = bad ? ["cpp", "plain"] : [language === "qml" ? "qml" : "cpp", `language-${language}`];
  const content = bad ? [text(value)] : highlight(value, language, state.options.rendering.context);
  return element("pre", { className }, content);
}

function list(state: RenderState, node: List): Element {
  const loose = node.spread || node.children.some((item) => item.spread);
  const items = node.children.map((item) => listItem(state, item, loose));
  const start = node.start === 1 ? undefined : (node.start ?? undefined);
  const properties = node.ordered ? { className: node.numbering && [node.numbering], type: node.numbering, start } : {};
  return element(node.ordered ? "ol" : "ul", properties, onLines(items));
}

function listItem(state: RenderState, node: ListItem, loose: boolean): Element {
  const content = loose ? onLines(state.all(node)) : tightContent(state, node);
  if (typeof node.checked !== "boolean") return element("li", {}, content);
  // QTextBrowser shows no form controls.
  (isParagraph(content[0]) ? content[0].children : content).unshift(text(node.checked ? "☑ " : "☐ "));
  return element("li", { className: ["task"] }, content);
}

function admonition(state: RenderState, node: Admonition): Element {
  const blocks = state.all(node);
  const label = element("b", {}, [text(`${node.kind.charAt(0).toUpperCase()}${node.kind.slice(1)}: `)]);
  if (isParagraph(blocks[0])) blocks[0].children.unshift(label);
  else blocks.unshift(element("p", {}, [label]));
  return element("div", { className: ["admonition", node.kind] }, onLines(blocks));
}

function brief(state: RenderState, node: Brief): Element | undefined {
  const style = state.options.rendering.context.brief ?? "paragraph";
  if (style === "omit") return undefined;
  const content = state.all(node);
  const [first] = content;
  if (style !== "paragraph" && first?.type === "text" && /^(the|an?|whether|which)( |$)/i.test(first.value)) {
    first.value = `This ${style} holds ${first.value.charAt(0).toLowerCase()}${first.value.slice(1)}`;
  }
  return element("p", {}, content);
}

function division(state: RenderState, node: Division): Element {
  // Pages use the class "sidebar" for their table of contents.
  const className = [node.kind === "legalese" ? "LegaleseLeft" : "aside"];
  return element(
    "div",
    node.kind === "div" ? propertiesFrom(node.attributes) : { className },
    onLines(state.all(node)),
  );
}

function seeAlso(state: RenderState, { children }: SeeAlso): Element | undefined {
  if (children.length === 0) return undefined;
  const last = children.length - 1;
  const after = (index: number): string => {
    if (index === last) return ".";
    if (index < last - 1) return ", ";
    return last === 1 ? " and " : ", and ";
  };
  const links = children.flatMap((link, index) => [state.one(link, undefined) ?? [], text(after(index))].flat());
  return element("p", { className: ["see-also"] }, [element("b", {}, [text("See also ")]), ...links]);
}

export function footnoteList({ footnotes }: Rendering): Element {
  const items = footnotes.map(({ id, content }) => element("li", { id }, content));
  return element("div", { className: ["footnotes"] }, [element("ol", {}, onLines(items))]);
}

export const blockHandlers: NodeHandlers = {
  heading,
  code,
  list,
  admonition,
  brief,
  division,
  seeAlso,
  caption: (state, node) => element("p", { className: ["figCaption"] }, state.all(node)),
  details: (state, node) =>
    element("details", {}, onLines([element("summary", {}, [text(node.summary || "Details")]), ...state.all(node)])),
  generatedList: (state, node) => state.options.rendering.context.generatedList?.(node),
};
