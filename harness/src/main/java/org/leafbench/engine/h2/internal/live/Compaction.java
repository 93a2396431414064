package org.leafbench.engine.h2.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import org.h2.compress.CompressLZF;
import org.h2.mvstore.Page;
import org.leafbench.engine.h2.internal.format.FileFormat;
import org.leafbench.engine.h2.internal.format.PageFormat;

/**
 * Adds up what {@code SHUTDOWN COMPACT} would write. It copies each live page to a new file as it
 * is, without merging any, and compresses it with LZF whether or not the old file was compressed
 * ({@code MVStore.compact}). So each page is compressed here too, and only its size is kept.
 */
final class Compaction {
  private final CompressLZF lzf = new CompressLZF();

  /** Format 1 neither numbers its pages nor lists them, but they are read with a byte for that. */
  private final boolean numbered;

  private byte[] output = {};
  private long listedPages;
  private long bytes;
  private long bytesNow;

  /** The bytes of some pages, in this file and in the compacted one. */
  record Sizes(long now, long compacted) {}

  Compaction(FileFormat format) {
    numbered = format != FileFormat.H2_1_4;
  }

  Sizes copy(Page<?, ?> page, StoredMap.Payload payload, long references) {
    if (!page.isSaved()) {
      return new Sizes(0, 0);
    }
    int plain = payload.bytes().remaining();
    int packed = pack(payload.bytes());
    // The page's number in its new chunk is not known. Its old one is off by a byte or two.
    int added = numbered ? 0 : 1;
    long frame =
        PageFormat.header(page.pageNo, page.getMapId(), page.getKeyCount()) - added + references;
    listedPages += numbered ? 1 : 0;
    bytes += frame + packed;
    // H2 gives the size of an inner page only together with those of all the pages below it.
    long now =
        page.isLeaf()
            ? page.getDiskSpaceUsed(false) - added
            : frame + (payload.compressed() ? packed : plain);
    bytesNow += now;
    return new Sizes(now, frame + packed);
  }

  /** Adds the store's list of maps: its keys, then its values, each after a byte of length. */
  void copy(Map<String, String> directory) {
    String text = String.join(" ", directory.keySet()) + String.join(" ", directory.values());
    ByteBuffer plain = ByteBuffer.wrap(text.getBytes(UTF_8));
    bytesNow += plain.remaining();
    bytes += pack(plain);
  }

  private int pack(ByteBuffer payload) {
    int plain = payload.remaining();
    if (plain <= PageFormat.NEVER_COMPRESSED) {
      return plain;
    }
    if (output.length < 2 * plain) {
      output = new byte[2 * plain];
    }
    return PageFormat.packed(
        plain, lzf.compress(payload.array(), payload.arrayOffset(), plain, output, 0));
  }

  /** Returns the size of a file that held the same pages as they are now, and no others. */
  long liveBytes(boolean encrypted) {
    return PageFormat.file(listedPages, bytesNow, encrypted);
  }

  long fileBytes(boolean encrypted) {
    return PageFormat.file(listedPages, bytes, encrypted);
  }
}
