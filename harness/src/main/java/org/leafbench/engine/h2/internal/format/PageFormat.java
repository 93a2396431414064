package org.leafbench.engine.h2.internal.format;

/**
 * The sizes of H2's pages and of its file, after {@code Page.write} and {@code FileStore}.
 *
 * <p>A page has no fixed size. It is a header, references to its children if it has any, and a
 * payload of keys and values, which may be compressed. Leaf 200 of map 11, with 24 keys in a
 * payload of 900 bytes, takes 7 + 2 + 1 + 1 + 900 = 911 bytes. If LZF packs the payload into 300,
 * it takes 11 + 2 + 300 = 313, of which 2 say that 600 were saved.
 */
public final class PageFormat {
  /** A page splits once it has more keys than this. */
  public static final int MOST_KEYS = 48;

  /** A page also splits once H2 estimates that it takes more memory than this. */
  public static final int SPLIT_MEMORY = 16 * 1024;

  /** The same limit under {@code COMPRESS=TRUE}. */
  public static final int COMPRESSED_SPLIT_MEMORY = 64 * 1024;

  /** What H2's estimates count for an object, an array and a reference, whatever the JVM. */
  static final int OBJECT_MEMORY = 24;

  static final int ARRAY_MEMORY = 24;
  static final int POINTER_MEMORY = 8;

  /** Any page: itself, its map, its array of keys, and 17 bytes of other fields. */
  private static final int PAGE_MEMORY = OBJECT_MEMORY + 2 * POINTER_MEMORY + ARRAY_MEMORY + 17;

  private static final int CHILD_MEMORY = 2 * POINTER_MEMORY + 2 * Long.BYTES;

  /** An empty leaf, which also has an array of values. */
  public static final int LEAF_MEMORY = PAGE_MEMORY + POINTER_MEMORY + ARRAY_MEMORY;

  /** An inner page without keys, which also has an array of one child and a count of entries. */
  public static final int INNER_MEMORY =
      PAGE_MEMORY + POINTER_MEMORY + ARRAY_MEMORY + CHILD_MEMORY + Long.BYTES;

  /** The byte before a leaf's values, which says that all of them are committed. */
  public static final int VALUES_FLAG = 1;

  /** A payload of this size or less is never compressed. */
  public static final int NEVER_COMPRESSED = 16;

  /** The unit in which the file is allocated. */
  public static final int BLOCK = 4096;

  /** A length, a check value and a type. */
  private static final int FIXED_HEADER = 4 + 2 + 1;

  /** A child's position, and also a page's entry in its chunk's table of contents. */
  public static final int POSITION = 8;

  /** A chunk's header and footer. */
  private static final int CHUNK_FRAME = 128 + 128;

  private PageFormat() {}

  /** A page splits on its keys or on its estimated memory, so it is as full as the nearer limit. */
  public static double fill(int keys, int memory, int splitMemory) {
    double byMemory = keys == 0 ? 0 : (double) memory / splitMemory;
    return Math.min(1, Math.max((double) keys / MOST_KEYS, byMemory));
  }

  public static boolean leafSplits(int keys, int memory, int splitMemory) {
    return keys > MOST_KEYS || (memory > splitMemory && keys > 1);
  }

  /** One key goes up, and each half must keep one. */
  public static boolean innerSplits(int keys, int memory, int splitMemory) {
    return keys > 2 && leafSplits(keys, memory, splitMemory);
  }

  public static int leafEntryMemory(int key, int value) {
    return key + value + 2 * POINTER_MEMORY;
  }

  public static int innerEntryMemory(int key) {
    return key + POINTER_MEMORY + CHILD_MEMORY;
  }

  /**
   * Returns how many entries of one size a leaf of a file holds. A key of 8 bytes and a row of 654
   * count as 678, and 113 + 24 * 678 is one byte too many, so it holds 23.
   */
  public static int capacity(int entryMemory, int splitMemory) {
    int fit = (splitMemory - LEAF_MEMORY) / entryMemory;
    return Math.max(1, Math.min(MOST_KEYS, fit));
  }

  /** Returns the size of a number that is written seven bits to a byte, as if it had no sign. */
  static int varLong(long number) {
    return (Long.SIZE - Long.numberOfLeadingZeros(number | 1) + 6) / 7;
  }

  static int varInt(int number) {
    return varLong(Integer.toUnsignedLong(number));
  }

  public static int header(int pageNumber, int mapId, int keys) {
    return FIXED_HEADER + varInt(pageNumber) + varInt(mapId) + varInt(keys);
  }

  /** Returns what a page adds to a chunk of a small database, with its entry in the contents. */
  public static int inChunk(int pageNumber, int keys, int contents) {
    return header(pageNumber, 1, keys) + contents + POSITION;
  }

  /** Returns the size of an inner page's reference to a child with this many entries below it. */
  public static int childReference(long entries) {
    return POSITION + varLong(entries);
  }

  /** Returns the size of a payload where compression is on: it is used only if it saves bytes. */
  public static int packed(int plain, int compressed) {
    return Math.min(plain, compressed + varInt(plain - compressed));
  }

  /** Returns the size of a file with these pages in one chunk. Encryption adds a header block. */
  public static long file(long pages, long pageBytes, boolean encrypted) {
    long chunk = CHUNK_FRAME + pageBytes + POSITION * pages;
    int headerBlocks = encrypted ? 3 : 2;
    return (headerBlocks + (chunk + BLOCK - 1) / BLOCK) * BLOCK;
  }
}
