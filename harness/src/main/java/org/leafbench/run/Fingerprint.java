package org.leafbench.run;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.leafbench.engine.Settings;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.Trace;

/**
 * A short name for all that decides a plan's figures. Threads, servers' addresses and the spelling
 * of numbers are left out, so that shards on different machines agree on it.
 *
 * <p>Saved runs are resumed by it: what goes in must stay the same from one version to the next.
 */
final class Fingerprint {
  private final MessageDigest digest;
  private final Set<Trace> traces = new HashSet<>();

  Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  Fingerprint add(Object... values) {
    for (Object value : values) {
      digest.update((value + "\n").getBytes(StandardCharsets.UTF_8));
    }
    return this;
  }

  void addCell(Cell cell) {
    add(cell.workloadName(), cell.batch(), cell.keys());
    if (cell.subject() instanceof Subject.Real real) {
      Settings settings = real.settings();
      add(settings.choice(), settings.capacity(), settings.rowBytes(), settings.writers());
    } else if (cell.subject() instanceof Subject.Ruled ruled) {
      add(String.valueOf(ruled.engine()), ruled.policy(), ruled.rule().capacity());
    }
    if (cell.workload() instanceof Trace trace && traces.add(trace)) {
      Keys keys = trace.generate(trace.runs(), trace.size(), 0);
      ByteBuffer key = ByteBuffer.allocate(Integer.BYTES);
      for (int i = 0; i < keys.size(); i++) {
        digest.update(key.clear().putInt(keys.get(i)).flip());
      }
    }
  }

  String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
