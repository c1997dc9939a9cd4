/** Looks into HTML that an author wrote within markup. Such HTML comes in pieces, so it is never built into a tree. */
import { load } from "../base/package.ts";

interface Attribute {
  tag: string;
  name: string;
  value: string;
  start: number;
  end: number;
}

function attributesIn(html: string): Attribute[] {
  const { Parser } = load("htmlparser2") as typeof import("htmlparser2");
  const found: Attribute[] = [];
  let tag = "";
  const parser = new Parser({
    onopentagname(name) {
      tag = name;
    },
    onattribute(name, value) {
      found.push({ tag, name, value, start: parser.startIndex, end: parser.endIndex });
    },
  });
  parser.end(html);
  return found;
}

/** The places that links can lead to. */
export function anchorsIn(html: string): string[] {
  if (!/\b(id|name)\s*=/i.test(html)) return [];
  return attributesIn(html)
    .filter(({ tag, name }) => name === "id" || (name === "name" && tag === "a"))
    .map(({ value }) => value);
}

export function rewriteAddresses(
  html: string,
  rewrite: (url: string, kind: "link" | "image") => string | undefined,
): string {
  if (!/\b(href|src)\s*=/i.test(html)) return html;
  let result = "";
  let done = 0;
  for (const { tag, name, value, start, end } of attributesIn(html)) {
    const url = name === "href" || name === "src" ? rewrite(value, tag === "a" ? "link" : "image") : undefined;
    if (url === undefined || url === value) continue;
    result += `${html.slice(done, start)}${name}="${url.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
    done = end;
  }
  return result + html.slice(done);
}
