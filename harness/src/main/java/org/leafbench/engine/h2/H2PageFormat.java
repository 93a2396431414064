package org.leafbench.engine.h2;

import org.h2.mvstore.DataUtils;

/**
 * The sizes of H2's pages and of its file, after {@code Page.write} and {@code FileStore}.
 *
 * <p>A page has no fixed size. It is a header, references to its children if it has any, and a
 * payload of keys and values, which may be compressed. Leaf 200 of map 11, with 24 keys in a
 * payload of 900 bytes, takes 7 + 2 + 1 + 1 + 900 = 911 bytes. If LZF packs the payload into 300,
 * it takes 11 + 2 + 300 = 313, of which 2 say that 600 were saved.
 */
final class H2PageFormat {
  /** A page splits once it has more keys than this. */
  static final int MOST_KEYS = 48;

  /** A page also splits once H2 estimates that it takes more memory than this. */
  static final int SPLIT_MEMORY = 16 * 1024;

  /** The same limit under {@code COMPRESS=TRUE}. */
  static final int COMPRESSED_SPLIT_MEMORY = 64 * 1024;

  /** A payload of this size or less is never compressed. */
  static final int NEVER_COMPRESSED = 16;

  /** The unit in which the file is allocated. */
  static final int BLOCK = 4096;

  /** A length, a check value and a type. */
  private static final int FIXED_HEADER = 4 + 2 + 1;

  /** A child's position, and also a page's entry in its chunk's table of contents. */
  private static final int POSITION = 8;

  /** A chunk's header and footer. */
  private static final int CHUNK_FRAME = 128 + 128;

  private H2PageFormat() {}

  /** A page splits on its keys or on its estimated memory, so it is as full as the nearer limit. */
  static double fill(int keys, int memory, int splitMemory) {
    double byMemory = keys == 0 ? 0 : (double) memory / splitMemory;
    return Math.min(1, Math.max((double) keys / MOST_KEYS, byMemory));
  }

  static int header(int pageNumber, int mapId, int keys) {
    return FIXED_HEADER
        + DataUtils.getVarIntLen(pageNumber)
        + DataUtils.getVarIntLen(mapId)
        + DataUtils.getVarIntLen(keys);
  }

  /** Returns the size of an inner page's reference to a child with this many entries below it. */
  static int childReference(long entries) {
    return POSITION + DataUtils.getVarLongLen(entries);
  }

  /** Returns the size of a payload where compression is on: it is used only if it saves bytes. */
  static int packed(int plain, int compressed) {
    return Math.min(plain, compressed + DataUtils.getVarIntLen(plain - compressed));
  }

  /** Returns the size of a file with these pages in one chunk. Encryption adds a header block. */
  static long file(long pages, long pageBytes, boolean encrypted) {
    long chunk = CHUNK_FRAME + pageBytes + POSITION * pages;
    int headerBlocks = encrypted ? 3 : 2;
    return (headerBlocks + (chunk + BLOCK - 1) / BLOCK) * BLOCK;
  }
}
