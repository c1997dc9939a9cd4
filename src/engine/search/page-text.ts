import { type Attributes, type HtmlHandler, scanHtml } from "./scan-html.ts";
import { tidy } from "./words.ts";

/** What a reader sees of a page, without its furniture. */
export interface VisibleText {
  /** One for each paragraph, heading, list item or table row. A long one is cut, and ends in a space there. */
  lines: string[];
  /** The numbers of the lines that are headings. */
  headings: number[];
  /** The numbers of the lines that are listings of code. */
  code: Set<number>;
  /** The number of the line at which each anchor stands. */
  anchors: Map<string, number>;
  /** Where its links lead, as written but without anchors. */
  links: Set<string>;
  /** How many characters stand in links or listings, as opposed to the page's own prose. */
  borrowedLength: number;
  /** The language that the page states, as it is written there. */
  language?: string;
}

interface StartTag {
  name: string;
  attributes: Attributes;
}

const set = (names: string): Set<string> => new Set(names.split(" "));

export const UNSEEN = set("title script style template noscript select iframe annotation");
const FURNITURE_ELEMENTS = set("nav footer");
/** Skipping needs an end tag, which other elements may lack. */
const CONTAINERS = set("a address aside div form header ol section span table ul");
const FURNITURE_ROLES = set("navigation search banner contentinfo");
/** What qdoc, Doxygen, Sphinx, MediaWiki and people call their bars, footers and line numbers. */
const FURNITURE_CLASS =
  /(?:^|\s)(?:nav|(?:\w-)?navbar|navigation(?:bar)?|navpath|breadcrumbs?|toc|tablist|sphinxsidebar|(?:print)?footer|headerlink|permalink|lineno(?:s|div)?|editsection)(?:\s|$)/i;
/** Short ids such as "footer" are left out: generators also make them from headings. */
const FURNITURE_IDS = set("titlearea side-nav siteSub contentSub");
const BLOCKS = set(
  "address article aside blockquote body caption center dd details div dl dt fieldset figcaption figure footer form " +
    "h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table tr ul",
);
const GAPS = set("br td th img button label text");
const HEADINGS = set("h1 h2 h3 h4 h5 h6");
/** A snippet is cut from one line, so a line's length bounds the work. */
const LONGEST_LINE = 2000;

export function readHtml(html: string): VisibleText {
  const page = parse(html, isFurniture);
  // A page may be nothing but a table of contents.
  return page.lines.length > 0 ? page : parse(html, () => false);
}

export function readPlainText(text: string): VisibleText {
  const page = emptyPage();
  for (const paragraph of text.replace(/\r\n?/g, "\n").split(/\n[^\S\n]*\n/)) addLine(page, paragraph);
  return page;
}

export function isFurniture(name: string, { class: classes, role, id }: Attributes): boolean {
  if (name === "p") return classes?.startsWith("naviNextPrevious") ?? false;
  if (!CONTAINERS.has(name)) return FURNITURE_ELEMENTS.has(name);
  return (
    (classes !== undefined && FURNITURE_CLASS.test(classes)) ||
    (role !== undefined && FURNITURE_ROLES.has(role)) ||
    (id !== undefined && FURNITURE_IDS.has(id))
  );
}

/** Whether an element repeats its neighbour or is a mere mark, given the tag that stands directly before it. */
function isAside(name: string, { class: classes, href }: Attributes, before: StartTag | undefined): boolean {
  // qhelp writes a formula as MathML and as TeX, and a description after a picture from the web.
  if (name === "math") return before?.attributes.class?.split(" ").includes("formula") ?? false;
  if (name === "i") return classes === "web-picture";
  // A footnote's number would become part of the word before it.
  return name === "a" && before?.name === "sup" && (href?.startsWith("#") ?? false);
}

function parse(html: string, leaveOut: typeof isFurniture): VisibleText {
  const reader = new TextReader(leaveOut);
  scanHtml(html, reader);
  reader.close("body");
  return reader.page;
}

class TextReader implements HtmlHandler {
  readonly page = emptyPage();
  readonly #leaveOut: typeof isFurniture;
  #line = "";
  #inHeading = false;
  #inCode = false;
  #inLink = false;
  #justOpened: StartTag | undefined;

  constructor(leaveOut: typeof isFurniture) {
    this.#leaveOut = leaveOut;
  }

  open(name: string, attributes: Attributes): boolean {
    const { page } = this;
    this.#markEdge(name);
    if (UNSEEN.has(name) || this.#leaveOut(name, attributes) || isAside(name, attributes, this.#justOpened))
      return true;
    this.#justOpened = { name, attributes };
    if (HEADINGS.has(name)) this.#inHeading = true;
    if (name === "pre") this.#inCode = true;
    if (name === "html" || name === "body") page.language = attributes.lang || attributes["xml:lang"] || page.language;
    const { id, href } = attributes;
    const anchor = id ?? (name === "a" ? attributes.name : undefined);
    if (anchor && !page.anchors.has(anchor)) page.anchors.set(anchor, page.lines.length);
    if (href && name === "a") {
      page.links.add(href.replace(/[#?].*/s, ""));
      this.#inLink = true;
    }
    return false;
  }

  close(name: string): void {
    this.#justOpened = undefined;
    this.#markEdge(name);
    if (HEADINGS.has(name)) this.#inHeading = false;
    if (name === "pre") this.#inCode = false;
    if (name === "a") this.#inLink = false;
  }

  text(text: string): void {
    this.#justOpened = undefined;
    this.#line += text;
    if (this.#inCode || this.#inLink) this.page.borrowedLength += text.length;
  }

  #markEdge(name: string): void {
    if (GAPS.has(name)) this.#line += " ";
    if (!BLOCKS.has(name) || this.#line === "") return;
    const { page } = this;
    const number = page.lines.length;
    addLine(page, this.#line);
    if (this.#inCode) for (let added = number; added < page.lines.length; added++) page.code.add(added);
    if (this.#inHeading && page.lines.length > number) {
      page.headings.push(number);
      this.#inHeading = false;
    }
    this.#line = "";
  }
}

function emptyPage(): VisibleText {
  return {
    lines: [],
    headings: [],
    code: new Set(),
    anchors: new Map(),
    links: new Set(),
    borrowedLength: 0,
    language: undefined,
  };
}

function addLine({ lines }: VisibleText, raw: string): void {
  // Between two blocks there is mostly just a line break.
  const trimmed = raw.trim();
  if (trimmed === "") return;
  let text = tidy(trimmed);
  while (text.length > LONGEST_LINE) {
    const start = text.slice(0, LONGEST_LINE);
    const space = Math.max(start.lastIndexOf(" "), start.lastIndexOf("。")) + 1;
    const end = space > LONGEST_LINE / 2 ? space : start.replace(/[\ud800-\udbff]$/, "").length;
    lines.push(`${text.slice(0, end).trimEnd()} `);
    text = text.slice(end).trimStart();
  }
  if (text !== "") lines.push(text);
}
