import { HelpError } from "../base/errors.ts";
import type { HelpEngine } from "../engine/help-engine.ts";
import { describeFile } from "./describe.ts";
import { missingFile } from "./file-routes.ts";
import { Refusal } from "./responses.ts";
import type { SearchProgress } from "./shared/api.ts";
import { toHelpUrl } from "./shared/urls.ts";

const LONGEST_PARAMETER = 2000;
const MOST_HITS = 100;

/** A request's parameters, checked as they are read. */
export class Query {
  readonly #parameters: URLSearchParams;

  constructor(parameters: URLSearchParams) {
    this.#parameters = parameters;
  }

  optional(name: string): string | undefined {
    const value = this.#parameters.get(name) ?? undefined;
    if (value && value.length > LONGEST_PARAMETER) {
      throw new Refusal(400, `"${name}" is longer than ${LONGEST_PARAMETER} characters`);
    }
    return value;
  }

  required(name: string): string {
    const value = this.optional(name);
    if (value === undefined) throw new Refusal(400, `the parameter "${name}" is missing`);
    return value;
  }

  count(name: string, most = 1e9): number | undefined {
    const value = this.optional(name);
    if (value === undefined) return undefined;
    if (!/^\d+$/.test(value) || Number(value) > most) {
      throw new Refusal(400, `"${name}" must be a whole number from 0 to ${most}`);
    }
    return Number(value);
  }
}

/** Keeps the search index building while readers come and go, and knows how far it is. */
export class Indexing {
  #progress: SearchProgress = { done: 0, total: 0 };
  #running: HelpEngine | undefined;

  start(engine: HelpEngine): SearchProgress {
    if (this.#running !== engine) void this.#run(engine);
    return this.#progress;
  }

  async #run(engine: HelpEngine): Promise<void> {
    this.#running = engine;
    try {
      await engine.buildSearchIndex({ onProgress: (progress) => (this.#progress = progress) });
    } catch (error) {
      // A search will meet the same failure, and has someone to tell.
      if (!(error instanceof HelpError)) console.error(error);
    } finally {
      if (this.#running === engine) this.#running = undefined;
      this.#progress = { done: 0, total: 0 };
    }
  }
}

interface Call {
  engine: HelpEngine;
  query: Query;
  filter: string | undefined;
  signal: AbortSignal;
  indexing: Indexing;
}

/** The routes below `api/` that ask the engine. */
export const API_ROUTES: ReadonlyMap<string, (call: Call) => unknown> = new Map(
  Object.entries<(call: Call) => unknown>({
    contents: ({ engine, filter }) => engine.contents({ filter }),
    keyword: ({ engine, query, filter }) => engine.documentsForKeyword(query.required("name"), { filter }),
    identifier: ({ engine, query, filter }) => engine.documentsForIdentifier(query.required("name"), { filter }),
    indexing: ({ engine, indexing }) => indexing.start(engine),

    index({ engine, query, filter }) {
      const { keywords, bestMatch } = engine.filterIndices(query.optional("text") ?? "", { filter });
      return { total: keywords.length, bestMatch, keywords: keywords.slice(0, query.count("limit")) };
    },

    file({ engine, query, filter }) {
      const url = toHelpUrl(query.required("url"));
      const file = describeFile(engine, url, filter);
      if (!file) throw missingFile(engine, url);
      return file;
    },

    search({ engine, query, filter, signal, indexing }) {
      const text = query.required("q");
      const options = { filter, signal, limit: query.count("limit", MOST_HITS), offset: query.count("offset") };
      indexing.start(engine);
      return engine.search(text, options);
    },
  }),
);
