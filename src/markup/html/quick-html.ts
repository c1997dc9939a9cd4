/**
 * Writes the plain parts of an HTML tree, several times as fast as rehype's stringifier, which took a ninth of a build.
 * Anything unusual goes to that stringifier, and a property test holds the two to the same text.
 */
import type { Element, ElementContent } from "hast";
import { toHtml } from "./render.ts";

const TAGS_WITH_CONTENT =
  `a b blockquote body code dd del div dl dt em h1 h2 h3 h4 h5 h6 i kbd li main nav ol p pre span
  strong sub sup table tbody td th thead tr u ul`.split(/\s+/);

/** The end tag of each element whose content needs no special care. */
const END_TAGS = new Map<string, string>([
  ...TAGS_WITH_CONTENT.map((name) => [name, `</${name}>`] as const),
  ["br", ""],
  ["img", ""],
]);

/** The start of the attribute for each property that is text or a number. */
const ATTRIBUTE_STARTS = new Map(
  ["alt", "ariaLabel", "className", "colSpan", "href", "id", "name", "rel", "src", "tabIndex", "title"].map((name) => [
    name,
    ` ${name === "className" ? "class" : name.replace("aria", "aria-").toLowerCase()}="`,
  ]),
);

const SPECIAL_IN_TEXT = /[&<]/;
const SPECIAL_IN_VALUE = /[\0"&'`]/;

/** The nodes must be the content of an ordinary HTML element: not of a `script`, a `style` or an `svg`. */
export function quickHtml(nodes: readonly ElementContent[]): string {
  let html = "";
  for (const node of nodes) {
    if (node.type === "text") html += SPECIAL_IN_TEXT.test(node.value) ? escaped(node.value) : node.value;
    else if (node.type === "element") html += elementHtml(node);
    else if (node.type === "raw") html += node.value;
    else html += toHtml(node);
  }
  return html;
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

function elementHtml(element: Element): string {
  const endTag = END_TAGS.get(element.tagName);
  if (endTag === undefined || (endTag === "" && element.children.length > 0)) return toHtml(element);
  const startTag = plainStartTag(element) ?? toHtml({ ...element, children: [] }).slice(0, -endTag.length || undefined);
  return startTag + quickHtml(element.children) + endTag;
}

function plainStartTag({ tagName, properties }: Element): string | undefined {
  let tag = `<${tagName}`;
  for (const name in properties) {
    const value = properties[name];
    if (value === undefined) continue;
    const start = ATTRIBUTE_STARTS.get(name);
    const text = typeof value === "string" ? value : plainValue(value);
    if (start === undefined || text === undefined || SPECIAL_IN_VALUE.test(text)) return undefined;
    tag += `${start}${text}"`;
  }
  return `${tag}>`;
}

function plainValue(value: unknown): string | undefined {
  if (Array.isArray(value)) return (value.length === 1 ? `${value[0]}` : value.join(" ")).trim();
  return Number.isFinite(value) ? `${value}` : undefined;
}
