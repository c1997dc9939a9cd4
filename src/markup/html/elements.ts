import type { Element, ElementContent, Properties, Text } from "hast";
import { type Content, flattened } from "../content.ts";

export type HtmlContent = Content<ElementContent>;

/**
 * QTextBrowser skips what stands between these, since it takes `<!-->` for the start of a comment, whereas in HTML that
 * is a whole one. It also ignores `hidden`, so an element with that attribute is for it alone.
 */
export const BROWSERS_ONLY = { start: "<!-->", end: "<!-- -->" };

export function element(tagName: string, properties: Properties, content?: HtmlContent): Element {
  return { type: "element", tagName, properties, children: flattened<ElementContent>(content) };
}

/** HTML that is copied to the page as it is. */
export function raw(value: string): ElementContent {
  return { type: "raw", value };
}

export function text(value: string): Text {
  return { type: "text", value };
}

/** Puts each block on a line of its own, for those who read the HTML. */
export function onLines(blocks: ElementContent[]): ElementContent[] {
  const result: ElementContent[] = [];
  for (const block of blocks) {
    if (result.length > 0) result.push(text("\n"));
    result.push(block);
  }
  return result;
}

/** Reads `class="a" id=b`, as `\div`, `\span` and table cells give it. In Qt 4, words alone were a class. */
export function propertiesFrom(attributes = ""): Properties {
  if (!attributes.includes("=")) return attributes === "" ? {} : { class: attributes };
  const pairs = attributes.matchAll(/(?<![\w:-])([a-z][\w:-]*)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/gi);
  return Object.fromEntries(Array.from(pairs, ([, name = "", ...values]) => [name.toLowerCase(), values.join("")]));
}
