const MEBIBYTE = 1024 * 1024;

/** Far above real use; they exist so that damaged or hostile input is refused quickly. See docs/limits.md. */
export const LIMITS = {
  /** One stored file, unpacked. */
  fileSize: 256 * MEBIBYTE,
  /** One stored file, packed: zlib adds a little to data that does not compress. */
  packedFileSize: 257 * MEBIBYTE,
  /** A project or source file that is read as text. */
  textSize: 256 * MEBIBYTE,
  /** Nested XML elements, contents levels, markup blocks, includes and macro calls. */
  depth: 200,
  /** Characters that the entities of one XML file, or the macros and includes of one comment, may expand to. */
  expansion: 16 * MEBIBYTE,
} as const;
