package org.leafbench.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Values;

/**
 * A short name for all that decides a plan's figures. Threads, servers' addresses and the spelling
 * of numbers are left out, so that shards on different machines agree on it.
 *
 * <p>Saved runs are resumed by it: what goes in must stay the same from one version to the next.
 */
public final class Fingerprint {
  /** An odd multiplier, so that no one value can change without changing the hash. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final MessageDigest digest;
  private final Set<Trace> traces = new HashSet<>();

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public Fingerprint add(Object... values) {
    for (Object value : values) {
      digest.update((value + "\n").getBytes(StandardCharsets.UTF_8));
    }
    return this;
  }

  /** Adds a trace's keys, the first time that it is given. */
  public void addOnce(Trace trace) {
    if (traces.add(trace)) {
      Keys keys = trace.generate(trace.runs(), trace.size(), 0);
      ByteBuffer some = ByteBuffer.allocate(1024 * Integer.BYTES);
      for (int i = 0; i < keys.size(); i++) {
        if (!some.putInt(keys.get(i)).hasRemaining()) {
          digest.update(some.flip());
          some.clear();
        }
      }
      digest.update(some.flip());
    }
  }

  /** Adds the values of typed keys. */
  public void addValues(KeyRows rows) {
    add(String.valueOf(rows.nullsLow()));
    for (Values column : rows.columns()) {
      long hash = 0;
      for (int row = 0; row < rows.size(); row++) {
        int width = column.isNull(row) ? -1 : column.order().width(row);
        hash = MIXER * hash + (width < 0 ? width : column.width(row));
        for (int offset = 0; offset < width; offset += Values.CHUNK) {
          hash = MIXER * hash + column.order().chunk(row, offset);
        }
      }
      add(hash);
    }
  }

  /** Adds a trace's own deletes and vacuums. */
  public void addOperations(Operations operations) {
    long hash = 0;
    for (int delete = 0; delete < operations.deletes(); delete++) {
      hash = MIXER * (MIXER * hash + operations.row(delete)) + operations.insertsBefore(delete);
    }
    add(hash);
    operations.vacuums().forEach(vacuum -> add(vacuum.inserts(), vacuum.deletes()));
  }

  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
