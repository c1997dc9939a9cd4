/** All the topics that a manual knows: its own, and those of the manuals that it depends on. */

import { append } from "../../../base/collections.ts";
import type { Diagnostics } from "../../../base/diagnostics.ts";
import { pageName } from "../../model/addresses.ts";
import {
  type CollectionKind,
  isCollection,
  isMember,
  isPublished,
  type Topic,
  withDescendants,
} from "../../model/topic.ts";
import { applyDoc } from "../context.ts";
import { Catalog } from "./catalog.ts";
import { PageTable } from "./page-table.ts";
import { Scopes, type TopicQuery } from "./scopes.ts";

const COLLECTIONS = {
  group: { genus: "doc", suffix: "" },
  module: { genus: "cpp", suffix: "-module" },
  qmlmodule: { genus: "qml", suffix: "-qmlmodule" },
} as const;

export type NewTopic = Pick<Topic, "kind" | "genus" | "name"> & Partial<Topic>;

export class Library {
  readonly own = new Catalog();
  readonly scopes = new Scopes(() => this.catalogs());
  readonly pages: PageTable;
  readonly hasOtherManuals: boolean;
  readonly #unread: (() => Catalog | undefined)[];
  readonly #catalogs = [this.own];
  readonly #collections = new Map<string, Topic>();
  #members: Map<string, Topic[]> | undefined;

  /** Each of the other manuals is read when a search first gets as far as it. */
  constructor(others: readonly (() => Catalog | undefined)[], diagnostics: Diagnostics) {
    this.#unread = [...others];
    this.hasOtherManuals = others.length > 0;
    this.pages = new PageTable(diagnostics);
  }

  /** This manual's topics that have no parent. */
  get topics(): readonly Topic[] {
    return this.own.topics;
  }

  /** Makes a topic, puts it under its `parent`, and applies its `doc`. The result may be changed until `freeze`. */
  add(fields: NewTopic): Topic {
    const topic: Topic = { children: [], href: "", status: "active", groups: [], traits: {}, ...fields };
    topic.parent?.children.push(topic);
    this.own.addName(topic);
    if (fields.doc) applyDoc(topic, fields.doc);
    return topic;
  }

  /** This manual's group or module of that name, made if it is new. It gets a page once it has a comment. */
  collection(kind: CollectionKind, name: string): Topic {
    const { genus, suffix } = COLLECTIONS[kind];
    const topic =
      this.#collections.get(`${kind} ${name}`) ?? this.add({ kind, genus, name, href: pageName(name + suffix) });
    this.#collections.set(`${kind} ${name}`, topic);
    return topic;
  }

  /** The module of a C++ or QML type, if this manual documents it. */
  moduleOf(type: Topic): Topic | undefined {
    if (type.genus === "doc" || isCollection(type)) return undefined;
    const key = type.genus === "qml" ? `qmlmodule ${type.qmlModule}` : `module ${type.module}`;
    return this.#collections.get(key);
  }

  /** Takes in the titles, sections and pages of this manual's topics, which must not change any more. */
  freeze(): void {
    this.own.reindex();
    this.scopes.freeze();
    this.pages.fill(withDescendants(this.topics));
  }

  /** The topics that joined a group or module, in every manual, without the internal ones. Call it after `freeze`. */
  members(kind: CollectionKind, name: string): Topic[] {
    this.#members ??= membersByCollection([
      ...withDescendants(this.topics),
      ...this.foreignTopics(),
      ...[...this.catalogs()].flatMap(({ groupedChildren }) => groupedChildren),
    ]);
    return [...(this.#members.get(`${kind} ${name}`) ?? [])];
  }

  /** Resolves `Name`, `Outer::Name` or `QmlModule::Type::member` by scope only, never as a title. */
  findTopic(name: string, query: TopicQuery = {}): Topic | undefined {
    return this.scopes.find(name, query);
  }

  /** The direct bases that can be found, in any manual; this manual's internal ones too. */
  bases(topic: Topic): Topic[] {
    return this.scopes.bases(topic);
  }

  /** The topics without a parent of the manuals that this one depends on. Their members are read when first used. */
  *foreignTopics(): Iterable<Topic> {
    for (const catalog of this.catalogs()) if (catalog.origin) yield* catalog.topics;
  }

  /** This manual's catalog, and then those of the others. */
  catalogs(): Iterable<Catalog> {
    return this.#unread.length === 0 ? this.#catalogs : this.#readingCatalogs();
  }

  *#readingCatalogs(): Iterable<Catalog> {
    for (let index = 0; ; index++) {
      while (index === this.#catalogs.length && this.#unread.length > 0) {
        const read = this.#unread.shift()?.();
        if (read) this.#catalogs.push(read);
      }
      const catalog = this.#catalogs[index];
      if (!catalog) return;
      yield catalog;
    }
  }
}

function membersByCollection(topics: readonly Topic[]): Map<string, Topic[]> {
  const members = new Map<string, Topic[]>();
  for (const topic of topics.filter(isPublished)) {
    for (const group of topic.groups) append(members, `group ${group}`, topic);
    if (isMember(topic)) continue;
    if (topic.module && topic.kind !== "module") append(members, `module ${topic.module}`, topic);
    if (topic.qmlModule && topic.kind !== "qmlmodule") append(members, `qmlmodule ${topic.qmlModule}`, topic);
  }
  return members;
}
