import type { Element } from "xast";
import type * as XmlBuilder from "xmlbuilder2";
import { load } from "../base/package.ts";

type XmlNode = ReturnType<typeof XmlBuilder.create>["node"];
type XmlDocument = NonNullable<XmlNode["ownerDocument"]>;

/** XML has no way to write these: control characters other than tab and the line ends, and broken Unicode. */
const UNWRITABLE = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The text of a project file with this root element. */
export function formatProjectXml(root: Element): string {
  const { create } = load<typeof XmlBuilder>("xmlbuilder2");
  const builder = create({ version: "1.0", encoding: "UTF-8" });
  // Going by the builder's document takes half the time of its `ele` and `att`.
  const document = builder.node as XmlDocument;
  document.appendChild(nodeOf(root, document));
  return `${builder.end({ prettyPrint: true })}\n`;
}

function nodeOf({ name, attributes, children }: Element, document: XmlDocument): XmlNode {
  const node = document.createElementNS(null, name);
  for (const [attribute, value] of Object.entries(attributes)) {
    if (typeof value === "string") node.setAttribute(attribute, protect(value));
  }
  for (const child of children) {
    if (child.type === "element") node.appendChild(nodeOf(child, document));
    else if (child.type === "text") node.appendChild(document.createTextNode(protect(child.value)));
  }
  return node;
}

/** xmlbuilder2 takes `&name;` for an entity and writes it unchanged, so we escape every ampersand ourselves. */
function protect(text: string): string {
  return text.replace(UNWRITABLE, "").replaceAll("&", "&amp;");
}
