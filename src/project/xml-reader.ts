import type * as Saxes from "saxes";
import { type Diagnostics, LineMap } from "../base/diagnostics.ts";
import { HelpError, type Position } from "../base/errors.ts";
import { load } from "../base/package.ts";
import { declaredEncoding, readText } from "../base/text.ts";
import { readPlainXml } from "./plain-xml.ts";
import { defineEntities } from "./xml-entities.ts";
import { explainXmlError } from "./xml-errors.ts";
import { type XmlElement, XmlTree } from "./xml-tree.ts";

/** Reads an XML file into a tree. External entities are never loaded. */
export function readXml(file: string, diagnostics: Diagnostics, namedAt?: Position): XmlElement {
  const source = readText(file, { encoding: declaredEncoding, diagnostics, namedAt });
  const lines = new LineMap(file, source);
  return readPlainXml(source, lines) ?? readAnyXml(source, lines);
}

export function readAnyXml(source: string, lines: LineMap): XmlElement {
  // XML allows nothing before its declaration, but templates leave blank lines there, and old editors an end mark.
  const start = source.length - source.trimStart().length;
  const end = source.endsWith("\x1a") ? -1 : undefined;
  const { SaxesParser }: typeof Saxes = load("saxes");
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const offset = (): number => start + parser.position;
  const tree = new XmlTree(lines);

  parser.on("doctype", (doctype) => defineEntities(doctype, parser.ENTITIES, () => lines.position(offset() - 1)));
  parser.on("opentag", ({ name, attributes }) => tree.open(name, attributes, source.lastIndexOf("<", offset() - 1)));
  parser.on("closetag", () => tree.close());
  parser.on("text", (text) => tree.addText(text));
  parser.on("cdata", (text) => tree.addText(text));
  parser.on("error", ({ message }) => {
    const { innermost, lastClosed } = tree;
    throw explainXmlError({ message, source, offset: offset(), lines, innermost, lastClosed });
  });
  parser.write(source.slice(start, end)).close();
  if (!tree.root) throw new HelpError("INVALID_XML", "the file has no XML element", { position: lines.position(0) });
  return tree.root;
}
