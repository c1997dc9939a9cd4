import { HelpError } from "../base/errors.ts";
import type { HelpEngine } from "../engine/help-engine.ts";
import type { SearchProgress } from "./common/api.ts";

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
