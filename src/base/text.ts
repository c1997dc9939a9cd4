import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { type Diagnostics, LineMap } from "./diagnostics.ts";
import { fileError, HelpError, type Position } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { load } from "./package.ts";
import { noteRead } from "./reads.ts";

export interface DecodedText {
  /** Without the byte-order mark; line ends as they were. */
  text: string;
  /** The encoding that was used, in lower case. */
  encoding: string;
  byteOrderMark: boolean;
  /** The bytes were not UTF-8 and nothing named another encoding, so Windows-1252 was assumed. */
  guessed: boolean;
}

const GUESSED_ENCODING = "the file is not UTF-8, so it was read as Windows-1252";

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

// Node's own TextDecoder reads Windows-1252 as Latin-1 in some versions, which loses "–" and "€".
const iconv = (): typeof import("iconv-lite") => load("iconv-lite");

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The encoding that a label stands for, as browsers read labels (Latin-1 is Windows-1252), if it is known. */
export function encodingFor(label: string): string | undefined {
  // Qt's projects name this for each of their files, and a decoder is slow to make.
  if (/^utf-8$/i.test(label)) return "utf-8";
  try {
    const { encoding } = new TextDecoder(label);
    return encoding;
  } catch {
    return iconv().encodingExists(label) ? label.toLowerCase() : undefined;
  }
}

/** Markup is mostly ASCII, so UTF-16 without a mark shows as a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length >> 1, 64);
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair + 1] === 0 && bytes[2 * pair] !== 0) little++;
    if (bytes[2 * pair] === 0 && bytes[2 * pair + 1] !== 0) big++;
  }
  if (little > pairs / 2) return "utf-16le";
  return big > pairs / 2 ? "utf-16be" : undefined;
}

/** Text in a legacy encoding hardly ever forms UTF-8 sequences, so a few stray bytes among many do not make it one. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = asBuffer(bytes)
    .toString("utf8")
    .replace(/\p{ASCII}+/gu, "");
  return 2 * beyondAscii.replaceAll("\uFFFD", "").length >= beyondAscii.length;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding === "utf-8") return asBuffer(bytes).toString("utf8");
  // Browsers read GBK as its superset.
  const name = encoding === "gbk" ? "gb18030" : encoding;
  if (iconv().encodingExists(name)) return iconv().decode(asBuffer(bytes), name, { stripBOM: false });
  return new TextDecoder(encoding).decode(bytes);
}

/** Decodes by the byte-order mark, else the `declared` encoding, else as UTF-8, else as Windows-1252. */
export function decodeText(bytes: Uint8Array, declared?: string): DecodedText {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) {
      return { text: decodeAs(bytes.subarray(mark.length), encoding), encoding, byteOrderMark: true, guessed: false };
    }
  }
  const named = declared === undefined ? undefined : encodingFor(declared);
  // A file that says UTF-16 in single bytes was saved again in another encoding.
  const known = unmarkedUtf16(bytes) ?? (named?.startsWith("utf-") ? undefined : named);
  const encoding = known ?? (isMostlyUtf8(bytes) ? "utf-8" : "windows-1252");
  return { text: decodeAs(bytes, encoding), encoding, byteOrderMark: false, guessed: !known && encoding !== "utf-8" };
}

/** The standard asks for 1024 bytes, but browsers go on to the end of the page's head. */
const PRESCAN = { least: 1024, most: 16_384 };
const NAMES_OTHER_ENCODING = /(charset|encoding)\s*=(?!\s*["']?utf-8\b)/i;

/**
 * The encoding that a page names in a `<meta>` element or its XML declaration, as the WHATWG prescan finds it. A page
 * that names none but UTF-8 gives `undefined`, since UTF-8 is the default.
 */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = asBuffer(bytes).toString("latin1", 0, PRESCAN.most);
  // This spares nearly every build from loading the library.
  if (!NAMES_OTHER_ENCODING.test(start)) return undefined;
  const headEnd = start.search(/<\/head|<body/i);
  const maxBytes = headEnd < 0 ? start.length : Math.max(headEnd, PRESCAN.least);
  const { getEncoding } = load<typeof import("encoding-sniffer/sniffer")>("encoding-sniffer/sniffer");
  return encodingFor(getEncoding(bytes, { maxBytes, defaultEncoding: "utf-8" }));
}

/** Where a page's text may have been misread, and why. */
export interface EncodingDoubt {
  line: number;
  column: number;
  message: string;
}

/** Finds a legacy encoding that the page does not declare, and stray bytes in UTF-8. */
export function encodingDoubtIn(page: Uint8Array): EncodingDoubt | undefined {
  if (isUtf8(page)) return undefined;
  const { text, encoding, guessed } = decodeMarkup(page);
  if (!guessed && encoding !== "utf-8") return undefined;
  const { line, column } = new LineMap("", text).position(text.search(guessed ? /\P{ASCII}/u : /\uFFFD/));
  return { line, column, message: guessed ? GUESSED_ENCODING : "the file has bytes that are not valid utf-8" };
}

export function warnOfEncoding(diagnostics: Diagnostics, file: string, { line, column, message }: EncodingDoubt): void {
  diagnostics.warn(message, { file, line, column }, 'save it as UTF-8, or name its encoding in <meta charset="...">');
}

/** Decodes an HTML or XML file by what it says of itself. */
export function decodeMarkup(bytes: Uint8Array): DecodedText {
  return decodeText(bytes, declaredEncoding(bytes));
}

export interface ReadTextOptions {
  /** An encoding's name, or a function that finds it in the bytes. A byte-order mark overrides it. */
  encoding?: string | ((bytes: Uint8Array) => string | undefined);
  /** Receives a warning when the encoding is in doubt. */
  diagnostics?: Diagnostics;
  /** Where the file was named, for the error if it cannot be read. */
  namedAt?: Position;
}

/** Reads a file that a person wrote, whatever its encoding. Every line end becomes LF. */
export function readText(file: string, { encoding, diagnostics, namedAt }: ReadTextOptions = {}): string {
  const bytes = readBytes(file, LIMITS.textSize, namedAt);
  const declared = typeof encoding === "function" ? encoding(bytes) : encoding;
  if (declared !== undefined && encodingFor(declared) === undefined) {
    throw new HelpError("INVALID_ENCODING", `unknown encoding "${declared}"`, {
      position: { file, line: 1, column: 1 },
      hint: "save the file as UTF-8",
    });
  }
  const decoded = decodeText(bytes, declared);
  const text = decoded.text.includes("\r") ? decoded.text.replace(/\r\n?/g, "\n") : decoded.text;
  const warnAt = (suspect: RegExp, message: string, hint: string): void =>
    diagnostics?.warn(message, new LineMap(file, text).position(Math.max(0, text.search(suspect))), hint);

  if (decoded.guessed) {
    warnAt(/\P{ASCII}/u, GUESSED_ENCODING, "save it as UTF-8");
  } else if (!decoded.encoding.startsWith("utf-") && !isAscii(bytes) && isUtf8(bytes)) {
    warnAt(/\P{ASCII}/u, `the file was read as ${declared}, but it looks like UTF-8`, "declare it as UTF-8");
  } else if (text.includes("\uFFFD") && !(decoded.encoding === "utf-8" && isUtf8(bytes))) {
    warnAt(/\uFFFD/, `the file has bytes that are not valid ${decoded.encoding}`, "save it as UTF-8");
  }
  return text;
}

export function readBytes(file: string, limit: number = LIMITS.fileSize, namedAt?: Position): Buffer {
  try {
    assertSize(file, statSync(file).size, limit, namedAt);
    noteRead("files", file);
    return readFileSync(file);
  } catch (error) {
    throw fileError("read", file, error, namedAt);
  }
}

export function assertSize(name: string, size: number, limit: number, position?: Position): void {
  if (size <= limit) return;
  throw new HelpError("LIMIT_EXCEEDED", `${name} has ${size} bytes; the limit for one file is ${limit}`, { position });
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
