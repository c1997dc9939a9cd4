import type { ElementContent, RootContent as HastContent, Nodes as HastNodes } from "hast";
import { toHtml as serialize } from "hast-util-to-html";
import type { Nodes, Root, RootContent } from "mdast";
import { toHast as convert, defaultHandlers, type Handlers } from "mdast-util-to-hast";
import { blockHandlers, footnoteList } from "./blocks.ts";
import type { RenderContext } from "./context.ts";
import { onLines } from "./elements.ts";
import type { Rendering, RenderState } from "./handler.ts";
import { inlineHandlers } from "./inline.ts";
import { tableHandlers } from "./tables.ts";

const HANDLERS = { ...defaultHandlers, ...inlineHandlers, ...blockHandlers, ...tableHandlers } as unknown as Handlers;
const BLOCKS = new Set(["paragraph", "heading", "code", "list"]);

/** A root whose children are only the definitions in its content. */
interface Wrapper extends Root {
  content: readonly RootContent[];
}

function root(state: RenderState, wrapper: Wrapper): ElementContent[] {
  // Given as an option, the table would be merged anew for each of a manual's thousands of briefs.
  state.handlers = HANDLERS;
  const children = [...wrapper.content];
  const content = state.all({ type: "root", children });
  // In a run of text a line end would show as a space.
  return children.some((child) => BLOCKS.has(child.type)) ? onLines(content) : content;
}

function definitionsIn(nodes: readonly RootContent[]): RootContent[] {
  return nodes.flatMap((node) => {
    if (node.type === "definition" || node.type === "footnoteDefinition") return [node];
    return "children" in node && node.type !== "paragraph" ? definitionsIn(node.children) : [];
  });
}

/** Turns markup into an HTML tree. The markup is left as it is, so it can be shown on several pages. */
export function toHast(nodes: Nodes | readonly RootContent[], context: RenderContext = {}): ElementContent[] {
  const rendering: Rendering = { context, footnotes: [], trademarks: new Set(), inLink: false };
  const options = { handlers: { root } as unknown as Handlers, allowDangerousHtml: true, clobberPrefix: "", rendering };
  const children = "type" in nodes ? (nodes.type === "root" ? nodes.children : [nodes]) : nodes;
  // The converter searches its tree for definitions in a time that is quadratic in siblings, so it is shown only those.
  const wrapper: Wrapper = { type: "root", children: definitionsIn(children), content: children };
  const result = convert(wrapper, options);
  const content = (result.type === "root" ? result.children : [result]) as ElementContent[];
  return rendering.footnotes.length > 0 ? [...content, footnoteList(rendering)] : content;
}

/** Writes an HTML tree out. Its `raw` nodes, from `\raw` and from HTML in Markdown, are copied as they are. */
export function toHtml(nodes: HastNodes | readonly HastContent[]): string {
  return serialize(nodes as HastNodes, {
    allowDangerousHtml: true,
    characterReferences: { useNamedReferences: true },
  });
}
