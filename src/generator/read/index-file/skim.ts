/** Cuts an `.index` file down to what its catalog is made from. Nearly all of it is members and private classes. */

import { LIMITS } from "../../../base/limits.ts";
import type { ByteReader } from "./index-bytes.ts";
import { type InnerPlaces, placesIn } from "./places.ts";
import { type IndexTag, isPublic, tagsIn } from "./tags.ts";

/** A public element of the global namespace. Its offsets are those of bytes in the file. */
export interface SkimmedTag extends IndexTag {
  places: InnerPlaces | undefined;
}

const WINDOW = 1 << 19;

/** Reading into one small buffer, and again what is needed later, costs a fraction of keeping a whole file. */
export function skim(read: ByteReader, start: number): SkimmedTag[] {
  const skimmed: SkimmedTag[] = [];
  let window = Buffer.allocUnsafeSlow(WINDOW);
  for (let position = start; ; ) {
    const size = read(window, position);
    const { tags, end } = tagsIn(window.subarray(0, size));
    for (const { name, line, from, to } of tags.filter(isPublic)) {
      const places = placesIn(window.toString("utf8", from, to));
      skimmed.push({ name, line, from: position + from, to: position + to, places });
    }
    if (size < window.length || window.length >= LIMITS.textSize) return skimmed;
    if (end === 0) window = Buffer.allocUnsafeSlow(window.length * 2);
    position += end;
  }
}
