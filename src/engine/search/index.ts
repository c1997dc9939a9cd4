import type { HelpError } from "../../base/errors.ts";
import type { IndexingOptions, SearchOptions, SearchResults } from "./types.ts";

type ManualFile = { path: string; namespace: string };

export interface SearchIndexOptions {
  cacheDirectory?: string | false;
  onProblem(manual: ManualFile, error: HelpError): void;
}

export interface SearchScope {
  manual: ManualFile;
  attributes: string[];
}

export class SearchIndex {
  constructor(readonly options: SearchIndexOptions) {}
  async update(_manuals: ManualFile[], _options: IndexingOptions = {}): Promise<void> {}
  async search(_query: string, _scope: SearchScope[], _options: SearchOptions = {}): Promise<SearchResults> {
    return { total: 0, hits: [] };
  }
  clear(): void {}
  close(): void {}
}
