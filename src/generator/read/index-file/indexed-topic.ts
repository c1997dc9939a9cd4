/** A topic of another manual. A list such as that of all Qt's functions makes tens of thousands, and uses little of each. */

import {
  type Anchor,
  type Genus,
  isClass,
  type Origin,
  type Parameter,
  type Status,
  type Topic,
  type TopicKind,
} from "../../model/topic.ts";
import type { Traits } from "../../model/traits.ts";
import type { Catalog } from "../library/catalog.ts";
import { type InnerPlaces, placesIn } from "./places.ts";
import { attributesOf, decoded, type IndexTag, isPublic, tagsIn } from "./tags.ts";
import { traitsFrom } from "./traits.ts";

const KINDS: Record<Genus, TopicKind[]> = {
  doc: ["page", "example", "file", "externalpage", "group"],
  qml: ["qmlclass", "qmlbasictype", "qmlproperty", "qmlmodule"],
  cpp: [
    "namespace",
    "class",
    "struct",
    "union",
    "header",
    "module",
    "function",
    "enum",
    "typedef",
    "alias",
    "concept",
    "property",
    "variable",
  ],
};
const GENERA = new Map(Object.entries(KINDS).flatMap(([genus, kinds]) => kinds.map((kind) => [kind, genus as Genus])));
/** Other versions of qdoc have these names for elements and for the `subtype` of pages. */
const SYNONYMS = new Map<string, TopicKind>([
  ["attribution", "page"],
  ["qmltype", "qmlclass"],
  ["jstype", "qmlclass"],
  ["qmlvaluetype", "qmlbasictype"],
  ["jsbasictype", "qmlbasictype"],
  ["jsproperty", "qmlproperty"],
  ["jsmodule", "qmlmodule"],
  ["qmlmethod", "function"],
  ["qmlsignal", "function"],
]);

/** The attributes that are read at once. A status or a role that says nothing new is passed over. */
const FIRST_NEEDED_NAMES =
  `name href status(?!="active") meta(?=="(?:qml|js)) since related title subtype aliasedtype module
  groups sortkey bases qml-module-name qml-base-type`.split(/\s+/);
const FIRST_NEEDED = new RegExp(` (${FIRST_NEEDED_NAMES.join("|")})="([^"]*)"`, "g");

/** Shared by all that have no groups or no members. */
const NONE = Object.freeze([]) as never[];

/** Gives the text between two offsets of what an element stands in. */
type ContentReader = (from: number, to: number) => string;

/** Its traits, parameters and members are parsed when they are first used. A copy made with `...` lacks those three. */
class IndexedTopic implements Topic {
  kind: TopicKind = "page";
  genus: Genus = "doc";
  name = "";
  href = "";
  status: Status = "active";
  groups: string[] = NONE;
  related = false;
  title: string | undefined;
  since: string | undefined;
  module: string | undefined;
  qmlModule: string | undefined;
  sortKey: string | undefined;
  bases: string[] | undefined;
  values: Topic["values"];
  anchors: Anchor[] | undefined;
  readonly parent: Topic | undefined;
  readonly origin: Origin | undefined;

  readonly #tag: IndexTag;
  readonly #read: ContentReader;
  readonly #catalog: Catalog;
  #traits: Traits | undefined;
  #parameters: Parameter[] | undefined;
  #children: Topic[] | undefined;

  constructor(tag: IndexTag, read: ContentReader, catalog: Catalog, parent: Topic | undefined) {
    this.parent = parent;
    this.origin = catalog.origin;
    this.#tag = tag;
    this.#read = read;
    this.#catalog = catalog;
  }

  get traits(): Traits {
    this.#traits ??= traitsFrom(attributesOf(this.#tag.line));
    return this.#traits;
  }

  get parameters(): Parameter[] | undefined {
    if (this.kind !== "function") return undefined;
    // In older files the type of a parameter is its "left".
    this.#parameters ??= this.parts().map(({ left = "", type = left, name = "", default: value = "" }) => ({
      type,
      name,
      default: value,
    }));
    return this.#parameters;
  }

  get children(): Topic[] {
    this.#children ??= this.kind === "function" || this.kind === "enum" ? NONE : this.#readMembers();
    return this.#children;
  }

  /** The attributes of a function's parameters, or of an enum's values. */
  parts(): Record<string, string>[] {
    return tagsIn(this.#read(this.#tag.from, this.#tag.to))
      .tags.filter(({ name }) => name === "parameter" || name === "value")
      .map(({ line }) => attributesOf(line));
  }

  #readMembers(): Topic[] {
    const content = this.#read(this.#tag.from, this.#tag.to);
    const read: ContentReader = (from, to) => content.slice(from, to);
    const members: Topic[] = [];
    for (const tag of tagsIn(content).tags) {
      const member = isPublic(tag) && topicOf(tag, placesIn(read(tag.from, tag.to)), read, this.#catalog, this);
      if (member) members.push(member);
    }
    return members;
  }
}

/** Makes the topic of an element, and enters its places in the catalog. Gives nothing for an element that is no topic. */
export function topicOf(
  tag: IndexTag,
  places: InnerPlaces | undefined,
  read: ContentReader,
  catalog: Catalog,
  parent?: Topic,
): Topic | undefined {
  const topic = new IndexedTopic(tag, read, catalog, parent);
  if (!readAttributes(topic, tag)) return undefined;
  const { kind } = topic;
  if ((isClass(topic) || kind === "namespace") && isUncommented(attributesOf(tag.line))) topic.href = "";
  if (kind === "enum") topic.values = topic.parts().map(({ name = "", value = "", since }) => ({ name, value, since }));
  topic.anchors = places?.anchors;
  catalog.addPlaces(topic);
  // A related non-member stands at the top of the file too.
  if (parent && topic.groups.length > 0 && !topic.related) catalog.groupedChildren.push(topic);
  // Members are read at once only where links or lists can reach them without naming their parent.
  if (places?.areInMembers || kind === "header") for (const child of topic.children) catalog.addName(child);
  return topic;
}

/** Tells whether the element is a topic. */
function readAttributes(topic: Topic, { name: tagName, line }: IndexTag): boolean {
  let written = tagName;
  let isQml = /^(qml|js)/.test(tagName);
  for (let match = FIRST_NEEDED.exec(line); match; match = FIRST_NEEDED.exec(line)) {
    const attribute = match[1];
    const value = decoded(match[2] as string);
    if (attribute === "name") topic.name = value;
    else if (attribute === "href") topic.href = value;
    else if (attribute === "status") topic.status = statusOf(value);
    else if (attribute === "meta") isQml = true;
    else if (attribute === "since") topic.since = value;
    else if (attribute === "related") topic.related = true;
    else if (attribute === "title") topic.title = value;
    else if (attribute === "module") topic.module = value;
    else if (attribute === "qml-module-name") topic.qmlModule = value;
    else if (attribute === "sortkey") topic.sortKey = value;
    else if (attribute === "subtype") written = tagName === "page" ? value : written;
    else if (attribute === "aliasedtype") written = tagName === "typedef" ? "alias" : written;
    else if (attribute === "groups" && value) topic.groups = value.split(",");
    else if ((attribute === "bases" || attribute === "qml-base-type") && value) topic.bases = value.split(",");
  }
  topic.kind = SYNONYMS.get(written) ?? (written as TopicKind);
  const genus = GENERA.get(topic.kind);
  if (genus) topic.genus = isQml ? "qml" : genus;
  return genus !== undefined;
}

/** qdoc also lists, with a page that it never wrote, a class that has no comment. */
function isUncommented({ filepath, documented, brief }: Record<string, string>): boolean {
  return Boolean(filepath) && !documented && !brief;
}

function statusOf(status: string): Status {
  if (status === "obsolete" || status === "deprecated") return "deprecated";
  return status === "preliminary" ? status : "active";
}
