/** A file's name within the manual is plain text; an `href` is a relative URL from the manual's top folder. */

import { posix } from "node:path";
import { decodePercents, referenceTo, splitAnchor } from "../../base/paths.ts";
import { hasScheme } from "../../base/url.ts";
import { anchorFor } from "../../markup/text.ts";
import type { Destination, Subpage, Topic } from "./topic.ts";

/** A file on disk, and the name that it has or stands for within the manual. */
export interface PlacedFile {
  file: string;
  /** With forward slashes. The pages of a source go into the same folder of the manual. */
  name: string;
}

/** A file of a manual. Its `name` has forward slashes and is relative to the HTML folder; `file` is a path to copy. */
export type OutputFile =
  { name: string; data: string | Uint8Array; isMovedPage?: boolean } | { name: string; file: string };

export function hrefOf(name: string): string {
  return name.replace(/[\s%#?:"<>\\^`{|}]/g, encodeURIComponent);
}

/** An `href` as the reference of a keyword or contents entry. */
export function referenceOf(href: string): string {
  const [path, anchor] = splitAnchor(href);
  return referenceTo(decodePercents(path)) + (anchor && `#${decodePercents(anchor)}`);
}

/** The name of the file that a topic is on. */
export function pageOf({ href }: Topic): string {
  const hash = href.indexOf("#");
  return decodePercents(hash < 0 ? href : href.slice(0, hash));
}

export function pageName(base: string): string {
  return `${anchorFor(base) || "page"}.html`;
}

const SYMBOLS: Record<string, string> = { " ": "-", "!": "-not", "&": "-and", "<": "-lt", "=": "-eq", ">": "-gt" };

/** The name of a C++ or QML member, as qdoc spells it in an anchor. */
export function anchorName(name: string): string {
  return name
    .replace(/^~/, "dtor.")
    .replace(/^_/, "underscore.")
    .replace(/[^\w:.-]/g, (symbol) => SYMBOLS[symbol] ?? `-${symbol.charCodeAt(0).toString(16)}`);
}

export const allMembersHref = ({ href }: Pick<Topic, "href">): string => href.replace(/\.html$/, "-members.html");
export const obsoleteHref = ({ href }: Pick<Topic, "href">): string => href.replace(/\.html$/, "-obsolete.html");

/** The value for `Topic.subpages`. */
export function subpagesOf(type: Topic, has: Record<Subpage["kind"], boolean>): Subpage[] {
  const all: Subpage[] = [
    { kind: "allMembers", href: allMembersHref(type) },
    { kind: "obsoleteMembers", href: obsoleteHref(type) },
  ];
  return all.filter(({ kind }) => has[kind]);
}

/**
 * The wanted name, or that with the first number that makes it free. `lastNumbers` remembers how far each name has got,
 * for a caller that may be asked for one name thousands of times.
 */
export function freeName(
  wanted: string,
  isTaken: (name: string) => boolean,
  lastNumbers?: Map<string, number>,
): string {
  const extension = posix.extname(wanted);
  let name = wanted;
  for (let number = lastNumbers?.get(wanted) ?? 2; isTaken(name); number++) {
    name = `${wanted.slice(0, wanted.length - extension.length)}-${number}${extension}`;
    lastNumbers?.set(wanted, number);
  }
  return name;
}

/** From the manual's top folder. A keyword leads to the top of what it was given to. */
export function addressOf(to: Topic | Destination): string {
  const { topic, anchor } = "topic" in to ? to : { topic: to, anchor: undefined };
  const id = anchor?.kind === "keyword" ? anchor.sectionId : anchor?.id;
  const href = id === undefined ? topic.href : `${splitAnchor(topic.href)[0]}#${id}`;
  return topic.origin?.base && topic.kind !== "externalpage" ? `${topic.origin.base}/${href}` : href;
}

/** An address from the top folder, as the page of that name must write it. */
export function seenFrom(page: string, address: string): string {
  if (!page.includes("/") || hasScheme(address) || address.startsWith("/")) return address;
  const folders = hrefOf(posix.dirname(page)).split("/");
  const parts = address.split("/");
  let shared = 0;
  while (shared < folders.length && shared < parts.length - 1 && folders[shared] === parts[shared]) shared++;
  return "../".repeat(folders.length - shared) + parts.slice(shared).join("/");
}
