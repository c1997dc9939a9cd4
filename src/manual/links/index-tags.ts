/**
 * Splits an `.index` file into its elements. Qt's reach 25 MB, nearly all of it members and private classes, and a
 * manual may depend on twenty. qdoc writes one indented tag a line, so an element's content is skipped by searching
 * for its closing line. A file laid out in any other way is parsed as XML, and put into that form.
 */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { fileError, HelpError, type Position } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { load } from "../../base/package.ts";
import { assertSize } from "../../base/text.ts";
import { readXml, type XmlElement } from "../../project/xml-reader.ts";
import { element, formatXml } from "../../project/xml-writer.ts";

export interface Tag {
  name: string;
  line: string;
  /** The lines between it and its closing tag. */
  content: Buffer | undefined;
}

/** Fills `buffer` from a position, and tells how many bytes there were. */
type Reader = (buffer: Buffer, position: number) => number;

export const NEWLINE = 10;
const HEAD = /^<\?xml[^>]*"UTF-8"\?>\s*(?:<!DOCTYPE[^>]*>\s*)?(<INDEX [^\n]*>)\r?\n[ \t]+<namespace [^\n]*>\r?\n/i;
const WINDOW = 1 << 19;

/** The `INDEX` tag, and then the elements of its global namespace. A tag's content lasts only until the next tag. */
export function* readTags(file: string, diagnostics: Diagnostics, namedAt?: Position): Iterable<Tag> {
  let descriptor: number | undefined;
  try {
    const opened = openSync(file, "r");
    descriptor = opened;
    const { size } = fstatSync(opened);
    assertSize(file, size, LIMITS.textSize, namedAt);
    let read: Reader = (buffer, position) => readSync(opened, buffer, 0, buffer.length, position);
    if (!HEAD.test(textAt(read, 0)) || !/\n<\/INDEX>\s*$/.test(textAt(read, Math.max(0, size - 64)))) {
      const bytes = Buffer.from(formatXml(rebuilt(readXml(file, diagnostics, namedAt))));
      read = (buffer, position) => bytes.copy(buffer, 0, position);
    }
    const [head, line] = HEAD.exec(textAt(read, 0)) ?? [];
    if (!head || !line) throw new HelpError("INVALID_PROJECT", "this is not an index file", { position: { file } });
    yield { name: "INDEX", line, content: undefined };
    yield* tagsFrom(read, Buffer.byteLength(head));
  } catch (error) {
    throw fileError("read", file, error, namedAt);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function textAt(read: Reader, position: number): string {
  const buffer = Buffer.allocUnsafe(1 << 14);
  return buffer.toString("utf8", 0, read(buffer, position));
}

function rebuilt({ name, children, attributes }: XmlElement): ReturnType<typeof element> {
  const values = Object.entries(attributes).map(([key, value]) => [key, value.replace(/\s/g, " ")]);
  return element(name, children.map(rebuilt), Object.fromEntries(values));
}

/** Reading into one small buffer costs a fraction of what getting the memory for a whole file does. */
function* tagsFrom(read: Reader, start: number): Iterable<Tag> {
  let window = Buffer.allocUnsafe(WINDOW);
  for (let position = start; ; ) {
    const size = read(window, position);
    const done = yield* tagsIn(window.subarray(0, size));
    if (size < window.length) return;
    if (done === 0) window = Buffer.allocUnsafe(window.length * 4);
    position += done;
  }
}

/** The outermost elements of some lines, as far as they are whole. Returns the offset at which they end. */
export function* tagsIn(lines: Buffer | undefined): Generator<Tag, number> {
  let start = 0;
  while (lines) {
    let end = lines.indexOf(NEWLINE, start);
    if (end < 0) break;
    const line = lines.toString("utf8", start, end);
    const [, indent, name] = /^([ \t]*)<(\w+)/.exec(line) ?? [];
    if (name && (line.endsWith("/>") || line.endsWith("/>\r") || line.includes("</"))) {
      yield { name, line, content: undefined };
    } else if (name) {
      const close = lines.indexOf(`\n${indent}</${name}>`, end, "latin1");
      if (close < 0) break;
      yield { name, line, content: lines.subarray(end + 1, close + 1) };
      end = close;
    }
    start = end + 1;
  }
  return start;
}

export function attributesOf(line: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  // A quote within a value is escaped, so every other piece is a value.
  const pieces = line.split('"');
  for (let index = 1; index < pieces.length; index += 2) {
    const before = pieces[index - 1] ?? "";
    attributes[before.slice(before.lastIndexOf(" ") + 1, -1)] = decode(pieces[index] ?? "");
  }
  return attributes;
}

function decode(value: string): string {
  return value.includes("&") ? (load("entities/decode") as typeof import("entities/decode")).decodeXML(value) : value;
}
