/**
 * Writes the plain parts of an HTML tree, several times as fast as rehype's stringifier, which took a ninth of a build.
 * Anything unusual goes to that stringifier, and a property test holds the two to the same text.
 */
import type { Element, ElementContent } from "hast";
import { toHtml } from "./render.ts";

const TAGS_WITH_CONTENT =
  `a b blockquote body code dd del div dl dt em h1 h2 h3 h4 h5 h6 head html i kbd li main nav ol p
  pre span strong sub sup table tbody td th thead title tr u ul`.split(/\s+/);
const EMPTY_TAGS = ["br", "img", "link", "meta"];

/** The elements whose content needs no special care. */
const TAGS = new Map<string, { start: string; end: string }>([
  ...TAGS_WITH_CONTENT.map((name) => [name, { start: `<${name}`, end: `</${name}>` }] as const),
  ...EMPTY_TAGS.map((name) => [name, { start: `<${name}`, end: "" }] as const),
]);

/** The properties that are text or a number. */
const PLAIN_PROPERTIES =
  `alt ariaCurrent ariaLabel ariaLevel charSet className colSpan content href id lang name rel src
  tabIndex title type`.split(/\s+/);

const ATTRIBUTE_STARTS = new Map(
  PLAIN_PROPERTIES.map((name) => {
    const attribute = name === "className" ? "class" : name.replace(/^aria/, "aria-").toLowerCase();
    return [name, ` ${attribute}="`];
  }),
);

const PLAIN_COMMENT = /^[^<>]*$/;
const SPECIAL_IN_TEXT = /[&<]/;
const SPECIAL_IN_VALUE = /[\0"&'`]/;

/** The nodes must be the content of an ordinary HTML element: not of a `script`, a `style` or an `svg`. */
export function quickHtml(nodes: readonly ElementContent[]): string {
  const parts: string[] = [];
  addNodes(nodes, parts);
  return parts.join("");
}

function addNodes(nodes: readonly ElementContent[], parts: string[]): void {
  for (const node of nodes) {
    if (node.type === "text") parts.push(SPECIAL_IN_TEXT.test(node.value) ? escaped(node.value) : node.value);
    else if (node.type === "element") addElement(node, parts);
    else if (node.type === "comment" && PLAIN_COMMENT.test(node.value)) parts.push("<!--", node.value, "-->");
    else parts.push(node.type === "raw" ? node.value : toHtml(node));
  }
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

function addElement(element: Element, parts: string[]): void {
  const { tagName, properties, children } = element;
  const tags = TAGS.get(tagName);
  if (!tags || (tags.end === "" && children.length > 0)) {
    parts.push(toHtml(element));
    return;
  }
  const before = parts.length;
  parts.push(tags.start);
  if (!addAttributes(properties, parts)) {
    parts.length = before;
    parts.push(toHtml({ ...element, children: [] }).slice(0, -tags.end.length - 1));
  }
  parts.push(">");
  addNodes(children, parts);
  parts.push(tags.end);
}

/** Tells whether they were all plain. */
function addAttributes(properties: Element["properties"], parts: string[]): boolean {
  for (const name in properties) {
    const value = properties[name];
    if (value === undefined) continue;
    const start = ATTRIBUTE_STARTS.get(name);
    const text = typeof value === "string" ? value : plainValue(value);
    if (start === undefined || text === undefined || SPECIAL_IN_VALUE.test(text)) return false;
    parts.push(start, text, '"');
  }
  return true;
}

function plainValue(value: unknown): string | undefined {
  if (Array.isArray(value)) return (value.length === 1 ? `${value[0]}` : value.join(" ")).trim();
  return Number.isFinite(value) ? `${value}` : undefined;
}
