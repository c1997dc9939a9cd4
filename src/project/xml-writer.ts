import type { Element, ElementContent } from "xast";

export type XmlContent = string | (Element | undefined)[];

/** Attributes and children that are `undefined` are left out. */
export function xmlElement(name: string, content: XmlContent = [], attributes: Element["attributes"] = {}): Element {
  const children: ElementContent[] =
    typeof content === "string" ? [{ type: "text", value: content }] : content.filter((child) => child !== undefined);
  return { type: "element", name, attributes, children };
}

/** An element that is written only if it has something in it. */
export function optional(name: string, content: XmlContent | undefined): Element | undefined {
  const result = content === undefined ? undefined : xmlElement(name, content);
  return result?.children.length ? result : undefined;
}

/** XML has no way to write most control characters, so they are dropped. */
const CONTROL = String.raw`\0-\x08\x0b\x0c\x0e-\x1f`;
const SPECIAL_IN_TEXT = new RegExp(`[&<${CONTROL}]`, "g");
/** A reader would turn a bare tab or line end in an attribute into a space. */
const SPECIAL_IN_VALUE = new RegExp(String.raw`[&<"\t\n\r${CONTROL}]`, "g");
const ESCAPES: Record<string, string> = {
  "&": "&#x26;",
  "<": "&#x3C;",
  '"': "&#x22;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/**
 * Writes the generator's `.index` and tag files. Projects are written by xmlbuilder2, in `project-xml.ts`. These files
 * have a line for every member and parameter, and a library took a twentieth of Qt Quick's whole build to write them.
 */
export function formatXml(root: Element): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${formatElement(root, "\n")}\n`;
}

function formatElement({ name, attributes, children }: Element, lineStart: string): string {
  let tag = name;
  for (const attribute in attributes) {
    const value = attributes[attribute];
    if (typeof value === "string") tag += ` ${attribute}="${escaped(value, SPECIAL_IN_VALUE)}"`;
  }
  const inner = `${lineStart}  `;
  let content = "";
  for (const child of children) {
    if (child.type === "element") content += inner + formatElement(child, inner);
    else if (child.type === "text") content += escaped(child.value, SPECIAL_IN_TEXT);
  }
  if (children[0]?.type === "element") content += lineStart;
  return content === "" ? `<${tag}/>` : `<${tag}>${content}</${name}>`;
}

/** Puts a space in the place of each run of line ends and other control characters. */
export function withoutControls(text: string): string {
  return /\p{Cc}/u.test(text) ? text.replace(/\p{Cc}+/gu, " ") : text;
}

function escaped(text: string, special: RegExp): string {
  // Searching is much quicker than replacing nothing.
  return text.search(special) < 0 ? text : text.replace(special, (character) => ESCAPES[character] ?? "");
}
