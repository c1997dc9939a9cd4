/** Reads QML reference pages back. A manual's index does not say which module a type is in, or what it inherits. */
import { load } from "../base/package.ts";
import { splitAnchor } from "../base/paths.ts";
import { parseVersion, type QmlVersion } from "../qml/version.ts";
import type { HelpLink } from "./answers.ts";

/** The part of `HelpEngine` that context help for QML needs. */
export interface QmlHelpSource {
  documentsForIdentifier(id: string): HelpLink[];
  fileText(url: string): string | undefined;
  resolve(link: string, fromUrl: string): string | undefined;
  registeredDocumentations(): string[];
  files(namespace: string): string[];
}

/** A type's name as a page shows it, and where it links to. */
export interface Mention {
  name: string;
  link?: string;
}

export interface MemberSection {
  /** From the member's anchor to the next one. */
  text: string;
  /** For a property. */
  type?: Mention;
}

export interface QmlPage extends HelpLink {
  module?: string;
  version?: QmlVersion;
  base?: Mention;
  /** By anchor, such as `width-prop`. */
  members: Map<string, MemberSection>;
  links: string[];
}

const MEMBER_ANCHOR = /-(prop|signal|method|enum)$/;
const INLINE = new Set(["a", "b", "i", "em", "strong", "code", "span", "tt"]);

function parsePage(url: string, html: string): QmlPage {
  const { Parser } = load("htmlparser2") as typeof import("htmlparser2");
  const page: QmlPage = { url, title: "", members: new Map(), links: [] };
  const head: MemberSection = { text: "" };
  let section = head;
  let link: string | undefined;
  let element = "";
  let inCode = false;
  let afterLabel = false;
  let afterColon = false;
  new Parser({
    onopentag(name, attributes) {
      element = name;
      inCode ||= name === "pre";
      if (!INLINE.has(name)) section.text += " ";
      if (name === "a") link = attributes.href;
      if (name === "a" && link) page.links.push(link);
      const anchor = attributes.id ?? attributes.name ?? "";
      if (!MEMBER_ANCHOR.test(anchor) || page.members.has(anchor)) return;
      section = { text: "" };
      page.members.set(anchor, section);
    },
    onclosetag(name) {
      element = "";
      if (name === "a") link = undefined;
      if (name === "pre") inCode = false;
    },
    ontext(text) {
      if (element === "title") page.title += text;
      if (inCode) return;
      section.text += text;
      if (text.trim() === "") return;
      const name = /^\s*([\w.]*\w)/.exec(text)?.[1];
      if (name && afterLabel) page.base ??= { name, link };
      if (name && afterColon) section.type ??= { name, link };
      const unlinked = /(?:^|\s):\s+(\w+)/.exec(text)?.[1];
      if (unlinked) section.type ??= { name: unlinked };
      afterLabel = section === head && /^\s*Inherits:?\s*$/.test(text);
      afterColon = /(^|\s):\s*$/.test(text);
    },
  }).end(html);
  const [, module, version = ""] =
    /Import Statement:\s+import\s+(?!Since\b)([\w.]*\w)(?: ([\d.]+))?(?![\w:])/.exec(head.text) ?? [];
  return { ...page, title: page.title.trim(), module, version: parseVersion(version) };
}

const fileName = (url: string): string => splitAnchor(url)[0].replace(/.*\//, "");

/** The QML pages of the registered manuals. Each is read once. */
export class QmlPages {
  readonly #help: QmlHelpSource;
  readonly #pages = new Map<string, QmlPage | undefined>();

  constructor(help: QmlHelpSource) {
    this.#help = help;
  }

  #at(url: string | undefined): QmlPage | undefined {
    if (url === undefined) return undefined;
    const [path] = splitAnchor(url);
    if (!this.#pages.has(path)) {
      const html = this.#help.fileText(path);
      this.#pages.set(path, html === undefined ? undefined : parsePage(path, html));
    }
    return this.#pages.get(path);
  }

  #follow(link: string | undefined, from: QmlPage): QmlPage | undefined {
    return link === undefined ? undefined : this.#at(this.#help.resolve(link, from.url));
  }

  /** The pages of the types of that name, in all modules. */
  named(name: string): QmlPage[] {
    return this.#help.documentsForIdentifier(`QML.${name}`).flatMap(({ url }) => this.#at(url) ?? []);
  }

  /** The type that a page mentions. Its link may lead to a web site, or be missing, if the manuals were built apart. */
  mentioned({ name, link }: Mention, from: QmlPage): QmlPage | undefined {
    const linked = link?.includes("#") ? undefined : this.#follow(link, from);
    if (linked) return linked;
    const pages = this.named(name.replace(/.*\./, "")).filter((page) => page !== from);
    return (
      pages.find(({ url }) => link !== undefined && fileName(url) === fileName(link)) ??
      pages.find(({ module }) => module === from.module) ??
      pages[0]
    );
  }

  /** The pages that hold a type's members: its own, that of its obsolete members, and so on for each base. */
  *lineage(type: QmlPage): Generator<QmlPage> {
    const seen = new Set<QmlPage>();
    for (let page: QmlPage | undefined = type; page && !seen.has(page); ) {
      seen.add(page);
      yield page;
      const name = fileName(page.url).replace(/\.html$/, "-obsolete.html");
      const obsolete = page.links.includes(name) ? this.#follow(name, page) : undefined;
      if (obsolete) yield obsolete;
      // Every object is a QtObject, though few pages say so.
      const isObject: boolean = page.module !== undefined || page.base !== undefined;
      page = isObject ? this.mentioned(page.base ?? { name: "QtObject" }, page) : undefined;
    }
  }

  /** A module's page has no identifier, and its name may have a suffix; but the types that it lists name the module. */
  ofModule(uri: string): QmlPage[] {
    const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
    const isNamed = new RegExp(`${letters(uri)}\\d*qmlmodulehtml$`);
    const urls = this.#help.registeredDocumentations().flatMap((namespace) => this.#help.files(namespace));
    const pages = urls
      .filter((url) => url.endsWith("-qmlmodule.html") && isNamed.test(letters(fileName(url))))
      .flatMap((url) => this.#at(url) ?? []);
    const listing = pages.flatMap((page) => {
      const stem = `qml-${fileName(page.url).replace("qmlmodule.html", "")}`;
      const typeLink = page.links.find((link) => link.startsWith(stem) && this.#follow(link, page)?.module === uri);
      const type = this.#follow(typeLink, page);
      return type ? [{ ...page, module: uri, version: type.version }] : [];
    });
    return listing.length > 0 ? listing : pages;
  }
}
