import type * as Saxes from "saxes";
import { type Diagnostics, LineMap } from "../base/diagnostics.ts";
import { HelpError, type Position } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { load } from "../base/package.ts";
import { declaredEncoding, readText } from "../base/text.ts";
import { defineEntities } from "./xml-entities.ts";
import { explainXmlError } from "./xml-errors.ts";

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  /** Its own text, without the white space around it. */
  text: string;
  position: Position;
}

/** Reads an XML file into a tree. External entities are never loaded. */
export function readXml(file: string, diagnostics: Diagnostics, namedAt?: Position): XmlElement {
  const source = readText(file, { encoding: declaredEncoding, diagnostics, namedAt });
  // XML allows nothing before its declaration, but templates leave blank lines there, and old editors an end mark.
  const start = source.length - source.trimStart().length;
  const end = source.endsWith("\x1a") ? -1 : undefined;
  const lines = new LineMap(file, source);
  const { SaxesParser }: typeof Saxes = load("saxes");
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const offset = (): number => start + parser.position;
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let lastClosed: XmlElement | undefined;

  parser.on("doctype", (doctype) => defineEntities(doctype, parser.ENTITIES, () => lines.position(offset() - 1)));
  parser.on("opentag", ({ name, attributes }) => {
    const position = lines.position(source.lastIndexOf("<", offset() - 1));
    if (open.length >= LIMITS.depth) {
      throw new HelpError("LIMIT_EXCEEDED", `elements are nested more than ${LIMITS.depth} deep`, { position });
    }
    const element = { name, attributes, children: [], text: "", position };
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on("closetag", () => {
    lastClosed = open.pop();
    if (lastClosed) lastClosed.text = lastClosed.text.trim();
  });
  const addText = (text: string): void => {
    const element = open.at(-1);
    if (element && (element.text || text.trim())) element.text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", ({ message }) => {
    throw explainXmlError({ message, source, offset: offset(), lines, innermost: open.at(-1), lastClosed });
  });
  parser.write(source.slice(start, end)).close();
  if (!root) throw new HelpError("INVALID_XML", "the file has no XML element", { position: lines.position(0) });
  return root;
}
