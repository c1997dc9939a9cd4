/** Contents for the pages that nothing lists: by weights, by the links of index pages, then by folders and titles. */

import { posix } from "node:path";
import { append } from "../../../base/collections.ts";
import { nodesIn } from "../../../markup/tree.ts";
import { titleFromName } from "../../config/names.ts";
import { pageOf } from "../../model/addresses.ts";
import { viewOfTree } from "../../model/synopsis.ts";
import { displayName, type Topic } from "../../model/topic.ts";
import type { Resolving } from "../resolving.ts";
import { type ContentsEntry, entryFor, inReadingOrder, PageLinks, titleInContents } from "./entries.ts";
import { listedEntries, type Remainder } from "./listed.ts";
import { byWeight, type Rank, toolOrder } from "./order.ts";
import { findParents } from "./parents.ts";

/** A page, or a folder by its name in the manual. The top folder is `.`. */
type Item = Topic | string;

const folderOf = (topic: Topic): string => posix.dirname(pageOf(topic));

/** Gives each page at most one place. */
export class DerivedContents implements Remainder {
  readonly #resolving: Resolving;
  readonly #home: Topic | undefined;
  readonly #pages: Topic[];
  /** What is directly in each folder, and under each parent. */
  readonly #inside = new Map<Item, Item[]>();
  readonly #placed = new Set<Item | undefined>();
  /** The folders whose own list of pages has been used. */
  readonly #listed = new Set<string>();
  /** With just-the-docs, only front matter nests pages, and folders mean nothing. */
  readonly #isFlat: boolean;

  constructor(resolving: Resolving, home: Topic | undefined) {
    const { library, settings, site } = resolving;
    this.#resolving = resolving;
    this.#home = home;
    this.#placed.add(home);
    const { compare } = settings.words.collator();
    // A number at the start of a file's name is there to order it.
    const sortKey = (topic: Topic): string => /^\d.*/.exec(posix.basename(pageOf(topic)))?.[0] ?? displayName(topic);
    this.#pages = library.pages.all
      .filter(({ kind }) => kind !== "file")
      .map((topic) => ({ topic, key: sortKey(topic) }))
      .sort((a, b) => compare(a.key, b.key))
      .map(({ topic }) => topic);
    this.#isFlat =
      settings.site?.tool === "jekyll" && this.#pages.some((topic) => site.optionsOf(topic).ancestors.length > 0);

    const parents = findParents(resolving, this.#pages);
    const folders = new Set(["."]);
    for (const topic of inReadingOrder(resolving, this.#pages, home)) {
      const parent = parents.get(topic);
      const own = this.#isFlat ? "." : folderOf(topic);
      if (parent) append(this.#inside, parent, topic);
      else if (topic !== this.#indexOf(own)) append(this.#inside, own, topic);
      for (let folder = own; !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
    }
    for (const folder of [...folders].slice(1).sort(compare)) append(this.#inside, posix.dirname(folder), folder);
  }

  /** The entries under the home page, or all of them if there is none. */
  all(): ContentsEntry[] {
    const entries = this.inFolder(".");
    // A folder's own list leaves pages out on purpose.
    const isLeftOut = (topic: Topic): boolean =>
      [...this.#listed].some((folder) => folder === "." || pageOf(topic).startsWith(`${folder}/`));
    // Pages that are only under each other are reached by no other way.
    return [...entries, ...this.#pages.filter((topic) => !isLeftOut(topic)).flatMap((topic) => this.#place(topic))];
  }

  reserve(item: Item): boolean {
    const isNew = !this.#placed.has(item);
    this.#placed.add(item);
    if (typeof item === "string") this.#placed.add(this.#indexOf(item));
    return isNew;
  }

  forFolder(folder: string): ContentsEntry[] {
    const index = this.#indexOf(folder);
    const title = this.#rankOf(folder).title;
    return [{ title, to: index && { topic: index }, children: this.inFolder(folder) }];
  }

  inFolder(folder: string): ContentsEntry[] {
    const { settings } = this.#resolving;
    const index = this.#indexOf(folder);
    // A folder whose pages are spliced into a list has no entry that could lead to its index page.
    const first = index && this.reserve(index) ? [{ ...this.#entryFor(index), children: [] }] : [];
    const list = settings.site?.folders.get(folder)?.contents;
    if (list && !this.#listed.has(folder)) {
      this.#listed.add(folder);
      return [
        ...first,
        ...listedEntries(this.#resolving, list, this).filter(({ to }) => !to || to.anchor || to.topic !== index),
      ];
    }
    const items = this.#sorted(this.#inside.get(folder) ?? []);
    const followsLinks = index?.doc !== undefined && !toolOrder(settings.site?.tool);
    const ordered = followsLinks ? items.filter((item) => this.#rankOf(item).weight !== undefined) : items;
    return [
      ...first,
      ...ordered.flatMap((item) => this.#place(item)),
      ...(followsLinks ? this.#asLinked(folder, index, items) : []),
      ...(index ? this.#under(index) : []),
    ];
  }

  #place(item: Item): ContentsEntry[] {
    const { site, settings } = this.#resolving;
    const isFolder = typeof item === "string";
    const page = isFolder ? this.#indexOf(item) : item;
    // A folder whose index page stands elsewhere keeps its other pages.
    const hasLostIndex = isFolder && page !== undefined && this.#placed.has(page);
    if (!this.reserve(item)) return [];
    const entries = isFolder ? this.forFolder(item) : [{ ...this.#entryFor(item), children: this.#childrenOf(item) }];
    const isHidden =
      (page && site.optionsOf(page).isUnlisted) || (isFolder && settings.site?.folders.get(item)?.isHidden);
    return isHidden ? [] : entries.filter(({ children }) => !hasLostIndex || children.length > 0);
  }

  #childrenOf(topic: Topic): ContentsEntry[] {
    const folder = folderOf(topic);
    return this.#indexOf(folder) === topic && this.reserve(folder) ? this.inFolder(folder) : this.#under(topic);
  }

  /** The members of a group or module, or a parent's children, and the further pages that the topic has. */
  #under(topic: Topic): ContentsEntry[] {
    const members = this.#sorted(this.#inside.get(topic) ?? []).flatMap((member) => this.#place(member));
    return [...members, ...this.#entryFor(topic).children];
  }

  /** First the pages that start the items of the index page's lists, then those that it links to, then the rest. */
  #asLinked(folder: string, index: Topic, items: Item[]): ContentsEntry[] {
    const links = new PageLinks(this.#resolving, index);
    const tree = index.doc ? viewOfTree(index.doc) : { type: "root" as const, children: [] };
    const isBelow = (topic: Topic): boolean => folder === "." || pageOf(topic).startsWith(`${folder}/`);
    const claim = (entries: ContentsEntry[]): ContentsEntry[] =>
      entries.flatMap((entry) => {
        const topic = entry.to?.topic;
        if (topic && !(isBelow(topic) && !topic.href.includes("#") && this.reserve(topic)))
          return claim(entry.children);
        return [{ ...(topic ? this.#entryFor(topic) : entry), children: claim(entry.children) }];
      });
    const complete = (entry: ContentsEntry): ContentsEntry => {
      const listed = entry.children.map(complete);
      return { ...entry, children: entry.to ? [...listed, ...this.#childrenOf(entry.to.topic)] : listed };
    };
    const listed = claim(links.listed(tree, { leading: true })).map(complete);
    // Other links only set the order: those in tables, and then those in the prose.
    const tables = nodesIn(tree).filter(({ type }) => type === "table" || type === "grid" || type === "generatedList");
    const own = new Set(items);
    const mentioned = [...tables, tree]
      .flatMap((node) => links.all(node))
      .flatMap(({ to }) => {
        const holders: (Item | undefined)[] = [to?.topic];
        for (let name = to ? folderOf(to.topic) : "."; name !== "."; name = posix.dirname(name)) holders.push(name);
        return holders.find((holder) => holder !== undefined && own.has(holder)) ?? [];
      });
    return [...listed, ...[...mentioned, ...items].flatMap((item) => this.#place(item))];
  }

  #sorted(items: Item[]): Item[] {
    const { site, words } = this.#resolving.settings;
    const order = toolOrder(site?.tool) ?? byWeight;
    const collator = words.collator();
    const ranked = items.map((item) => ({ item, rank: this.#rankOf(item) }));
    return ranked.sort((a, b) => order(a.rank, b.rank, collator)).map(({ item }) => item);
  }

  #rankOf(item: Item): Rank {
    const { site, settings } = this.#resolving;
    if (typeof item !== "string") {
      const title = titleInContents(this.#resolving, item);
      return { weight: site.optionsOf(item).weight, title, name: posix.basename(pageOf(item)), isFolder: false };
    }
    const index = this.#indexOf(item);
    const page = index && this.#rankOf(index);
    const { title = page?.title ?? titleFromName(item), weight = page?.weight } =
      settings.site?.folders.get(item) ?? {};
    const translated = settings.site?.contentsTitles?.get(title);
    return { weight, title: translated ?? title, name: posix.basename(item), isFolder: true };
  }

  #entryFor(topic: Topic): ContentsEntry {
    return { ...entryFor(topic, this.#resolving.settings.words), title: titleInContents(this.#resolving, topic) };
  }

  #indexOf(folder: string): Topic | undefined {
    const { library, settings, site } = this.#resolving;
    if (folder === ".") return this.#home;
    if (this.#isFlat) return undefined;
    const id = settings.site?.folders.get(folder)?.indexId;
    const namesake = settings.site?.tool === "docusaurus" ? `${folder}/${posix.basename(folder)}.html` : "";
    return (
      (id && (site.map?.withId(id) ?? site.map?.withId(`${folder}/${id}`))) ||
      (library.pages.named(`${folder}/index.html`) ?? library.pages.named(namesake))
    );
  }
}
