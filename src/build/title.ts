import { load } from "../base/package.ts";
import { isHtmlName } from "../base/paths.ts";
import { asBuffer, declaredEncoding, decodeText } from "../base/text.ts";

/** Comments and scripts are matched only to be passed over. */
const TITLE = /<!--.*?(?:-->|$)|<script\b.*?(?:<\/script|$)|<title(?:\s[^<>]*)?>(.*?)(?:<\/title|$)/gis;

/** What Qt shows for a file: a page's `<title>`, or any other file's base name. */
export function titleOf(name: string, data: Uint8Array): string {
  if (!isHtmlName(name)) return name.slice(name.lastIndexOf("/") + 1);
  const encoding = declaredEncoding(data);
  // Nearly every page has its title at the top, which saves decoding the rest.
  const end = asBuffer(data).subarray(0, 4096).indexOf("</title>");
  const early = end < 0 ? undefined : findTitle(decodeText(data.subarray(0, end), encoding).text);
  const title = early ?? findTitle(decodeText(data, encoding).text) ?? "";
  return plainText(title).replace(/\s+/g, " ").trim() || "Untitled";
}

function findTitle(html: string): string | undefined {
  for (const [, title] of html.matchAll(TITLE)) if (title !== undefined) return title;
  return undefined;
}

const COMMON_ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

function plainText(title: string): string {
  // The full table of entities takes longer to load than a small manual takes to build.
  if (!/&(?!amp;|lt;|gt;|quot;)/.test(title))
    return title.replace(/&\w+;/g, (entity) => COMMON_ENTITIES[entity] ?? entity);
  return (load("entities/decode") as typeof import("entities/decode")).decodeHTML(title);
}
