import { load } from "./package.ts";

export interface PageLink {
  kind: "link" | "image" | "style sheet" | "script" | "file";
  target: string;
  offset: number;
}

export interface PageScan {
  anchors: Set<string>;
  links: PageLink[];
  /** The page's `<base href>`. */
  base: string | undefined;
}

/** Enough of a page to tell whether all its links are good. It is plain data, and small. */
export interface LinkSummary {
  anchors: string[];
  /** Each address once, without those on the web. */
  targets: string[];
}

const LINK_ATTRIBUTES = new Map<string, Record<string, PageLink["kind"]>>([
  ["a", { href: "link" }],
  ["area", { href: "link" }],
  ["frame", { src: "link" }],
  ["iframe", { src: "link" }],
  ["img", { src: "image", srcset: "image" }],
  ["input", { src: "image" }],
  ["script", { src: "script" }],
  ["link", { href: "style sheet" }],
  ["object", { data: "file" }],
  ["embed", { src: "file" }],
  ["source", { src: "file", srcset: "image" }],
  ["track", { src: "file" }],
  ["video", { src: "file", poster: "image" }],
  ["audio", { src: "file" }],
]);

/** `<!-->` is a whole comment. */
const COMMENT = "<!(?=--)[^]*?(?:-->|$)";
const QUOTED_VALUE = String.raw`=\s*"[^"]*"|=\s*'[^']*'`;
const START_TAG = String.raw`<([a-z][^\s/>]*)((?:[^>=]+|${QUOTED_VALUE}|=)*)(?:>|$)`;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
/** What these elements hold is no markup. */
const RAW_TEXT = new Set(["script", "style", "title", "textarea", "xmp"]);
/** Most tags neither are anchors nor refer to anything, and their attributes need not be read. */
const MAY_MATTER = /\b(id|name|href|src|srcset|data|poster|style)\s*=/i;

/**
 * The places in a page that links can lead to, and everything that the page refers to. Every build scans all its
 * pages, so this looks only at start tags; a full parser took a tenth of the build's time.
 */
export function scanPage(html: string): PageScan {
  const scan: PageScan = { anchors: new Set(), links: [], base: undefined };
  const tags = new RegExp(`${COMMENT}|${START_TAG}`, "gi");
  for (let tag = tags.exec(html); tag; tag = tags.exec(html)) {
    const name = tag[1]?.toLowerCase() ?? "";
    const written = tag[2] ?? "";
    if (MAY_MATTER.test(written)) scanTag(name, attributesOf(written), tag.index, scan);
    if (!RAW_TEXT.has(name) || written.endsWith("/")) continue;
    const start = tags.lastIndex;
    const endTag = new RegExp(`</${name}`, "gi");
    endTag.lastIndex = start;
    tags.lastIndex = endTag.exec(html)?.index ?? html.length;
    if (name !== "style") continue;
    for (const link of scanStyles(html.slice(start, tags.lastIndex))) {
      scan.links.push({ ...link, offset: start + link.offset });
    }
  }
  return scan;
}

/** Gives nothing for a page with a `<base href>`, which is rare. */
export function summarizeLinks(html: string): LinkSummary | undefined {
  const { anchors, links, base } = scanPage(html);
  if (base !== undefined) return undefined;
  const targets = new Set(links.map(({ target }) => target));
  return { anchors: [...anchors], targets: [...targets].filter((target) => !/^https?:/.test(target)) };
}

function attributesOf(written: string): Map<string, string> {
  const attributes = new Map<string, string>();
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(written); match; match = ATTRIBUTE.exec(written)) {
    const name = match[1]?.toLowerCase() ?? "";
    const value = match[2] ?? match[3] ?? match[4] ?? "";
    if (!attributes.has(name)) attributes.set(name, value.includes("&") ? decodeEntities(value) : value);
  }
  return attributes;
}

function decodeEntities(value: string): string {
  return load<typeof import("entities/decode")>("entities/decode").decodeHTMLAttribute(value);
}

function scanTag(name: string, attributes: Map<string, string>, offset: number, scan: PageScan): void {
  for (const anchor of [attributes.get("id"), name === "a" && attributes.get("name")]) {
    if (anchor) scan.anchors.add(anchor);
  }
  if (name === "base") scan.base ??= attributes.get("href");
  const style = attributes.get("style");
  if (style) for (const link of scanStyles(style)) scan.links.push({ ...link, offset });
  // Other kinds of <link>, such as "search" or "canonical", are not followed by a reader.
  if (name === "link" && !/\bstylesheet\b/i.test(attributes.get("rel") ?? "")) return;
  const kinds = LINK_ATTRIBUTES.get(name);
  for (const attribute in kinds) {
    const value = attributes.get(attribute);
    const kind = kinds[attribute];
    if (!value || !kind) continue;
    for (const target of attribute === "srcset" ? candidatesOf(value) : [value]) {
      scan.links.push({ kind, target, offset });
    }
  }
}

/** An address may hold commas. It ends at white space, and then its descriptor runs to the next comma. */
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:,|\s[^,]*|$)/g;

function candidatesOf(srcset: string): string[] {
  return [...srcset.matchAll(SRCSET_CANDIDATE)].map(([, address = ""]) => address);
}

const CSS_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const CSS_STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'`;
const CSS_BARE_URL = String.raw`[^\s"'()\\]*(?:\\.[^\s"'()\\]*)*`;
const CSS_URL = String.raw`\burl\(\s*(?<url>${CSS_STRING}|${CSS_BARE_URL})\s*\)`;
const CSS_IMPORT = String.raw`(?<rule>@import\s*)(?<imported>${CSS_STRING})?`;
const CSS_NAMESPACE = "@namespace[^;]*";
/** Comments, other strings and namespaces are matched only to be passed over. */
const CSS_TOKEN = new RegExp([CSS_COMMENT, CSS_NAMESPACE, CSS_IMPORT, CSS_URL, CSS_STRING].join("|"), "gi");
const CSS_ESCAPE = /\\(?:([0-9a-f]{1,5})\s?|([\s\S]))/gi;

/** The files that a style sheet names with `url()` and `@import`. */
export function scanStyles(css: string): PageLink[] {
  const links: PageLink[] = [];
  let importEnd = -1;
  for (const { groups = {}, index, 0: token } of css.matchAll(CSS_TOKEN)) {
    const isImport = groups.rule !== undefined || index === importEnd;
    if (groups.rule !== undefined) importEnd = index + token.length;
    const target = (groups.imported ?? groups.url ?? "")
      .replace(/^["']|["']$/g, "")
      .replace(CSS_ESCAPE, (_, code?: string, plain = "") => (code ? String.fromCodePoint(parseInt(code, 16)) : plain));
    // A bare anchor names a part of the page that uses the style, such as an SVG filter.
    if (target === "" || target.startsWith("#")) continue;
    links.push({ kind: isImport ? "style sheet" : "file", target, offset: index });
  }
  return links;
}
