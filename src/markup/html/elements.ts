import type { Element, ElementContent, Properties, Text } from "hast";

export function element(tagName: string, properties: Properties, children: ElementContent[] = []): Element {
  return { type: "element", tagName, properties, children };
}

export function text(value: string): Text {
  return { type: "text", value };
}

/** Puts each block on a line of its own, for those who read the HTML. */
export function onLines(blocks: ElementContent[]): ElementContent[] {
  return blocks.flatMap((block, index) => (index === 0 ? [block] : [text("\n"), block]));
}

/** Reads `class="a" id=b`, as `\div`, `\span` and table cells give it. In Qt 4, words alone were a class. */
export function propertiesFrom(attributes = ""): Properties {
  if (!attributes.includes("=")) return attributes === "" ? {} : { class: attributes };
  const pairs = attributes.matchAll(/(?<![\w:-])([a-z][\w:-]*)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/gi);
  return Object.fromEntries(Array.from(pairs, ([, name = "", ...values]) => [name.toLowerCase(), values.join("")]));
}
