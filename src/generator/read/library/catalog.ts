import { append } from "../../../base/collections.ts";
import { anchorFor } from "../../../markup/text.ts";
import {
  type Anchor,
  type Destination,
  isPublished,
  isTitled,
  type Origin,
  type Topic,
  withDescendants,
} from "../../model/topic.ts";

/** Of several places with one name, a keyword wins over a target, and that over a section. */
const PRECEDENCE: Record<Anchor["kind"], number> = { keyword: 0, target: 1, contents: 2 };

const NO_TOPICS: readonly Topic[] = [];

/** What one manual offers to links, by name, title and anchor. */
export class Catalog {
  readonly origin: Origin | undefined;
  /** The topics without a parent. */
  readonly topics: Topic[] = [];
  /** For another manual: the members and nested classes that are in a group. */
  readonly groupedChildren: Topic[] = [];
  readonly #globals = new Map<string, Topic[]>();
  readonly #titles = new Map<string, Topic>();
  readonly #pages = new Map<string, Topic>();
  readonly #anchorsByTitle = new Map<string, Destination>();
  readonly #anchorsById = new Map<string, Destination>();

  constructor(origin?: Origin) {
    this.origin = origin;
  }

  /** Makes the topic known by its name, if that needs no qualifier. */
  addName(topic: Topic): void {
    if (!topic.parent) this.topics.push(topic);
    if (topic.parent && !topic.related && topic.parent.kind !== "header" && topic.kind !== "file") return;
    append(this.#globals, topic.name, topic);
    for (const value of topic.values ?? []) append(this.#globals, value.name, topic);
  }

  /** Makes the topic's title, sections and targets known. As in qdoc, the last of a name counts. */
  addPlaces(topic: Topic): void {
    if (!isPublished(topic)) return;
    if (!topic.href.includes("#")) this.#pages.set(topic.href, topic);
    const title = (isTitled(topic) || (topic.kind === "header" && topic.origin)) && topic.title;
    if (title && topic.kind !== "file") this.#titles.set(titleKey(title), topic);
    if (topic.englishTitle) this.#titles.set(titleKey(topic.englishTitle), topic);
    for (const anchor of topic.anchors ?? []) {
      keepBest(this.#anchorsByTitle, anchor.title, topic, anchor);
      keepBest(this.#anchorsById, anchor.id, topic, anchor);
    }
  }

  /** Topics are added before all is known of them. */
  reindex(): void {
    this.#globals.clear();
    for (const topic of withDescendants(this.topics.splice(0))) {
      this.addName(topic);
      this.addPlaces(topic);
    }
  }

  /** For an enum's value it gives the enum. */
  named(name: string): readonly Topic[] {
    return this.#globals.get(name) ?? NO_TOPICS;
  }

  /** By its title, or the name of its file. A search through many catalogs need work out `key` only once. */
  page(title: string, key = titleKey(title)): Topic | undefined {
    return this.#titles.get(key) ?? this.#pages.get(title);
  }

  anchored(title: string, id: string): Destination | undefined {
    return this.#anchorsByTitle.get(title) ?? this.#anchorsById.get(id);
  }

  /** Everything that a link could name without a qualifier. */
  *targets(): Iterable<string> {
    for (const [name, topics] of this.#globals) {
      const topic = topics.find(isPublished);
      if (topic && topic.kind !== "externalpage") yield topic.kind === "function" ? `${name}()` : name;
    }
    for (const topic of this.#titles.values()) yield topic.title ?? topic.name;
    yield* this.#anchorsByTitle.keys();
  }
}

/** Letter case and punctuation count only in a title of one word, which could be an identifier. */
export function titleKey(title: string): string {
  return title.includes(" ") ? anchorFor(title) || title : title;
}

function keepBest(places: Map<string, Destination>, key: string, topic: Topic, anchor: Anchor): void {
  const rival = places.get(key)?.anchor;
  if (key !== "" && (!rival || PRECEDENCE[anchor.kind] <= PRECEDENCE[rival.kind])) places.set(key, { topic, anchor });
}
