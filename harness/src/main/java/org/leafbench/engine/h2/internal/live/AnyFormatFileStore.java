package org.leafbench.engine.h2.internal.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.SFChunk;
import org.h2.mvstore.SingleFileStore;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.format.FileFormat;
import org.leafbench.engine.h2.internal.format.PageFormat;

/**
 * Lets the bundled H2 read the files of older ones, by showing it their headers and pages in its
 * own format as it reads them. H2 does the rest: it finds the last whole version, decrypts, and
 * splits format 1's one list of chunks and maps into two, in memory.
 */
final class AnyFormatFileStore extends SingleFileStore {
  /** A page starts with its length and a check value. Its number follows, from format 2 on. */
  private static final int PAGE_NUMBER_AT = Integer.BYTES + Short.BYTES;

  private FileFormat format = FileFormat.CURRENT;

  /** Each page is read once, and {@link StoredMap} must see it being read, so there is no cache. */
  AnyFormatFileStore() {
    super(new HashMap<>(Map.of("cacheSize", 0)));
  }

  /** Returns the file's own format, once its header has been read. */
  FileFormat format() {
    return format;
  }

  /** H2 names a chunk when it reads a page, and none when it reads a header or a footer. */
  @Override
  public ByteBuffer readFully(@Nullable SFChunk chunk, long position, int length) {
    ByteBuffer bytes = super.readFully(chunk, position, length);
    if (chunk != null) {
      return format == FileFormat.H2_1_4 ? numbered(bytes) : bytes;
    }
    if (position == 0 && length == 2 * PageFormat.BLOCK) {
      updateHeader(bytes.slice(0, PageFormat.BLOCK));
      updateHeader(bytes.slice(PageFormat.BLOCK, PageFormat.BLOCK));
    }
    return bytes;
  }

  /** H2 ignores a header whose checksum is wrong, so such a one stays as it is. */
  private void updateHeader(ByteBuffer block) {
    String line = ISO_8859_1.decode(block.duplicate()).toString().lines().findFirst().orElse("");
    int checksumAt = line.lastIndexOf(",fletcher:");
    if (checksumAt < 0 || !line.strip().equals(signed(line.substring(0, checksumAt)))) {
      return;
    }
    Map<String, String> fields = DataUtils.parseMap(line.substring(0, checksumAt));
    format = FileFormat.of(DataUtils.readHexLong(fields, "format", 1));
    if (format != FileFormat.CURRENT) {
      fields.put("format", Integer.toHexString(FileFormat.CURRENT_NUMBER));
      fields.remove("formatRead");
      String header = signed(DataUtils.appendMap(new StringBuilder(), new HashMap<>(fields)));
      block.put(
          ByteBuffer.allocate(PageFormat.BLOCK).put((header + "\n").getBytes(ISO_8859_1)).array());
    }
  }

  private static String signed(CharSequence fields) {
    byte[] bytes = fields.toString().getBytes(ISO_8859_1);
    StringBuilder line = new StringBuilder(fields);
    DataUtils.appendMap(line, "fletcher", DataUtils.getFletcher32(bytes, 0, bytes.length));
    return line.toString();
  }

  /** Gives a page the number 0, which makes it a byte longer. A wrong check value stays wrong. */
  private static ByteBuffer numbered(ByteBuffer page) {
    int length = page.remaining() < PAGE_NUMBER_AT ? 0 : page.getInt(0);
    // Of a very large page, H2 first reads only the start, for its length.
    if (length < PAGE_NUMBER_AT || length > page.remaining()) {
      return page;
    }
    int check =
        page.getShort(Integer.BYTES)
            ^ DataUtils.getCheckValue(length)
            ^ DataUtils.getCheckValue(length + 1);
    return ByteBuffer.allocate(length + 1)
        .putInt(length + 1)
        .putShort((short) check)
        .put((byte) 0)
        .put(page.slice(PAGE_NUMBER_AT, length - PAGE_NUMBER_AT))
        .flip();
  }

  /** H2 wants to know which of a chunk's pages are dead. Format 1 does not say, so none is. */
  @Override
  public SFChunk createChunk(String text) {
    if (format != FileFormat.H2_1_4) {
      return super.createChunk(text);
    }
    HashMap<String, String> fields = DataUtils.parseMap(text);
    fields.computeIfPresent("pages", (name, all) -> fields.getOrDefault("livePages", all));
    return super.createChunk(DataUtils.appendMap(new StringBuilder(), fields).toString());
  }
}
