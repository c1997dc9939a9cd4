import { compareText } from "../base/collections.ts";
import { decodePercents, splitAnchor } from "../base/paths.ts";
import type { ContentsEntry } from "../store/contents.ts";
import type { KeywordField, ManualFile, StoredFile } from "../store/manual-file.ts";
import { compareVersions } from "../store/version.ts";
import { KeywordIndex, sortLikeQt } from "./keyword-index.ts";
import type { Shelf, View } from "./shelf.ts";
import { type HelpUrlParts, helpUrl } from "./url.ts";

// The questions that span manuals, answered by Qt's rules for order and precedence.

export interface HelpLink {
  title: string;
  url: string;
}

export interface ContentsItem extends HelpLink {
  children: ContentsItem[];
}

export interface FoundFile {
  manual: ManualFile;
  file: StoredFile;
}

export function contentsOf(shelf: Shelf, views: View[]): ContentsItem[] {
  const trees = shelf.gather(views, ({ manual, attributes }) =>
    manual.contents(attributes).map(({ entries }) => ({ manual, entries, title: entries[0]?.title ?? "" })),
  );
  return trees
    .sort((a, b) => compareText(a.title, b.title) || compareVersions(b.manual.version, a.manual.version))
    .flatMap(({ manual, entries }) => entries.map((entry) => contentsItem(manual, entry)));
}

function contentsItem(manual: ManualFile, { title, ref, children }: ContentsEntry): ContentsItem {
  return {
    title,
    url: helpUrl(manual.namespace, manual.virtualFolder, ...splitAnchor(ref)),
    children: children.map((child) => contentsItem(manual, child)),
  };
}

export function indexOf(shelf: Shelf, views: View[]): KeywordIndex {
  return new KeywordIndex(
    shelf.gather(views, ({ manual, attributes }) => manual.keywords(attributes).map(({ name }) => name)),
  );
}

export function documentsFor(shelf: Shelf, views: View[], field: KeywordField, value: string): HelpLink[] {
  if (value === "") return [];
  const links = shelf.gather(views, ({ manual, attributes }) => {
    const keywords = manual.findKeywords(field, value);
    return (
      keywords &&
      manual.having("Index", keywords, attributes).map(({ file, anchor }) => ({
        title: manual.file(file)?.title || `${value} : ${file}`,
        url: helpUrl(manual.namespace, manual.virtualFolder, file, anchor),
      }))
    );
  });
  return links.length > 1 ? sortLikeQt(links, ({ title }) => title) : links;
}

/** Among the manuals with the URL's virtual folder: its own, else one of the same version, else the first. */
export function locate(shelf: Shelf, views: View[], url: HelpUrlParts): FoundFile | undefined {
  const found = shelf.gather(views, ({ manual, attributes }) => {
    if (manual.virtualFolder !== url.virtualFolder) return undefined;
    // Qt's generator keeps a contents entry's "%20", which its engine then escapes once more.
    const file = manual.file(url.path) ?? manual.file(decodePercents(url.path));
    return file && manual.having("File", [file], attributes).map(() => ({ manual, file }));
  });
  if (found.length < 2) return found[0];
  const own = shelf.manuals.find(({ namespace }) => namespace.toLowerCase() === url.namespace);
  return (
    found.find(({ manual }) => manual === own) ??
    found.find(({ manual }) => manual.version === (own?.version ?? "")) ??
    found[0]
  );
}
