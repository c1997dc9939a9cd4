/**
 * A quick way through the XML that generators write. In a run of half a second, a parser in JavaScript is slow until it
 * has been optimized, and regular expressions are not. It gives up at anything unusual or wrong, and leaves that to saxes.
 */
import type { LineMap } from "../base/diagnostics.ts";
import { type XmlElement, XmlTree } from "./xml-tree.ts";

const UNUSUAL_TEXT = /[^\t\n -\ud7ff\ue000-\ufffd]|]]>/;
/** Any but XML's five, and small numbers that are sure to be allowed. */
const UNUSUAL_ENTITY = /&(?!(?:amp|lt|gt|quot|apos|#3[2-9]|#[4-9]\d{1,3}|#x[2-9][\dA-Fa-f]{1,3});)/;
const DECLARATION = /^<\?xml version=(["'])1\.0\1(?: encoding=(["'])[A-Za-z][\w.-]*\2)? ?\?>/;
/** Text, then a comment, an end tag or the name of a start tag. */
const MARKUP = /([^<]*)<(?:!--.*?--(>?)|\/([A-Za-z]\w*)>|([A-Za-z]\w*))/sy;
/** An attribute, or the end of the start tag. */
const IN_TAG = /[ \t\n]+([A-Za-z]\w*)="([^"<\t\n]*)"|[ \t\n]*(\/?)>/y;
const BLANK = /^[ \t\n]*$/;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function readPlainXml(source: string, lines: LineMap): XmlElement | undefined {
  if (UNUSUAL_TEXT.test(source) || UNUSUAL_ENTITY.test(source)) return undefined;
  const tree = new XmlTree(lines);
  let offset = DECLARATION.exec(source)?.[0].length ?? 0;
  for (let match = matchAt(MARKUP, source, offset); match; match = matchAt(MARKUP, source, offset)) {
    const text = match[1] as string;
    const endName = match[3];
    const startName = match[4];
    const tagOffset = offset + text.length;
    offset = MARKUP.lastIndex;
    if (tree.innermost) tree.addText(unescaped(text));
    else if (!BLANK.test(text) || (startName && tree.root)) return undefined;

    if (startName) {
      const attributes: Record<string, string> = {};
      let part = matchAt(IN_TAG, source, offset);
      for (; part?.[1]; part = IN_TAG.exec(source)) {
        if (part[1] in attributes) return undefined;
        attributes[part[1]] = unescaped(part[2] as string);
      }
      if (!part) return undefined;
      offset = IN_TAG.lastIndex;
      tree.open(startName, attributes, tagOffset);
      if (part[3]) tree.close();
    } else if (endName) {
      if (endName !== tree.innermost?.name) return undefined;
      tree.close();
    } else if (!match[2]) {
      return undefined;
    }
  }
  return !tree.innermost && BLANK.test(source.slice(offset)) ? tree.root : undefined;
}

function matchAt(pattern: RegExp, source: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(source);
}

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(.*?);/g,
    (_, name: string) => ENTITIES[name] ?? String.fromCharCode(Number(`0${name.slice(1)}`)),
  );
}
