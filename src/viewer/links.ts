import { Parser } from "htmlparser2";
import { resolveLink } from "../base/url.ts";
import type { HelpEngine } from "../engine/help-engine.ts";
import { escapePath, fileKey, isHelpUrl, splitSuffix, toHelpUrl } from "./shared/urls.ts";

/** Gives the address to use in place of a link, or nothing if the link is right as it is. */
export type Relink = (link: string) => string | undefined;

const LINK_ATTRIBUTES = new Set(["href", "src", "data", "poster", "background", "xlink:href"]);
const STYLE_LINK = /(\burl\(\s*|@import\s+(?=["']))("[^"\n]*"|'[^'\n]*'|[^\s"'()]+)/gi;

/**
 * A browser knows neither `qthelp://` nor that manuals share a virtual folder, so such links must be spelled out.
 * `path` is the linking file's `NAMESPACE/FOLDER/PATH`, escaped as in its address.
 */
export function relinker(
  engine: HelpEngine,
  path: string,
  storedPath: (key: string, url: string) => string = (key) => key,
): Relink {
  const up = "../".repeat(path.split("/").length - 1);
  const known = new Map<string, string | undefined>();
  const find = (link: string): string | undefined => {
    const literal = resolveLink(link, toHelpUrl(path));
    if (!isHelpUrl(literal)) return undefined;
    const found = engine.findFile(literal, { filter: "" });
    const target = found ? storedPath(fileKey(found), found) : fileKey(literal);
    const isRelative = !link.startsWith("/") && !isHelpUrl(link);
    return isRelative && target === fileKey(literal) ? undefined : up + escapePath(target);
  };
  return (link) => {
    const [file, suffix] = splitSuffix(link.trim());
    if (file === "") return undefined;
    if (!known.has(file)) known.set(file, find(file));
    const target = known.get(file);
    return target && target + suffix;
  };
}

/** Changes nothing but the links: a round trip through a tree would also repair, and so alter, the page. */
export function relinkMarkup(text: string, relink: Relink, { xmlMode = false } = {}): string {
  let result = "";
  let copied = 0;
  const parser = new Parser(
    {
      onattribute(name, value): void {
        const target = LINK_ATTRIBUTES.has(name) ? relink(value) : undefined;
        if (target === undefined) return;
        const quoted = target.replace(/[&"<]/g, (character) => `&#${character.charCodeAt(0)};`);
        result += `${text.slice(copied, parser.startIndex)}${name}="${quoted}"`;
        copied = parser.endIndex;
      },
    },
    { xmlMode },
  );
  parser.end(text);
  return result + text.slice(copied);
}

export function relinkStyles(text: string, relink: Relink): string {
  return text.replace(STYLE_LINK, (whole, before: string, link: string) => {
    const target = relink(link.replace(/^["']|["']$/g, ""));
    return target === undefined ? whole : before + JSON.stringify(target);
  });
}
