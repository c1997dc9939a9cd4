/**
 * Splits the text of an `.index` file into its elements. qdoc writes one indented tag a line, so an element's content is
 * skipped by searching for its closing line.
 */
import { load } from "../../../base/package.ts";

export interface IndexTag {
  name: string;
  line: string;
  /** Where the lines between it and its closing tag start and end. */
  from: number;
  to: number;
}

const TAG_START = /^([ \t]*)<(\w+)/;

/** The outermost elements of some lines, as far as they are whole, and the offset at which they end. */
export function tagsIn(lines: string | Buffer): { tags: IndexTag[]; end: number } {
  const tags: IndexTag[] = [];
  let start = 0;
  for (let end = lines.indexOf("\n"); end >= 0; end = lines.indexOf("\n", start)) {
    const line = typeof lines === "string" ? lines.slice(start, end) : lines.toString("utf8", start, end);
    const opening = TAG_START.exec(line);
    if (opening) {
      const name = opening[2] as string;
      const close = isClosed(line) ? end : lines.indexOf(`\n${opening[1]}</${name}>`, end);
      if (close < 0) break;
      tags.push({ name, line, from: end + 1, to: close + 1 });
      end = close;
    }
    start = end + 1;
  }
  return { tags, end: start };
}

function isClosed(line: string): boolean {
  return line.endsWith("/>") || line.endsWith("/>\r") || line.includes("<", line.indexOf("<") + 1);
}

export function isPublic({ line }: IndexTag): boolean {
  return !/ status="(internal|ignored)"| access="private"| seen="false"/.test(line);
}

export function attributesOf(line: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  // A quote within a value is escaped, so the quotes come in pairs.
  for (let open = line.indexOf('"'); open >= 0; ) {
    const close = line.indexOf('"', open + 1);
    if (close < 0) break;
    attributes[line.slice(line.lastIndexOf(" ", open) + 1, open - 1)] = decoded(line.slice(open + 1, close));
    open = line.indexOf('"', close + 1);
  }
  return attributes;
}

export function decoded(value: string): string {
  return value.includes("&") ? (load("entities/decode") as typeof import("entities/decode")).decodeXML(value) : value;
}
