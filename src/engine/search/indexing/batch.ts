// Pages that were read wait as batches until their whole manual has been read. The main thread only passes a batch on,
// and bytes cost it far less than objects.
import { deserialize, serialize } from "node:v8";
import { deflateSync, inflateSync } from "node:zlib";
import type { IndexableContent, PageOutline, ReadPage } from "./read-pages.ts";

interface Batch {
  /** As JSON, which is read and written quicker than V8's own format is for many small values. */
  outlines: string;
  /** Those of each page. They are deflated already. */
  passages: Uint8Array[][];
  /** For each page its words, and then the rest as JSON. Deflated, since this is most of a large manual's memory. */
  contents: Uint8Array;
  lengths: number[];
}

type OtherContent = Omit<IndexableContent, "passages" | "words" | "anchors"> & { anchors: [string, number][] };

const QUICKLY = { level: 1, chunkSize: 64 * 1024 };

/** Each page is turned into bytes as it comes, so that the objects of only one are alive at a time. */
export function packBatch(pages: Iterable<ReadPage>): Uint8Array {
  const outlines: string[] = [];
  const allPassages: Uint8Array[][] = [];
  const parts: Buffer[] = [];
  for (const { outline, content } of pages) {
    const { passages, words, anchors, ...others } = content;
    outlines.push(JSON.stringify(outline));
    allPassages.push(passages);
    parts.push(words, Buffer.from(JSON.stringify({ ...others, anchors: [...anchors] } satisfies OtherContent)));
  }
  return serialize({
    outlines: `[${outlines}]`,
    passages: allPassages,
    contents: deflateSync(Buffer.concat(parts), QUICKLY),
    lengths: parts.map(({ length }) => length),
  } satisfies Batch);
}

export function* outlinesIn(batches: Uint8Array[]): Generator<PageOutline> {
  for (const batch of batches) yield* JSON.parse((deserialize(batch) as Batch).outlines);
}

export function* contentsIn(batches: Uint8Array[]): Generator<IndexableContent> {
  for (const batch of batches) {
    const { passages: allPassages, contents, lengths }: Batch = deserialize(batch);
    const bytes = inflateSync(contents, QUICKLY);
    let start = 0;
    for (const [place, passages] of allPassages.entries()) {
      const middle = start + (lengths[2 * place] as number);
      const end = middle + (lengths[2 * place + 1] as number);
      const others: OtherContent = JSON.parse(bytes.toString("utf8", middle, end));
      yield { ...others, anchors: new Map(others.anchors), passages, words: bytes.subarray(start, middle) };
      start = end;
    }
  }
}
