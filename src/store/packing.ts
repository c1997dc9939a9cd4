import { constants, deflateSync, inflateSync } from "node:zlib";
import { LIMITS } from "../base/limits.ts";
import { load } from "../base/package.ts";
import { assertSize } from "../base/text.ts";
import { damaged } from "./database.ts";

// A stored file is its length in four bytes, then a zlib stream. An empty file has no stream.

const LENGTH_SIZE = 4;

/** Native zlib is faster, but its bytes vary with Node's version and the processor; fflate's do not. */
export function pack(data: Uint8Array, reproducible: boolean): Uint8Array<ArrayBuffer> {
  if (data.length === 0) return new Uint8Array(LENGTH_SIZE);
  const stream = reproducible ? (load("fflate") as typeof import("fflate")).zlibSync(data) : deflate(data);
  const packed = new Uint8Array(LENGTH_SIZE + stream.length);
  new DataView(packed.buffer).setUint32(0, data.length);
  packed.set(stream, LENGTH_SIZE);
  return packed;
}

/** Level 5 takes a quarter less time than Qt's level 6, for 1% more bytes. One chunk holds nearly any page. */
function deflate(data: Uint8Array): Buffer {
  return deflateSync(data, { level: 5, memLevel: 9, chunkSize: Math.ceil(data.length / 3) + constants.Z_MIN_CHUNK });
}

export function unpackedSize(packed: Buffer): number {
  return packed.length < LENGTH_SIZE ? 0 : packed.readUInt32BE();
}

/** `path` and `name` are the manual and the file in it, for errors. */
export function unpack(packed: Buffer, path: string, name: string): Buffer {
  const size = unpackedSize(packed);
  if (size === 0 && packed.length <= LENGTH_SIZE) return Buffer.alloc(0);
  assertSize(`${name} in ${path}`, size, LIMITS.fileSize);
  try {
    // One chunk of the right size saves a copy; the cap stops a stream that is larger than it says.
    const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
    const data = inflateSync(packed.subarray(LENGTH_SIZE), { chunkSize, maxOutputLength: size + 1 });
    if (data.length === size) return data;
  } catch {
    // Reported below, like a wrong size.
  }
  throw damaged(path, `${name} cannot be unpacked`);
}
