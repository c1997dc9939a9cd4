/** Small pages at the addresses that qhelp 0.1 gave, so that bookmarks and links from elsewhere keep working. */

import type { Element } from "hast";
import { MOVED_PAGE_TITLE } from "../../../base/moved-page.ts";
import { element, onLines, raw } from "../../../markup/html/elements.ts";
import { toHtml } from "../../../markup/html/render.ts";
import { anchorsIn } from "../../../markup/raw-html.ts";
import { hrefOf, type OutputFile, obsoleteHref, pageOf, seenFrom } from "../../model/addresses.ts";
import type { Page } from "../../model/page.ts";

/** Browsers go on at once. A refresh by `meta` would lose the anchor. */
const GO_ON = "location.replace(document.links[0].href + location.hash)";
/** Taller than a window, so that the reader sees one link. */
const GAP = "margin-bottom: 3000px";

/** `html` is the page as it is written. */
export function movedPagesFor(page: Page, html: string | Buffer): OutputFile[] {
  return formerNames(page).map((name) => ({
    name,
    isMovedPage: true,
    data: movedPage(seenFrom(name, hrefOf(page.name)), new Set(anchorsIn(html.toString()))),
  }));
}

function formerNames({ name, topic }: Page): string[] {
  const main = pageOf(topic);
  const former = topic.formerPage ?? main;
  // The further pages of a type, such as `-members.html`, moved with it.
  const names = [former.replace(/\.html$/, () => name.slice(main.length - ".html".length))];
  // A member whose deprecation is still to come has left the page of deprecated members.
  const hasLeft = topic.children.some(({ deprecatedIn, status }) => deprecatedIn && status !== "deprecated");
  if (name === main && hasLeft && !topic.subpages?.some(({ kind }) => kind === "obsoleteMembers")) {
    names.push(obsoleteHref({ href: former }));
  }
  return names.filter((each) => each !== name);
}

/** Qt Assistant runs no scripts, so each anchor has a link of its own. None shows a word that its search would find. */
function movedPage(address: string, anchors: Set<string>): string {
  const link = (anchor?: string): Element =>
    element("p", { style: GAP }, [
      anchor !== undefined && element("a", { id: anchor, name: anchor }),
      element("a", { href: anchor === undefined ? address : `${address}#${hrefOf(anchor)}` }, MOVED_PAGE_TITLE),
    ]);
  const head = [
    element("meta", { charSet: "utf-8" }),
    element("meta", { name: "robots", content: "noindex" }),
    element("title", {}, MOVED_PAGE_TITLE),
  ];
  const body = [link(), ...[...anchors].map(link), element("script", {}, raw(GO_ON))];
  const page = element("html", { lang: "en" }, [element("head", {}, head), element("body", {}, onLines(body))]);
  return `<!DOCTYPE html>\n${toHtml(page)}\n`;
}
