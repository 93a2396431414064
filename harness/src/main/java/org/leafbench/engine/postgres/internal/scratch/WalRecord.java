package org.leafbench.engine.postgres.internal.scratch;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The start of a record in the server's log ({@code xlogrecord.h}). It is valid until the next one
 * is read.
 */
final class WalRecord {
  static final int HEADER = 24;

  private static final int XLOG = 0;
  private static final int SWITCH = 0x40;
  private static final int IMAGE_FOR_HINT = 0xA0;
  private static final int BTREE = 11;
  private static final int REUSE_PAGE = 0xD0;

  private static final int LAST_REFERENCE = 32;
  private static final int FORK = 0x0F;
  private static final int HAS_IMAGE = 0x10;
  private static final int SAME_FILE = 0x80;
  private static final int HAS_HOLE = 0x01;
  private static final int FILE_BYTES = 12;

  /** A record of a recycled page has only its fields, after their id and their length. */
  private static final int REUSED_FILE = HEADER + 2;

  private final ByteBuffer head;

  /** A relation's main file, and the version of its server. */
  record File(int database, int node, int major) {}

  /** A page that a record changes. */
  record Change(int block, boolean hasImage, boolean isCompressed) {}

  WalRecord(ByteBuffer head) {
    this.head = head;
  }

  /** Returns its length, without the padding after it or the headers of the log's own pages. */
  int bytes() {
    return head.getInt(0);
  }

  /** Tells whether the rest of its file stays empty. */
  boolean endsSegment() {
    return is(XLOG, SWITCH);
  }

  boolean recyclesPageOf(File file) {
    return is(BTREE, REUSE_PAGE) && names(file, REUSED_FILE);
  }

  /** Returns the pages of a B-tree's file that it changes. */
  List<Change> changesTo(File file) {
    List<Change> changes = new ArrayList<>();
    if (unsigned(17) != BTREE && !is(XLOG, IMAGE_FOR_HINT)) {
      return changes;
    }
    int compressions = file.major() < 15 ? 0x02 : 0x1C;
    int data = 0;
    for (int at = HEADER; at + data < bytes() && unsigned(at) <= LAST_REFERENCE; ) {
      int flags = unsigned(at + 1);
      data += head.getChar(at + 2);
      at += 4;
      boolean hasImage = (flags & HAS_IMAGE) != 0;
      boolean isCompressed = hasImage && (unsigned(at + 4) & compressions) != 0;
      if (hasImage) {
        data += head.getChar(at);
        at += isCompressed && (unsigned(at + 4) & HAS_HOLE) != 0 ? 7 : 5;
      }
      if ((flags & SAME_FILE) == 0) {
        if (!names(file, at) || (flags & FORK) != 0) {
          break;
        }
        at += FILE_BYTES;
      }
      changes.add(new Change(head.getInt(at), hasImage, isCompressed));
      at += Integer.BYTES;
    }
    return changes;
  }

  /** A file goes by its tablespace, its database and its own number. */
  private boolean names(File file, int at) {
    return head.getInt(at + 4) == file.database() && head.getInt(at + 8) == file.node();
  }

  private boolean is(int manager, int kind) {
    return unsigned(17) == manager && (unsigned(16) & 0xF0) == kind;
  }

  private int unsigned(int at) {
    return Byte.toUnsignedInt(head.get(at));
  }
}
