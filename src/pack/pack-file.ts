import { crc32 } from "node:zlib";
import { unlessUnreadable } from "../base/errors.ts";
import { type LinkSummary, summarizeLinks } from "../base/page-links.ts";
import { isHtmlName } from "../base/paths.ts";
import { asBuffer, decodeMarkup, type EncodingDoubt, encodingDoubtIn } from "../base/text.ts";
import { ManualFile } from "../store/manual-file.ts";
import { pack, unpack, unpackedSize } from "../store/packing.ts";
import { FileReader } from "./file-reader.ts";
import { titleOf } from "./title.ts";

interface NamedInput {
  name: string;
  /** It only guides the sharing of work and the progress bar. */
  size: number;
  /** Changes whenever the content does. */
  stamp?: string;
  known?: KnownFile;
}

export type PackInput = NamedInput & ({ file: string } | { data: string | Uint8Array });

export interface PackedFile {
  title: string;
  packed: Uint8Array;
  doubt?: EncodingDoubt;
  links?: LinkSummary;
  /** Of `packed`, if it has been worked out already. */
  checksum?: number;
}

/** What an earlier build found in a file that has not changed since. */
export interface KnownFile extends Omit<PackedFile, "packed"> {
  checksum: number;
}

export function checksumOf(packed: Uint8Array): number {
  return crc32(packed);
}

export interface PackOptions {
  reproducible: boolean;
  /** An earlier build, whose packed data is used again for files that are still the same. */
  previous: string | undefined;
  /** The manual's links are going to be checked, and a page is best scanned while it is at hand. */
  summarizesLinks: boolean;
}

export class FilePacker {
  readonly #reproducible: boolean;
  readonly #summarizesLinks: boolean;
  readonly #reader = new FileReader();
  #previous: ManualFile | undefined;

  constructor({ reproducible, previous, summarizesLinks }: PackOptions) {
    this.#summarizesLinks = summarizesLinks;
    this.#reproducible = reproducible;
    this.#previous = previous === undefined ? undefined : unlessUnreadable(() => new ManualFile(previous));
  }

  pack(input: PackInput): PackedFile {
    const { name, known } = input;
    const earlier = this.#earlierData(name);
    // The checksum shows that the earlier manual is still the one that the record describes.
    if (known && earlier && checksumOf(earlier) === known.checksum) return { ...known, packed: earlier };
    const data = "file" in input ? this.#reader.read(input.file) : bytesOf(input.data);
    const packed = earlier && holds(earlier, data) ? earlier : pack(data, this.#reproducible);
    const title = titleOf(name, data);
    if (!isHtmlName(name)) return { title, packed };
    // A copy, since a slice of the page's text would keep all of it in memory.
    const links = this.#summarizesLinks ? structuredClone(summarizeLinks(decodeMarkup(data).text)) : undefined;
    return { title, packed, doubt: encodingDoubtIn(data), links };
  }

  close(): void {
    this.#previous?.close();
  }

  #earlierData(name: string): Buffer | undefined {
    return unlessUnreadable(() => {
      const file = this.#previous?.file(name);
      return file && this.#previous?.packedData(file.id);
    });
  }
}

function bytesOf(data: string | Uint8Array): Buffer {
  return typeof data === "string" ? Buffer.from(data) : asBuffer(data);
}

/** Unpacking is several times faster than packing, and comparing every byte cannot miss a change. */
function holds(packed: Buffer, data: Buffer): boolean {
  if (data.length === 0 || unpackedSize(packed) !== data.length) return false;
  return unlessUnreadable(() => unpack(packed, "the earlier build", "a file"))?.equals(data) === true;
}
