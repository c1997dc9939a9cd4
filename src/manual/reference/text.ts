/** A topic's comment as HTML. */
import { type RenderContext, toHast } from "../../markup/index.ts";
import type { Manual } from "../extension.ts";
import type { Topic } from "../model.ts";
import type { Content } from "./content.ts";

export function briefOf(manual: Manual, topic: Topic): Content {
  return topic.doc?.brief && toHast(topic.doc.brief.children, manual.context(topic));
}

/** Its sections are one level below the page's own headings. */
export function bodyOf(manual: Manual, topic: Topic, context: RenderContext = {}): Content {
  return topic.doc && toHast(topic.doc.tree, { ...manual.context(topic), headingOffset: 1, ...context });
}

export function seeAlsoOf(manual: Manual, topic: Topic, references = topic.doc?.seeAlso ?? []): Content {
  return references.length > 0 && toHast({ type: "seeAlso", children: references }, manual.context(topic));
}
