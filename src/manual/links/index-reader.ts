/**
 * Reads another manual's `.index` file. Qt's reach 25 MB, nearly all of it members and private classes, and a manual
 * may depend on twenty. qdoc writes one indented tag a line, so an element's content is skipped by searching for its
 * closing line, and is parsed only when a link needs it. A file laid out in any other way is first put into that form.
 */
import { basename } from "node:path";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { HelpError, type Position } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { load } from "../../base/package.ts";
import { readBytes } from "../../base/text.ts";
import { readXml, type XmlElement } from "../../project/xml-reader.ts";
import { element, formatXml } from "../../project/xml-writer.ts";
import type { Anchor, Genus, Origin, Status, Topic, TopicKind } from "../model.ts";
import { Catalog } from "./catalog.ts";

interface Tag {
  name: string;
  line: string;
  /** The lines between it and its closing tag. */
  content: Buffer | undefined;
}

const HEAD =
  /^<\?xml[^>]*encoding="UTF-8"\?>\s*(?:<!DOCTYPE[^>]*>\s*)?(<INDEX [^\n]*>)\r?\n(?=[ \t]+<namespace [^\n]*>\r?\n)/i;
const NEWLINE = 10;
const GENERA: Record<string, Genus> = {
  ...Object.fromEntries(["page", "example", "file", "externalpage", "group"].map((kind) => [kind, "doc"])),
  ...Object.fromEntries(["qmlclass", "qmlbasictype", "qmlproperty", "qmlmodule"].map((kind) => [kind, "qml"])),
  ...Object.fromEntries(
    "namespace class struct union header function enum typedef alias property variable module"
      .split(" ")
      .map((kind) => [kind, "cpp"]),
  ),
};
/** Other versions of qdoc have these names for elements and for the `subtype` of pages. */
const SYNONYMS: Record<string, string> = {
  attribution: "page",
  qmltype: "qmlclass",
  jstype: "qmlclass",
  qmlvaluetype: "qmlbasictype",
  jsbasictype: "qmlbasictype",
  jsproperty: "qmlproperty",
  jsmodule: "qmlmodule",
  qmlmethod: "function",
  qmlsignal: "function",
};
const STATUSES: Record<string, Status> = {
  obsolete: "deprecated",
  deprecated: "deprecated",
  preliminary: "preliminary",
};
const ANCHOR_TAGS = ["<contents ", "<target ", "<keyword "].map((text) => Buffer.from(text));

/** `ownUrl` is the reading manual's `url`: manuals that share it lie side by side, and link by relative addresses. */
export function readIndex(file: string, ownUrl: string, diagnostics: Diagnostics, namedAt?: Position): Catalog {
  let bytes = readBytes(file, LIMITS.textSize, namedAt);
  const headOf = (): RegExpExecArray | null => HEAD.exec(bytes.toString("utf8", 0, 4096));
  if (!headOf() || !/\n<\/INDEX>\s*$/.test(bytes.toString("latin1", Math.max(0, bytes.length - 64)))) {
    bytes = Buffer.from(formatXml(rebuilt(readXml(file, diagnostics, namedAt))));
  }
  const head = headOf();
  if (!head) throw new HelpError("INVALID_PROJECT", "this is not an index file of qdoc", { position: { file } });
  const { url = "", project = "", indexTitle = "" } = attributesOf(head[1] ?? "");
  const trimmed = url.replace(/\/+$/, "");
  const base = trimmed && trimmed !== ownUrl.replace(/\/+$/, "") ? trimmed : `../${basename(file, ".index")}`;
  const origin = { name: project.toLowerCase(), base, indexTitle };
  const catalog = new Catalog(origin);
  const [root] = tagsIn(bytes.subarray(Buffer.byteLength(head[0])));
  for (const tag of tagsIn(root?.content)) {
    const topic = topicOf(tag, catalog, origin);
    if (topic) catalog.addName(topic);
  }
  return catalog;
}

function rebuilt({ name, children, attributes }: XmlElement): ReturnType<typeof element> {
  const values = Object.entries(attributes).map(([key, value]) => [key, value.replace(/\s/g, " ")]);
  return element(name, children.map(rebuilt), Object.fromEntries(values));
}

/** The outermost elements of some lines. */
function* tagsIn(lines: Buffer | undefined): Iterable<Tag> {
  let closing: Buffer | undefined;
  for (let start = 0; lines && start < lines.length; ) {
    const end = lineEnd(lines, start);
    const line = lines.toString("utf8", start, end);
    start = end + 1;
    const [, indent, name] = /^([ \t]*)<(\w+)/.exec(line) ?? [];
    if (!name) continue;
    if (/\/>\r?$/.test(line.slice(-3)) || line.includes("</")) {
      yield { name, line, content: undefined };
      continue;
    }
    closing ??= Buffer.from(`\n${indent}</`);
    const close = lines.indexOf(closing, end);
    if (close < 0) return;
    yield { name, line, content: lines.subarray(start, close + 1) };
    start = lineEnd(lines, close + 1) + 1;
  }
}

function lineEnd(lines: Buffer, start: number): number {
  const end = lines.indexOf(NEWLINE, start);
  return end < 0 ? lines.length : end;
}

function attributesOf(line: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  // A quote within a value is escaped, so every other piece is a value.
  const pieces = line.split('"');
  for (let index = 1; index < pieces.length; index += 2) {
    const before = pieces[index - 1] ?? "";
    const value = pieces[index] ?? "";
    attributes[before.slice(before.lastIndexOf(" ") + 1, -1)] = value.includes("&") ? decode(value) : value;
  }
  return attributes;
}

function decode(value: string): string {
  return (load("entities/decode") as typeof import("entities/decode")).decodeXML(value);
}

function topicOf(
  { name: tagName, line, content }: Tag,
  catalog: Catalog,
  origin: Origin,
  parent?: Topic,
): Topic | undefined {
  if (line.includes(' status="internal"') || line.includes(' access="private"')) return undefined;
  const attributes = attributesOf(line);
  const written = tagName === "page" ? (attributes.subtype ?? "page") : tagName;
  const kind = SYNONYMS[written] ?? written;
  const genus = /^(qml|js)/.test(attributes.meta ?? written) ? "qml" : GENERA[kind];
  if (!genus || !GENERA[kind] || attributes.seen === "false") return undefined;

  let children: Topic[] | undefined;
  const topic: Topic = {
    kind: kind as TopicKind,
    genus,
    name: attributes.name ?? "",
    parent,
    get children() {
      children ??= [...tagsIn(content)].flatMap((tag) => topicOf(tag, catalog, origin, topic) ?? []);
      return children;
    },
    href: attributes.href ?? "",
    title: attributes.title,
    status: STATUSES[attributes.status ?? ""] ?? "active",
    since: attributes.since,
    module: attributes.module,
    qmlModule: attributes["qml-module-name"],
    groups: attributes.groups ? attributes.groups.split(",") : [],
    bases: (attributes.bases || attributes["qml-base-type"] || undefined)?.split(","),
    related: attributes.related !== undefined,
    attributes,
    origin,
  };
  if (content && (kind === "function" || kind === "enum")) {
    const parts = [...tagsIn(content)]
      .filter(({ name }) => name === "parameter" || name === "value")
      .map((tag) => attributesOf(tag.line));
    if (kind === "enum") topic.values = parts.map(({ name = "", value = "" }) => ({ name, value }));
    else
      topic.parameters = parts.map((part) => ({
        type: part.type ?? part.left ?? "",
        name: part.name ?? "",
        default: part.default ?? "",
      }));
  }
  const deeper = content !== undefined && readAnchors(topic, content);
  catalog.addPlaces(topic);
  // Members are read at once only where links can reach them without naming their parent.
  if (deeper || kind === "header") for (const child of topic.children) catalog.addName(child);
  return topic;
}

/** Reads the topic's own anchors, and tells whether its members have any. */
function readAnchors(topic: Topic, content: Buffer): boolean {
  const indent = content.indexOf("<");
  let deeper = false;
  for (const start of ANCHOR_TAGS) {
    for (let at = content.indexOf(start); at >= 0; at = content.indexOf(start, at + 1)) {
      if (at - content.lastIndexOf(NEWLINE, at) - 1 > indent) {
        deeper = true;
        continue;
      }
      const { name = "", title = name } = attributesOf(content.toString("utf8", at, lineEnd(content, at)));
      topic.anchors ??= [];
      topic.anchors.push({ kind: start.toString().slice(1, -1) as Anchor["kind"], title, id: name });
    }
  }
  return deeper;
}
