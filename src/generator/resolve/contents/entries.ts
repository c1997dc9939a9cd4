/** Reads contents out of a page's links. */

import type { Link, LinkReference, Nodes } from "mdast";
import type { Position } from "../../../base/errors.ts";
import { decodePercents } from "../../../base/paths.ts";
import { plainText } from "../../../markup/text.ts";
import { nodesIn } from "../../../markup/tree.ts";
import type { Words } from "../../../markup/words.ts";
import type { ContentsSection } from "../../../project/model.ts";
import { addressOf, referenceOf } from "../../model/addresses.ts";
import { viewOfTree } from "../../model/synopsis.ts";
import { contextArgument, type Destination, displayName, inListOrder, type Topic } from "../../model/topic.ts";
import { findReference } from "../hooks.ts";
import { groupMembers } from "../lists.ts";
import { findPage, isExternal } from "../local.ts";
import { neighbourOf } from "../navigation.ts";
import type { Resolving } from "../resolving.ts";

/** A line of the contents. One without a destination only gathers its children. */
export interface ContentsEntry {
  title: string;
  to?: Destination;
  /** Where the line leads instead, if that is on the web. */
  webAddress?: string;
  children: ContentsEntry[];
}

export function entryFor(topic: Topic, words: Words): ContentsEntry {
  const subpages = (topic.subpages ?? []).map(({ kind, href }) => ({
    title: words.text(`entry.${kind}`),
    to: { topic: { ...topic, href } },
    children: [],
  }));
  return { title: topic.title || displayName(topic), to: { topic }, children: subpages };
}

/** A page's front matter may give it a shorter title for the contents. */
export function titleInContents({ site }: Resolving, topic: Topic): string {
  return site.optionsOf(topic).label ?? (topic.title || displayName(topic));
}

export function toSections(entries: readonly ContentsEntry[]): ContentsSection[] {
  return entries.flatMap(({ title, to, children: inner }) => {
    const children = toSections(inner);
    const ref = to ? referenceOf(addressOf(to)) : children[0]?.ref;
    return ref === undefined ? [] : [{ title, ref, children }];
  });
}

/** The links of one page to the pages of its own manual. */
export class PageLinks {
  readonly #resolving: Resolving;
  readonly #from: Topic;
  readonly #definitions = new Map<string, string>();

  constructor(resolving: Resolving, from: Topic) {
    this.#resolving = resolving;
    this.#from = from;
    for (const node of from.doc ? nodesIn(viewOfTree(from.doc)) : []) {
      if (node.type === "definition") this.#definitions.set(node.identifier, node.url);
    }
  }

  /** Every link within a node, in order. */
  all(node: Nodes): ContentsEntry[] {
    return nodesIn(node).flatMap((each) => this.#entries(each));
  }

  /**
   * The links in the lists within a node, nested as the lists are. With `leading`, only a link that starts its item
   * counts, since a list on a page that is not just a table of contents may be prose.
   */
  listed(node: Nodes, { leading = false } = {}): ContentsEntry[] {
    const within = (nodes: readonly Nodes[]): ContentsEntry[] =>
      nodes.flatMap((each) => this.listed(each, { leading }));
    if (node.type !== "listItem") return "children" in node ? within(node.children) : [];
    const text = node.children.filter(({ type }) => type !== "list" && type !== "generatedList");
    const children = node.children.flatMap((child) =>
      child.type === "list" ? within([child]) : child.type === "generatedList" ? this.#entries(child) : [],
    );
    const words = plainText(text);
    const links = text.flatMap((child) => this.all(child));
    const [first = { title: words, children }, ...others] = leading
      ? links.slice(0, 1).filter(({ title }) => words.startsWith(title))
      : links;
    return first.title === "" ? children : [{ ...first, children }, ...others];
  }

  #entries(node: Nodes): ContentsEntry[] {
    const resolving = this.#resolving;
    const isOwn = (topic: Topic): boolean => !topic.origin && topic.kind !== "externalpage";
    if (node.type === "generatedList") {
      const { words } = resolving.settings;
      const members = groupMembers(resolving, node).filter(isOwn);
      return inListOrder(words, members, node.descending).map((topic) => entryFor(topic, words));
    }
    const isLink = node.type === "link" || node.type === "linkReference";
    const to =
      node.type === "reference" ? findReference(resolving, node, this.#from) : isLink ? this.#follow(node) : undefined;
    return to && isOwn(to.topic) ? [{ title: plainText(node) || displayName(to.topic), to, children: [] }] : [];
  }

  #follow(node: Link | LinkReference): Destination | undefined {
    const url = node.type === "link" ? node.url : this.#definitions.get(node.identifier);
    if (!url || isExternal(url)) return undefined;
    const { at } = node as typeof node & { at: Position };
    return findPage(this.#resolving, url, at, this.#from) ?? this.#resolving.targets.find(decodePercents(url));
  }
}

/** Topics in the order that `\nextpage` gives them, from `start` and then from the head of each other chain. */
export function inReadingOrder(resolving: Resolving, topics: readonly Topic[], start?: Topic): Topic[] {
  const nextOf = (topic: Topic): Topic | undefined => {
    const argument = contextArgument(topic.doc, "nextpage");
    return argument === undefined ? undefined : neighbourOf(resolving, topic, argument).to?.topic;
  };
  const followers = new Set(topics.map(nextOf));
  const order = new Set<Topic>();
  for (const head of [start, ...topics.filter((topic) => !followers.has(topic)), ...topics]) {
    for (let topic = head; topic && !order.has(topic); topic = nextOf(topic)) order.add(topic);
  }
  const wanted = new Set(topics);
  return [...order].filter((topic) => wanted.has(topic));
}
