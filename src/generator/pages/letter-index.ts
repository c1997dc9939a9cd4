/** Lists whose entries stand under their first letters. */

import { groupBy } from "../../base/collections.ts";
import type { Words } from "../../markup/words.ts";
import { addressOf, obsoleteHref, pageOf, seenFrom } from "../model/addresses.ts";
import { displayName, type Topic } from "../model/topic.ts";
import { link, nodes, type PageNodes } from "./content.ts";
import { topicLink } from "./topic-links.ts";

export function letterIndex(
  words: Words,
  entries: readonly { key: string; content: PageNodes }[],
  hasLinks = true,
): PageNodes {
  const sorted = words.sorted(entries, ({ key }) => key);
  const byLetter = groupBy(sorted, ({ key }) => /^[\p{L}\d]/u.exec(key)?.[0].toLowerCase() ?? "_");
  const letters = [...byLetter].map(([letter, group]) => ({
    letter,
    entries: group.map(({ content }) => nodes(content)),
  }));
  return letters.length > 0 && { type: "letterIndex", letters, hasLinks };
}

/** Types by their own names. A nested one has its scope after it, and a QML type its module if its name is not unique. */
export function typeIndex(
  words: Words,
  types: readonly Topic[],
  from: Topic,
  { prefix = "", obsoleteMembers = false, isShort = false } = {},
): PageNodes {
  const namesakes = groupBy(types, ({ name }) => name);
  const scopeOf = ({ name, parent, qmlModule }: Topic): PageNodes =>
    parent ? topicLink(parent, from, displayName(parent)) : namesakes.get(name)?.length !== 1 && qmlModule;
  return letterIndex(
    words,
    types.map((type) => {
      const address = obsoleteMembers ? obsoleteHref({ href: addressOf(type) }) : addressOf(type);
      const scope = scopeOf(type);
      const content = [link(seenFrom(pageOf(from), address), type.name), scope && [" (", scope, ")"]];
      return { key: withoutPrefix(type, prefix), content };
    }),
    !isShort,
  );
}

/** Without a prefix, what does not count for the order is the `Q` of a name such as `QString`. */
function withoutPrefix({ name, genus }: Topic, prefix: string): string {
  if (prefix === "" && genus === "cpp") return name.replace(/^Q(?=[A-Z\d])/, "");
  return name.startsWith(prefix) ? name.slice(prefix.length) : name;
}
