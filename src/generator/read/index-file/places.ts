import type { Anchor } from "../../model/topic.ts";
import { attributesOf } from "./tags.ts";

/** What links and lists can reach within an element without naming it. */
export interface InnerPlaces {
  /** The element's own. */
  anchors: Anchor[];
  /** Whether some of its members have anchors, or are in groups. */
  areInMembers: boolean;
}

const ANCHOR_KINDS = ["contents", "target", "keyword"];
const ANCHOR_OR_GROUP = /<(contents|target|keyword) name="| groups="/g;

/** Gives nothing if the content of an element has no places, as most have not. */
export function placesIn(content: string): InnerPlaces | undefined {
  let places: InnerPlaces | undefined;
  for (let match = ANCHOR_OR_GROUP.exec(content); match; match = ANCHOR_OR_GROUP.exec(content)) {
    places ??= { anchors: [], areInMembers: false };
    const { index } = match;
    const kind = match[1] as Anchor["kind"] | undefined;
    // The first line shows how far the element's own children are indented.
    if (kind && index - content.lastIndexOf("\n", index) - 1 === content.indexOf("<")) {
      const { name = "", title = name } = attributesOf(content.slice(index, content.indexOf("\n", index)));
      places.anchors.push({ kind, title, id: name });
    } else {
      places.areInMembers = true;
    }
  }
  places?.anchors.sort((a, b) => ANCHOR_KINDS.indexOf(a.kind) - ANCHOR_KINDS.indexOf(b.kind));
  return places;
}
