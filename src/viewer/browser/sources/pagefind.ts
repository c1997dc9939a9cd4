import type { SearchHit, SearchResults, Snippet } from "../../common/api.ts";
import { type SearchRequest, SourceError } from "./source.ts";

/** The part of Pagefind's browser interface that is used. */
export interface Pagefind {
  options(options: { basePath: string; excerptLength: number; ranking: typeof RANKING }): Promise<void>;
  search(query: string, options: { filters?: Record<string, string> }): Promise<{ results: PagefindResult[] }>;
}

interface PagefindResult {
  data(): Promise<{ raw_url: string; excerpt: string; meta: { title?: string } }>;
}

/** In a reference, the page that matters is often a long one, and `QString` must not lose to `QStringView`. */
const RANKING = { pageLength: 0.1, termSimilarity: 12, termSaturation: 2 };

export async function loadPagefind(folder: URL): Promise<Pagefind> {
  const pagefind: Pagefind = await import(new URL("pagefind.js", folder).href).catch(() => {
    throw new SourceError(0, "the search index could not be loaded");
  });
  await pagefind.options({ basePath: folder.pathname, excerptLength: 28, ranking: RANKING });
  return pagefind;
}

export async function searchPagefind(
  pagefind: Pagefind,
  query: string,
  filter: number,
  { limit, offset }: SearchRequest,
): Promise<SearchResults> {
  if (!/[\p{L}\p{N}]/u.test(query)) return { total: 0, hits: [] };
  const { results } = await pagefind.search(query, filter === 0 ? {} : { filters: { filter: String(filter) } });
  const hits = results.slice(offset, offset + limit).map(async (result): Promise<SearchHit> => {
    const { raw_url: url, excerpt, meta } = await result.data();
    return { url, title: meta.title ?? "", snippet: toSnippet(excerpt) };
  });
  return { total: results.length, hits: await Promise.all(hits) };
}

/** An excerpt has `<` and `>` escaped, and `<mark>` around what matched. It is never parsed as HTML. */
function toSnippet(excerpt: string): Snippet {
  const snippet: Snippet = { text: "", matches: [] };
  for (const [place, part] of excerpt.split(/<\/?mark>/).entries()) {
    const text = part.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    const word = place % 2 === 1 ? /[\p{L}\p{N}](?:.*[\p{L}\p{N}])?/u.exec(text) : null;
    const start = snippet.text.length + (word?.index ?? 0);
    if (word) snippet.matches.push({ start, end: start + word[0].length });
    snippet.text += text;
  }
  return snippet;
}
