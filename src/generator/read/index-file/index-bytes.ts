/** Reads parts of an `.index` file. Qt's reach 25 MB, and a manual may depend on twenty, so none is kept in memory. */
import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Diagnostics } from "../../../base/diagnostics.ts";
import { fileError } from "../../../base/errors.ts";
import { readXml } from "../../../project/xml-reader.ts";
import type { XmlElement } from "../../../project/xml-tree.ts";
import { formatXml, xmlElement } from "../../../project/xml-writer.ts";

/** Fills `buffer` from a position, and tells how many bytes there were. */
export type ByteReader = (buffer: Buffer, position: number) => number;

const HEAD = /^<\?xml[^>]*"UTF-8"\?>\s*(?:<!DOCTYPE[^>]*>\s*)?(<INDEX [^\n]*>)\r?\n[ \t]+<namespace [^\n]*>\r?\n/i;
const LONGEST_HEAD = 1 << 14;
const TAIL_SIZE = 64;

/** The file as qdoc would lay it out. One that is laid out in any other way is parsed as XML, and put into that form. */
export function plainBytes(file: string, diagnostics: Diagnostics): ByteReader {
  if (isPlain(file)) return fileBytes(file);
  const bytes = Buffer.from(formatXml(rebuilt(readXml(file, diagnostics))));
  return (buffer, position) => bytes.copy(buffer, 0, position);
}

export function isPlain(file: string): boolean {
  const read = fileBytes(file);
  if (!headOf(read)) return false;
  return /\n<\/INDEX>\s*$/.test(textAt(read, Math.max(0, statSync(file).size - TAIL_SIZE), TAIL_SIZE));
}

/** The `INDEX` tag, and where the content of the global namespace starts. */
export function headOf(read: ByteReader): { line: string; end: number } | undefined {
  const [head, line] = HEAD.exec(textAt(read, 0, LONGEST_HEAD)) ?? [];
  return head && line ? { line, end: Buffer.byteLength(head) } : undefined;
}

export function fileBytes(file: string): ByteReader {
  return (buffer, position) => {
    try {
      const descriptor = openSync(file, "r");
      try {
        return readSync(descriptor, buffer, 0, buffer.length, position);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      throw fileError("read", file, error);
    }
  };
}

const scratch = Buffer.allocUnsafeSlow(1 << 18);

export function textAt(read: ByteReader, position: number, length: number): string {
  if (length === 0) return "";
  const buffer = length <= scratch.length ? scratch.subarray(0, length) : Buffer.allocUnsafeSlow(length);
  return buffer.toString("utf8", 0, read(buffer, position));
}

function rebuilt({ name, children, attributes }: XmlElement): ReturnType<typeof xmlElement> {
  const values = Object.entries(attributes).map(([key, value]) => [key, value.replace(/\s/g, " ")]);
  return xmlElement(name, children.map(rebuilt), Object.fromEntries(values));
}
