import { type Relink, relinkMarkup, relinkStyles } from "./links.ts";

// The viewer shows a copy of each page that starts with two scripts of ours: a guard, and the frame script through
// which the page talks to the viewer. They are put before the page's text and not into its tree, so that no markup,
// however odd, can come first.

const XHTML = "http://www.w3.org/1999/xhtml";
const HTML_DOCTYPE = /^(?:\s|<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->)*(<!doctype[^>]*>)/i;
const XML_ROOT = /<!--.*?(?:-->|$)|<((?:\w+:)?(?:svg|html))(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*(\/?)>/gs;
const XML_ENTITY = /<!ENTITY\s+[\w.-]+\s+(?:"[^"%]*"|'[^'%]*')\s*>/g;
const XML_STYLES = /<\?xml-stylesheet\s[^<>?]*?\bhref\s*=\s*["']([\w./%-]+\.css)["']/g;
const XHTML_DOCTYPE = 'PUBLIC "-//W3C//DTD XHTML 1.1//EN" "http://www.w3.org/TR/xhtml11/DTD/xhtml11.dtd"';

/** Chromium fetches ahead of its parser, and so ahead of the guard's policy, but not past a policy that it can see. */
const HOLD_BACK_PRELOADS = `<meta http-equiv="Content-Security-Policy" content="base-uri *">`;

/** What a page may load: anything from `origin`, and nothing from elsewhere. */
export function pagePolicy(origin: string): string {
  return `default-src 'self' ${origin} data: blob: 'unsafe-inline' 'unsafe-eval'`;
}

/**
 * A static host sends no header that could sandbox a page, and anyone can link straight to one. Outside a sandboxed
 * frame, this stops the page before its first byte is parsed, and opens it in the viewer. Inside, it sets the page's
 * policy, with the site's address spelled out: a sandboxed page's `'self'` need not mean that.
 */
function guard(root: string): string {
  return `{
const page = document.documentElement;
if (self.origin !== "null" || self === top) {
  if (document.contentType === "text/html") document.write("<plaintext hidden>");
  stop();
  for (const name of page.getAttributeNames()) page.removeAttribute(name);
  const root = new URL("${root}", location.href);
  const path = location.pathname.slice(root.pathname.length + "view/".length) + location.search;
  location.replace(root + "?page=" + encodeURIComponent(path).replaceAll("%2F", "/") + location.hash);
} else {
  const content = "${pagePolicy('" + new URL(location.href).origin + "')}";
  document.head?.append(Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content }));
}}`.replace(/\n\s*/g, " ");
}

/** The text of a file as the viewer's frame gets it. `path` is its `NAMESPACE/FOLDER/PATH` below `view/`. */
export function framed(text: string, type: string, path: string, relink?: Relink): string {
  const root = "../".repeat(path.split("/").length);
  const linked = relink ? relinked(text, type, relink) : text;
  if (type === "text/html") return framedHtml(linked, root);
  return isXmlPage(type) ? framedXml(linked, root) : linked;
}

export function relinked(text: string, type: string, relink: Relink): string {
  if (type === "text/css") return relinkStyles(text, relink);
  return type === "text/html" || isXmlPage(type) ? relinkMarkup(text, relink, { xmlMode: isXmlPage(type) }) : text;
}

export function isText(type: string): boolean {
  return /^text\/|[/+](xml|json|javascript)$/.test(type);
}

/** Other files reach the frame as they are stored. XML data names its own encoding, so it is among them. */
export function isFramedAsText(type: string): boolean {
  return isText(type) && !type.endsWith("/xml");
}

export function isXmlPage(type: string): boolean {
  return type === "image/svg+xml" || type === "application/xhtml+xml";
}

function framedHtml(text: string, root: string): string {
  // Only a doctype that comes first chooses the layout mode. Browsers ignore the second one.
  const doctype = HTML_DOCTYPE.exec(text.slice(0, 4096))?.[1] ?? "";
  return `${doctype}<script>${guard(root)}</script>${HOLD_BACK_PRELOADS}<script src="${root}assets/frame.js"></script>${text}`;
}

/** The prolog is written anew: an XSLT sheet or a DTD's default attributes could undo the guard. */
function framedXml(text: string, root: string): string {
  for (const { 0: tag, 1: name, 2: isEmpty, index } of text.matchAll(XML_ROOT)) {
    if (name === undefined) continue;
    const prolog = text.slice(0, index);
    const entities = prolog.match(XML_ENTITY)?.join("") ?? "";
    return [
      ...Array.from(prolog.matchAll(XML_STYLES), ([, href]) => `<?xml-stylesheet type="text/css" href="${href}"?>`),
      `<!DOCTYPE ${name} ${name.endsWith("html") ? XHTML_DOCTYPE : ""} [${entities}]>`,
      tag.replace(/\/>$/, ">"),
      `<script xmlns="${XHTML}"><![CDATA[${guard(root)}]]></script>`,
      `<script xmlns="${XHTML}" src="${root}assets/frame.js"></script>`,
      isEmpty ? `</${name}>` : text.slice(index + tag.length),
    ].join("");
  }
  // Without such a root, no browser would draw it.
  return '<svg xmlns="http://www.w3.org/2000/svg"/>';
}
