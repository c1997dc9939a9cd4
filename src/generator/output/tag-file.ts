/** Writes the tag file by which a manual that Doxygen builds links to this one. */

import type { Element } from "xast";
import { splitAnchor } from "../../base/paths.ts";
import { formatXml, withoutControls, xmlElement } from "../../project/xml-writer.ts";
import {
  isClass,
  isMacro,
  isMember,
  isPublished,
  isQmlType,
  qualifiedName,
  type Topic,
  type TopicKind,
  typed,
  withDescendants,
} from "../model/topic.ts";

/** Doxygen's names for the kinds of member. */
const MEMBER_KINDS: Partial<Record<TopicKind, string>> = {
  function: "function",
  enum: "enumeration",
  typedef: "typedef",
  alias: "typedef",
  property: "property",
  qmlproperty: "property",
  variable: "variable",
};

export function formatTagFile(topics: readonly Topic[]): string {
  const pages = withDescendants(topics).filter((topic) => isPublished(topic) && !isMember(topic));
  return formatXml(xmlElement("tagfile", pages.map(compoundOf)));
}

const field = (name: string, text: string): Element => xmlElement(name, withoutControls(text));

function compoundKind(topic: Topic): string | undefined {
  if (isClass(topic) || isQmlType(topic)) return "class";
  if (topic.kind === "namespace" || topic.kind === "concept") return topic.kind;
  return topic.kind === "header" ? "file" : undefined;
}

function compoundName(topic: Topic): string {
  if (isQmlType(topic)) return [topic.qmlModule, topic.name].filter(Boolean).join(".");
  return topic.kind === "header" ? topic.name.replace(/^<|>$/g, "") : qualifiedName(topic);
}

function compoundOf(topic: Topic): Element | undefined {
  const kind = compoundKind(topic);
  if (!kind) return undefined;
  const children = topic.children.filter(isPublished);
  const inner = children.filter((child) => isClass(child) || child.kind === "namespace");
  const content = [
    field("name", compoundName(topic)),
    field("filename", topic.href),
    ...(isClass(topic) ? (topic.bases ?? []) : []).map((base) => field("base", base)),
    ...inner.map((child) => field(isClass(child) ? "class" : "namespace", qualifiedName(child))),
    ...children.filter(isMember).flatMap(membersOf),
  ];
  return xmlElement("compound", content, { kind });
}

/** An enum gives an element for each of its values too. */
function membersOf(topic: Topic): Element[] {
  const kind = isMacro(topic) ? "define" : MEMBER_KINDS[topic.kind];
  if (!kind) return [];
  const { name, traits, values = [], doc } = topic;
  const [page, anchor] = splitAnchor(topic.href);
  const place = [field("anchorfile", page), field("anchor", anchor)];
  const attributes = {
    kind,
    protection: traits.access ?? "public",
    virtualness: traits.virtual ?? "non",
    static: traits.isStatic ? "yes" : "no",
  };
  const content = [
    field("type", traits.type ?? ""),
    field("name", name),
    ...place,
    field("arglist", argumentsOf(topic)),
  ];
  const shownValues = values.filter((value) => !doc?.omittedValues.includes(value.name));
  return [
    xmlElement("member", content, attributes),
    ...shownValues.map((value) =>
      xmlElement("member", [field("name", value.name), ...place, field("arglist", "")], { kind: "enumvalue" }),
    ),
  ];
}

function argumentsOf({ kind, parameters = [], traits }: Topic): string {
  if (kind !== "function" || traits.role === "macrowithoutparams") return "";
  const list = parameters.map(({ type, name }) => typed(type, name)).join(", ");
  return `(${list})${traits.isConst ? " const" : ""}${traits.virtual === "pure" ? " = 0" : ""}`;
}
