import type { ElementContent, RootContent as HastContent, Nodes as HastNodes } from "hast";
import { toHtml as serialize } from "hast-util-to-html";
import type { Nodes, Parents, Root, RootContent } from "mdast";
import { toHast as convert, defaultHandlers, type Handlers } from "mdast-util-to-hast";
import { addContent, flattened } from "../content.ts";
import { withLinks } from "../links.ts";
import { definitionsIn } from "../tree.ts";
import { ENGLISH, type Words } from "../words.ts";
import { blockHandlers, footnoteList } from "./blocks.ts";
import type { RenderContext, TextStyle } from "./context.ts";
import { onLines, text } from "./elements.ts";
import { extensionHandlers } from "./extensions.ts";
import type { NodeHandlers, Rendered, Rendering, RenderState } from "./handler.ts";
import { inlineHandlers } from "./inline.ts";
import { tableHandlers } from "./tables.ts";

/** The handler for each type of node that qdoc or Markdown can give. */
export const markupHandlers = {
  ...defaultHandlers,
  ...inlineHandlers,
  ...blockHandlers,
  ...tableHandlers,
  ...extensionHandlers,
} as NodeHandlers;

/** `raw` nodes, from `\raw` and from HTML in Markdown, are copied as they are. */
export const HTML_SYNTAX = {
  allowDangerousHtml: true,
  upperDoctype: true,
  characterReferences: { useNamedReferences: true },
};

/** Turns markup into an HTML tree. The markup is left as it is, so it can be shown on several pages. */
export function toHast(markup: Nodes | readonly RootContent[], context: RenderContext = {}): ElementContent[] {
  const nodes = "type" in markup ? (markup.type === "root" ? markup.children : [markup]) : markup;
  return renderText(withLinks(nodes, context), context, ENGLISH, markupHandlers);
}

/** Writes an HTML tree out. */
export function toHtml(nodes: HastNodes | readonly HastContent[]): string {
  return serialize(nodes as HastNodes, { ...HTML_SYNTAX, upperDoctype: false });
}

/** Renders one comment or Markdown file, whose links are settled, and then its footnotes. */
export function renderText(
  nodes: readonly RootContent[],
  style: TextStyle,
  words: Words,
  handlers: NodeHandlers,
): ElementContent[] {
  const rendering: Rendering = { style, words, footnotes: [], trademarks: new Set() };

  // The converter starts with two jobs that are slow for thousands of texts: it searches its tree for definitions, in
  // a time that is quadratic in siblings, and it merges its handlers. So it is given a tree of only the definitions,
  // and only a handler for that root, which brings in the real handlers and nodes.
  const definitions: Root = { type: "root", children: definitionsIn(nodes) };
  const root = (state: RenderState): ElementContent[] => {
    useHandlers(state, handlers);
    return contentOf(state, nodes);
  };
  const options = {
    handlers: { root } as unknown as Handlers,
    allowDangerousHtml: true,
    clobberPrefix: "",
    footnoteLabel: words.text("footnotes"),
    footnoteBackLabel: (index: number, use: number) =>
      words.text("backToReference", { number: use > 1 ? `${index + 1}-${use}` : `${index + 1}` }),
    rendering,
  };
  const content = (convert(definitions, options) as { children: ElementContent[] }).children;
  return withFootnotes(content, rendering);
}

/** The same for a text within a page. Most have no definitions, and so need no converter of their own. */
export function renderPassage(state: RenderState, nodes: readonly RootContent[], style: TextStyle): ElementContent[] {
  const outer = state.options.rendering;
  if (definitionsIn(nodes).length > 0) return renderText(nodes, style, outer.words, state.handlers as NodeHandlers);
  const rendering: Rendering = { style, words: outer.words, footnotes: [], trademarks: new Set() };
  state.options.rendering = rendering;
  const content = contentOf(state, nodes);
  state.options.rendering = outer;
  return withFootnotes(content, rendering);
}

/**
 * Sets the handlers, and gathers what a node's children give in the library's place. The library passes all of it as the
 * arguments of one call, so a very long passage would overflow the stack.
 */
export function useHandlers(state: RenderState, handlers: NodeHandlers): void {
  const { all } = state;
  state.handlers = handlers as Handlers;
  const one = (node: RootContent, parent: Parents): Rendered =>
    node.type === "text" && !node.data ? text(node.value) : state.one(node, parent);
  state.all = (parent) => {
    // After a break the library also trims spaces. Only short runs of text have one.
    if (!("children" in parent) || parent.children.some(isBreak)) return all(parent);
    const { children } = parent;
    if (children.length === 1) return flattened<ElementContent>(one(children[0] as RootContent, parent));
    const content: ElementContent[] = [];
    for (const child of children) addContent(one(child, parent), content);
    return content;
  };
}

function contentOf(state: RenderState, nodes: readonly RootContent[]): ElementContent[] {
  const content = state.all({ type: "root", children: nodes as RootContent[] });
  // In a run of text, a line end would show as a space.
  return nodes.some(isBlock) ? onLines(content) : content;
}

function withFootnotes(content: ElementContent[], rendering: Rendering): ElementContent[] {
  return rendering.footnotes.length > 0 ? [...content, footnoteList(rendering)] : content;
}

function isBreak({ type }: RootContent): boolean {
  return type === "break";
}

function isBlock({ type }: RootContent): boolean {
  return type === "paragraph" || type === "heading" || type === "code" || type === "list";
}
