/** Takes the HTML of a page from the build cache if all that goes into it is the same as in the last build. */

import type { BuildCache } from "../../../base/cache/build-cache.ts";
import { fingerprintOf } from "../../../base/cache/fingerprint.ts";
import { isMarkdown } from "../../config/files.ts";
import type { HtmlSettings } from "../../config/settings.ts";
import type { Page } from "../../model/page.ts";
import type { Passage } from "../../model/page-nodes.ts";
import type { HtmlPipeline, RenderedPage } from "./pipeline.ts";

export class CachedPages {
  readonly #pipeline: HtmlPipeline;
  readonly #cache: BuildCache;
  readonly #settingsFingerprint: string;

  /** The pipeline must have no plugins, since those may depend on anything. */
  constructor(pipeline: HtmlPipeline, cache: BuildCache, settings: HtmlSettings) {
    this.#pipeline = pipeline;
    this.#cache = cache;
    this.#settingsFingerprint = fingerprintOf(settings);
  }

  async process(page: Page): Promise<RenderedPage> {
    const description = describe(page);
    if (description === undefined) return this.#pipeline.process(page);
    const key = fingerprintOf("html", this.#settingsFingerprint, description);
    const cached = this.#cache.get<RenderedPage>(key);
    if (cached) return cached;
    const { html, attachments } = await this.#pipeline.process(page);
    // As text, a page with one character beyond Latin-1 would take twice the room, and be encoded again in every build.
    const rendered = { html: Buffer.from(html), attachments };
    this.#cache.set(key, rendered);
    return rendered;
  }
}

/** The whole page as JSON, with a fingerprint for each passage. Gives nothing unless all passages have one. */
function describe(page: Page): string | undefined {
  const { doc, parent, children, ...topic } = page.topic;
  if (!doc || !isMarkdown(doc.at.file) || parent || children.length > 0) return undefined;
  let isComplete = true;
  const outline = page.outline?.map(({ level, title, id }) => [level, title, id]);
  const description = JSON.stringify({ ...page, topic, outline }, (_, value) => {
    if (value?.type !== "passage") return value;
    const { fingerprint, style, attachments } = value as Passage;
    isComplete &&= fingerprint !== undefined;
    return [fingerprint, style, attachments];
  });
  return isComplete ? description : undefined;
}
