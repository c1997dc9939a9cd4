import { load } from "../base/package.ts";
import { asBuffer, decodeMarkup, decodeText } from "../base/text.ts";

/** Types that the general table lacks, but that manuals hold. */
const SOURCE_FILE = /\.(c|cc|cpp|cxx|h|hpp|qml|pro|pri|cmake|py|sh|qdoc|qdocconf|ui|qrc|ts)$/i;

export function mimeTypeOf(name: string): string {
  if (SOURCE_FILE.test(name)) return "text/plain";
  if (/\.ico$/i.test(name)) return "image/x-icon";
  return (load("mrmime") as typeof import("mrmime")).lookup(name) ?? "application/octet-stream";
}

/** Decodes a file by what its kind of file can say about its own encoding. */
export function textOf(name: string, data: Uint8Array): string {
  const type = mimeTypeOf(name);
  if (/html|xml/.test(type)) return decodeMarkup(data).text;
  const rule = type === "text/css" ? /^@charset "([^"]+)"/.exec(asBuffer(data).toString("latin1", 0, 64)) : undefined;
  return decodeText(data, rule?.[1]).text;
}
