/** A page shows its part of the contents where it asks for that, or if it has no text, as the pages of sections often do. */

import type { List, ListItem, PhrasingContent } from "mdast";
import { isHtmlName } from "../../../base/paths.ts";
import { addressOf, pageOf, seenFrom } from "../../model/addresses.ts";
import { addSubpages, asksForSubpages, showsNothing } from "../../model/synopsis.ts";
import { displayName, type Topic } from "../../model/topic.ts";
import type { ContentsEntry } from "./entries.ts";

/** Does so for each page at or below `entry`. */
export function listSubpages(entry: ContentsEntry, pages: readonly Topic[]): void {
  const { to, children } = entry;
  const doc = to?.topic.kind === "page" && !to.anchor ? to.topic.doc : undefined;
  if (to && doc && !isHtmlName(doc.at.file)) {
    // In MkDocs, a page with a template of its own gets most of what it shows from that.
    const isTemplate = children.length > 0 && doc.frontMatter?.values.template;
    if (asksForSubpages(doc) || showsNothing(doc) || isTemplate) {
      const [list] = listOf(children.length > 0 ? children : pagesBelow(to.topic, pages), pageOf(to.topic));
      if (list) addSubpages(doc, list);
    }
  }
  for (const child of children) listSubpages(child, pages);
}

/** The contents may leave out all that is in an index page's folder, as they do with the posts of a blog. */
function pagesBelow(index: Topic, pages: readonly Topic[]): ContentsEntry[] {
  const folder = /^(.*\/|)index\.html$/.exec(index.href)?.[1];
  const below = folder === undefined ? [] : pages.filter((topic) => topic !== index && topic.href.startsWith(folder));
  return below.map((topic) => ({ title: displayName(topic), to: { topic }, children: [] }));
}

function listOf(entries: ContentsEntry[], page: string): List[] {
  const items = entries.flatMap(({ title, to, children }): ListItem[] => {
    const inner = listOf(children, page);
    const text: PhrasingContent = { type: "text", value: title };
    const label: PhrasingContent = to ? { type: "link", url: seenFrom(page, addressOf(to)), children: [text] } : text;
    const item: ListItem = {
      type: "listItem",
      spread: false,
      children: [{ type: "paragraph", children: [label] }, ...inner],
    };
    return to || inner.length > 0 ? [item] : [];
  });
  return items.length > 0 ? [{ type: "list", children: items }] : [];
}
