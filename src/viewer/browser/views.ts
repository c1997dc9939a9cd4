import type { FileInfo, Link, LookupKind, Site } from "../common/api.ts";
import { sentence } from "../common/sentence.ts";
import { fileKey, placeKey } from "../common/urls.ts";
import type { Address } from "./address.ts";
import { type Source, SourceError } from "./sources/source.ts";

/** What the main part of the window shows. */
export type View =
  | { kind: "blank" | "library" }
  | { kind: "page" | "download"; file: FileInfo }
  | { kind: "topics"; name: string; links: Link[] }
  | { kind: "search"; query: string }
  | { kind: "failure"; heading: string; message: string; hint?: string; suggestion?: string; query?: string };

const SHOWN_IN_A_FRAME = /^(text\/(html|plain|css|javascript)|image\/|video\/|audio\/|application\/(xhtml|json))/;

export async function viewAt(address: Address, source: Source, site: Site, filter: string): Promise<View> {
  const open = async (url: string): Promise<View> => {
    try {
      const file = await source.file(url, filter);
      // A static site has source files under other names, by which the frame shows them as text.
      return { kind: SHOWN_IN_A_FRAME.test(file.type) ? "page" : "download", file };
    } catch (error) {
      if (!(error instanceof SourceError) || error.status !== 404) throw error;
      const query = fileName(url)
        .replace(/\.\w+$/, "")
        .replace(/[-_]+/g, " ");
      return { ...failure(error), heading: "Page not found", query };
    }
  };
  const lookUp = async (kind: LookupKind, name: string): Promise<View> => {
    const found = await source.lookup(kind, name, filter);
    const links = [...new Map(found.map((link) => [placeKey(link.url), link])).values()];
    if (links.length > 1) return { kind: "topics", name, links: links.sort((a, b) => a.title.localeCompare(b.title)) };
    if (links[0]) return open(links[0].url);
    const message = `There is no ${kind} “${name}”${filter && ` under the filter “${filter}”`}.`;
    return { kind: "failure", heading: "Topic not found", message, query: name };
  };
  try {
    if (site.preview?.revision === "") return { kind: "blank" };
    if (address.page) return await open(address.page);
    if (address.keyword) return await lookUp("keyword", address.keyword);
    if (address.identifier) return await lookUp("identifier", address.identifier);
    if (address.search) return { kind: "search", query: address.search };
    return site.startPage ? await open(site.startPage) : { kind: "library" };
  } catch (error) {
    return failure(error);
  }
}

export function titleOf(view: View): string {
  if ("file" in view) return view.file.title || fileName(view.file.url);
  if (view.kind === "topics") return view.name;
  if (view.kind === "search") return `Search: ${view.query}`;
  return view.kind === "failure" ? view.heading : "";
}

export function fileName(url: string): string {
  return fileKey(url).split("/").at(-1) ?? "";
}

export function explain(error: unknown): string {
  return sentence(error instanceof Error ? error.message : String(error));
}

function failure(error: unknown): View & { kind: "failure" } {
  const { hint, suggestion } = error instanceof SourceError ? error : {};
  const heading = "This page cannot be shown";
  return { kind: "failure", heading, message: explain(error), hint: hint && sentence(hint), suggestion };
}
