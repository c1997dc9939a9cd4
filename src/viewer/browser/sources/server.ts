import type {
  About,
  ContentsItem,
  FileInfo,
  Link,
  LookupKind,
  SearchProgress,
  SearchResults,
  Site,
} from "../../shared/api.ts";
import { escapePath, fileKey, splitSuffix } from "../../shared/urls.ts";
import { fetchJson, type SearchRequest, type Source } from "./source.ts";

function ask<Value>(route: string, parameters: Record<string, string> = {}, signal?: AbortSignal): Promise<Value> {
  return fetchJson(`api/${route}?${new URLSearchParams(parameters)}`, signal);
}

export class ServerSource implements Source {
  site(): Promise<Site> {
    return ask("site");
  }

  about(): Promise<About> {
    return ask("about");
  }

  contents(filter: string): Promise<ContentsItem[]> {
    return ask("contents", { filter });
  }

  async index(filter: string): Promise<string[]> {
    return (await ask<{ keywords: string[] }>("index", { filter })).keywords;
  }

  lookup(kind: LookupKind, name: string, filter: string): Promise<Link[]> {
    return ask(kind, { name, filter });
  }

  file(url: string, filter: string): Promise<FileInfo> {
    return ask("file", { url, filter });
  }

  href({ url }: FileInfo): string {
    return `view/${escapePath(fileKey(url))}${splitSuffix(url)[1]}`;
  }

  search(q: string, { filter, limit, offset, signal }: SearchRequest): Promise<SearchResults> {
    return ask("search", { q, filter, limit: String(limit), offset: String(offset) }, signal);
  }

  indexing(): Promise<SearchProgress> {
    return ask("indexing");
  }
}
