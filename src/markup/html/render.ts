import type { ElementContent, RootContent as HastContent, Nodes as HastNodes } from "hast";
import { toHtml as serialize } from "hast-util-to-html";
import type { Nodes, RootContent } from "mdast";
import { toHast as convert, type Handlers } from "mdast-util-to-hast";
import { blockHandlers, footnoteList } from "./blocks.ts";
import type { RenderContext } from "./context.ts";
import type { Rendering } from "./handler.ts";
import { inlineHandlers } from "./inline.ts";
import { tableHandlers } from "./tables.ts";

const HANDLERS = { ...inlineHandlers, ...blockHandlers, ...tableHandlers } as Handlers;

/** Turns markup into an HTML tree. The markup is left as it is, so it can be shown on several pages. */
export function toHast(nodes: Nodes | readonly RootContent[], context: RenderContext = {}): ElementContent[] {
  const rendering: Rendering = { context, footnotes: [], trademarks: new Set(), inLink: false };
  const options = { handlers: HANDLERS, allowDangerousHtml: true, clobberPrefix: "", rendering };
  const tree: Nodes = "type" in nodes ? nodes : { type: "root", children: [...nodes] };
  const result = convert(tree, options);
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
