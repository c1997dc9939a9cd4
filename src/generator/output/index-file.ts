/** Writes the `.index` file by which other manuals, built by qhelp or by qdoc, link to this one. */

import type { Element } from "xast";
import { append } from "../../base/collections.ts";
import { formatXml, withoutControls, xmlElement } from "../../project/xml-writer.ts";
import type { IndexFileSettings } from "../config/settings.ts";
import { briefText } from "../model/brief.ts";
import {
  type Anchor,
  isCollection,
  isInternal,
  isPublished,
  qualifiedName,
  type Topic,
  withDescendants,
} from "../model/topic.ts";
import { type IndexAttributes, traitAttributes } from "./index-traits.ts";

const PAGE_KINDS = ["page", "example", "file", "externalpage"];

export function formatIndex(topics: readonly Topic[], settings: IndexFileSettings): string {
  const { url, title, version, project, indexTitle } = settings;
  const own = withDescendants(topics).filter(isPublished);
  const joined = new Map<string, string[]>();
  for (const topic of own) {
    const keys = [
      ...topic.groups.map((name) => `group ${name}`),
      `module ${topic.module}`,
      `qmlmodule ${topic.qmlModule}`,
    ];
    for (const key of topic.parent && topic.href.includes("#") ? [] : keys) append(joined, key, topic.name);
  }
  // A related non-member stands in the file twice, and a reader knows it again by its number.
  const relatedNumbers = new Map<Topic, number>();
  const describe = (topic: Topic): Element | undefined => {
    if (isInternal(topic) || (!isPublished(topic) && !isCollection(topic) && topic.children.length === 0))
      return undefined;
    const members = isCollection(topic) ? joined.get(`${topic.kind} ${topic.name}`)?.join(",") : undefined;
    const content = [...(topic.anchors ?? []).map(anchorElement), ...partsOf(topic), ...topic.children.map(describe)];
    if (topic.related && !relatedNumbers.has(topic)) relatedNumbers.set(topic, relatedNumbers.size);
    const related = relatedNumbers.get(topic)?.toString();
    const attributes = oneLine(attributesOf(topic, settings), { related, members }, traitAttributes(topic));
    return xmlElement(elementName(topic, settings), content, attributes);
  };
  // Links find a related non-member at the top, and its page lists it under the class.
  const related = own.filter((topic) => topic.related && topic.parent && topic.parent.kind !== "header");
  const root = { name: "", status: "active", access: "public", module: project.toLowerCase() };
  const namespace = xmlElement("namespace", [...topics, ...related].map(describe), root);
  const header = { url, title, version, project, indexTitle };
  return formatXml(xmlElement("INDEX", [namespace], oneLine(header))).replace("\n", "\n<!DOCTYPE QDOCINDEX>\n");
}

function elementName({ kind }: Topic, { isForQt5 }: IndexFileSettings): string {
  if (PAGE_KINDS.includes(kind)) return "page";
  if (kind === "alias" && !isForQt5) return "typedef";
  return kind === "qmlbasictype" && !isForQt5 ? "qmlvaluetype" : kind;
}

function attributesOf(topic: Topic, { project, isForQt5 }: IndexFileSettings): IndexAttributes {
  const { kind, genus, name, parent, qmlModule, title } = topic;
  const isPage = PAGE_KINDS.includes(kind);
  const shown = isPage || isCollection(topic) ? (title ?? "") : kind === "qmlclass" ? name : undefined;
  const qmlPath = [parent?.qmlModule ?? qmlModule, parent?.name, name].filter(Boolean).join(".");
  const fullname = genus === "qml" && kind !== "qmlmodule" ? qmlPath : qualifiedName(topic);
  return {
    name,
    "qml-module-name": kind === "qmlmodule" ? name : parent ? undefined : qmlModule,
    "qml-base-type": genus === "qml" ? (topic.traits.publicBase ?? topic.bases?.[0]) : undefined,
    fullname: fullname === name ? undefined : fullname,
    href: topic.href,
    status: topic.status === "deprecated" && isForQt5 ? "obsolete" : topic.status,
    access: isPage || isCollection(topic) ? undefined : (topic.traits.access ?? "public"),
    since: topic.since,
    documented: isPublished(topic) ? "true" : undefined,
    seen: isCollection(topic) ? String(isPublished(topic)) : undefined,
    subtype: topic.traits.isAttribution ? "attribution" : isPage ? kind : undefined,
    title: shown,
    fulltitle: isCollection(topic) ? undefined : shown,
    bases: genus === "cpp" ? topic.bases?.join(",") || undefined : undefined,
    module: topic.module ?? (parent || kind === "externalpage" ? undefined : project),
    groups: topic.groups.join(",") || undefined,
    sortkey: topic.sortKey,
    brief: briefText(topic) || undefined,
  };
}

function anchorElement({ kind, id, title, level }: Anchor): Element {
  return xmlElement(kind, [], oneLine({ name: id, title, level: level?.toString() }));
}

function partsOf({ parameters = [], values = [] }: Topic): Element[] {
  return [
    ...parameters.map((parameter) => xmlElement("parameter", [], oneLine({ ...parameter }))),
    ...values.map((value) => xmlElement("value", [], oneLine({ ...value }))),
  ];
}

/** Joins sets of attributes, without the many that have no value, and with no line ends in the others. */
function oneLine(...sets: IndexAttributes[]): IndexAttributes {
  const joined: IndexAttributes = {};
  for (const attributes of sets) {
    for (const key in attributes) {
      const value = attributes[key];
      if (value !== undefined) joined[key] = withoutControls(value);
    }
  }
  return joined;
}
