import { fileError, HelpError } from "../../base/errors.ts";
import { helpUrl } from "../../base/url.ts";
import type { ManualFile } from "../../store/manual-file.ts";
import type { View } from "../shelf.ts";
import { IndexSet, type IndexSetOptions } from "./index-set.ts";
import { parseLoosely, parseQuery } from "./query.ts";
import { type RankedPage, rank, type Source } from "./rank.ts";
import { bestLine, snippetFrom } from "./snippet.ts";
import type { TermMatcher } from "./term-matcher.ts";
import type { IndexingOptions, SearchHit, SearchOptions, SearchResults } from "./types.ts";

const DEFAULT_LIMIT = 20;

type ManualSource = Source & { manual: ManualFile };

/** Full-text search over any set of manuals. */
export class SearchIndex {
  readonly #indexes: IndexSet;
  readonly #onProblem: IndexSetOptions["onProblem"];
  readonly #shownFiles = new WeakMap<View, Set<string>>();

  constructor(options: IndexSetOptions) {
    this.#indexes = new IndexSet(options);
    this.#onProblem = options.onProblem;
  }

  /** Builds the indexes that are missing or stale. */
  update(manuals: ManualFile[], options: IndexingOptions = {}): Promise<void> {
    return this.#indexes.update(manuals, options);
  }

  async search(query: string, scope: View[], options: SearchOptions = {}): Promise<SearchResults> {
    const { limit = DEFAULT_LIMIT, offset = 0 } = options;
    assertCount("limit", limit);
    assertCount("offset", offset);
    const shown = scope.flatMap((view) => this.#shownBy(view));
    const manuals = shown.map(({ manual }) => manual);
    for (const rebuilt = new Set<ManualFile>(); ; ) {
      await this.update(manuals, options);
      const sources = shown.flatMap(({ manual, shows }) => {
        const index = this.#indexes.indexOf(manual);
        return index ? [{ manual, index, shows }] : [];
      });
      try {
        return answer(query, sources, offset, limit);
      } catch (error) {
        // Damage inside a cached index shows only when that part is read.
        const damaged = sources.filter(({ index }) => index.failed).map((source) => source.manual);
        if (damaged.length === 0) throw error;
        if (damaged.some((manual) => rebuilt.has(manual))) throw fileError("read", "the search index", error);
        for (const manual of damaged) rebuilt.add(manual);
        this.clear(damaged);
      }
    }
  }

  clear(manuals: ManualFile[]): void {
    this.#indexes.clear(manuals);
  }

  close(): void {
    this.#indexes.close();
  }

  /** Nothing for a manual that the filter hides wholly, so that it is not even indexed. */
  #shownBy(view: View): Omit<ManualSource, "index">[] {
    const { manual, attributes } = view;
    if (attributes.length === 0) return [{ manual, shows: () => true }];
    try {
      const names = this.#shownFiles.get(view) ?? new Set(manual.files(attributes).map((file) => file.name));
      this.#shownFiles.set(view, names);
      return names.size > 0 ? [{ manual, shows: (page) => names.has(page.name) }] : [];
    } catch (error) {
      if (!(error instanceof HelpError)) throw error;
      this.#onProblem(manual, error);
      return [];
    }
  }
}

function answer(text: string, sources: ManualSource[], offset: number, limit: number): SearchResults {
  const strict = parseQuery(text);
  let { ranked, matchers } = rank(strict, sources);
  if (ranked.length === 0) {
    const loose = parseLoosely(text);
    if (JSON.stringify(loose.required) !== JSON.stringify(strict.required))
      ({ ranked, matchers } = rank(loose, sources));
  }
  return { total: ranked.length, hits: ranked.slice(offset, offset + limit).map((page) => toHit(page, matchers)) };
}

function toHit(
  { source: { manual, index }, id, page, name }: RankedPage<ManualSource>,
  matchers: TermMatcher[],
): SearchHit {
  const line = name?.anchor && name.line > 0 ? name.line : bestLine(index.lines(id), matchers);
  return {
    title: page.title,
    url: helpUrl(manual.namespace, manual.virtualFolder, page.name, name?.anchor),
    snippet: snippetFrom(index.lines(id, line), matchers),
  };
}

function assertCount(name: string, value: number): void {
  if (value >= 0 && Math.floor(value) === value) return;
  throw new HelpError("USAGE", `${name} must be a whole number that is not negative, not ${value}`);
}
