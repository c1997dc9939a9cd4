import { Tokenizer, type TokenizerCallbacks } from "htmlparser2";

/** The only attributes that are read. */
export interface Attributes {
  class?: string;
  href?: string;
  id?: string;
  lang?: string;
  name?: string;
  role?: string;
  "xml:lang"?: string;
}

export interface HtmlHandler {
  /** Returns whether to skip all up to the element's end tag. */
  open(name: string, attributes: Attributes): boolean;
  close(name: string): void;
  text(text: string): void;
}

const RAW_TEXT = new Set(["script", "style", "title"]);
const noAttributes = (): Attributes => ({
  class: undefined,
  href: undefined,
  id: undefined,
  lang: undefined,
  name: undefined,
  role: undefined,
  "xml:lang": undefined,
});
/** Using a piece of the page as a property's name is slow, so it is exchanged for one of these. */
const KEYS = new Map(Object.keys(noAttributes()).map((key) => [key, key as keyof Attributes]));

/** Reports tags and text as they are written, with no end tags implied. */
export function scanHtml(html: string, handler: HtmlHandler): void {
  new HtmlScanner(html, handler).run();
}

/** This is a class because V8 would optimize closures again and again, as those of earlier pages are collected. */
class HtmlScanner implements TokenizerCallbacks {
  readonly #handler: HtmlHandler;
  readonly #tokenizer = new Tokenizer({ recognizeSelfClosing: true }, this);
  readonly #neverClosed = new Set<string>();
  #rest: string;
  #resumeAt: number | undefined;
  #name = "";
  #attributes = noAttributes();
  #key: keyof Attributes | undefined;
  #value = "";

  constructor(html: string, handler: HtmlHandler) {
    this.#rest = html;
    this.#handler = handler;
  }

  /** Most of a generated page is menus, scripts and styles. The tokenizer is stopped at each and started again after it. */
  run(): void {
    const tokenizer = this.#tokenizer;
    for (tokenizer.write(this.#rest); this.#resumeAt !== undefined; tokenizer.write(this.#rest)) {
      this.#rest = this.#rest.slice(this.#resumeAt);
      this.#resumeAt = undefined;
      tokenizer.reset();
    }
    tokenizer.end();
  }

  onopentagname(start: number, end: number): void {
    this.#name = nameAt(this.#rest, start, end);
    this.#attributes = noAttributes();
  }

  onattribname(start: number, end: number): void {
    this.#key = KEYS.get(nameAt(this.#rest, start, end));
  }

  onattribdata(start: number, end: number): void {
    if (this.#key) this.#value += this.#rest.slice(start, end);
  }

  onattribentity(codePoint: number): void {
    this.#value += String.fromCodePoint(codePoint);
  }

  onattribend(): void {
    if (this.#key) this.#attributes[this.#key] ??= this.#value;
    this.#value = "";
  }

  onopentagend(end: number): void {
    const name = this.#name;
    if (!this.#handler.open(name, this.#attributes) || this.#neverClosed.has(name)) return;
    this.#resumeAt = endTagOf(this.#rest, name, end + 1);
    // Skipping to the end of the file would lose the page.
    if (this.#resumeAt === undefined) this.#neverClosed.add(name);
    else this.#tokenizer.pause();
  }

  onselfclosingtag(): void {
    this.#handler.open(this.#name, this.#attributes);
  }

  onclosetag(start: number, end: number): void {
    this.#handler.close(nameAt(this.#rest, start, end));
  }

  ontext(start: number, end: number): void {
    this.#handler.text(this.#rest.slice(start, end));
  }

  ontextentity(codePoint: number): void {
    this.#handler.text(String.fromCodePoint(codePoint));
  }

  oncdata(): void {}
  oncomment(): void {}
  ondeclaration(): void {}
  onend(): void {}
  onprocessinginstruction(): void {}
}

/** Up to this length, the character codes of a name fit in a number. */
const SHORT_NAME = 4;
const shortNames = new Map<number, string>();

/** Pages use a few short names over and over. Cutting one out, changing its case and hashing it each time would be slow. */
function nameAt(html: string, start: number, end: number): string {
  let key = 0;
  for (let at = start; at < end; at++) {
    const code = html.charCodeAt(at);
    if (code > 0x7f || at - start === SHORT_NAME) return html.slice(start, end).toLowerCase();
    key = (key << 7) | code;
  }
  let name = shortNames.get(key);
  if (name === undefined) {
    name = html.slice(start, end).toLowerCase();
    shortNames.set(key, name);
  }
  return name;
}

/** Where the element whose content begins at `start` ends. */
function endTagOf(html: string, name: string, start: number): number | undefined {
  // These hold no elements; and a paragraph's end tag may be left out.
  const ending = RAW_TEXT.has(name) ? `</${name}|$` : name === "p" ? "</?(?:p|div|h[1-6])[\\s>]|$" : undefined;
  const edges = new RegExp(ending ?? `<!--[^]*?(?:-->|$)|<script[^]*?(?:</script|$)|<(/?)${name}(?:\\s[^<>]*)?>`, "gi");
  edges.lastIndex = start;
  let depth = 1;
  for (let edge = edges.exec(html); edge; edge = edges.exec(html)) {
    if (edge[1] === "" && !edge[0].endsWith("/>")) depth++;
    if (ending || (edge[1] === "/" && --depth === 0)) return edge.index;
  }
  return undefined;
}
