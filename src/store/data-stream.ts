import { damaged } from "./database.ts";

// Qt's QDataStream: big-endian; strings are UTF-16; strings and byte arrays start with their length in bytes.

const NULL_LENGTH = 0xffffffff;

/** Encodes integers, strings and byte arrays, one after another. */
export function encodeValues(values: Iterable<number | string | Uint8Array>): Buffer {
  const chunks: Uint8Array[] = [];
  for (const value of values) {
    const bytes = typeof value === "string" ? Buffer.from(value, "utf16le").swap16() : value;
    const integer = Buffer.allocUnsafe(4);
    integer.writeInt32BE(typeof bytes === "number" ? bytes : bytes.length);
    chunks.push(integer);
    if (typeof bytes !== "number") chunks.push(bytes);
  }
  return Buffer.concat(chunks);
}

export class ValueReader {
  readonly #data: Buffer;
  readonly #fail: (reason: string) => never;
  #offset = 0;

  /** `path` and `what` name the data in errors. */
  constructor(data: Buffer, path: string, what: string) {
    this.#data = data;
    this.#fail = (reason) => {
      throw damaged(path, `its ${what} ${reason}`);
    };
  }

  get atEnd(): boolean {
    return this.#offset >= this.#data.length;
  }

  integer(): number {
    return this.#take(4).readUInt32BE();
  }

  bytes(): Buffer {
    const length = this.integer();
    return this.#take(length === NULL_LENGTH ? 0 : length);
  }

  string(): string {
    const bytes = this.bytes();
    if (bytes.length % 2 === 1) this.#fail("data holds half a character");
    return Buffer.from(bytes).swap16().toString("utf16le");
  }

  #take(length: number): Buffer {
    const start = this.#offset;
    this.#offset += length;
    if (this.#offset > this.#data.length) this.#fail("data is cut short");
    return this.#data.subarray(start, this.#offset);
  }
}
