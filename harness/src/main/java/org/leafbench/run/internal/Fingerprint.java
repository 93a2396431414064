package org.leafbench.run.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.Trace;

/**
 * A short name for all that decides a plan's figures. Threads, servers' addresses and the spelling
 * of numbers are left out, so that shards on different machines agree on it.
 *
 * <p>Saved runs are resumed by it: what goes in must stay the same from one version to the next.
 */
public final class Fingerprint {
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
      ByteBuffer key = ByteBuffer.allocate(Integer.BYTES);
      for (int i = 0; i < keys.size(); i++) {
        digest.update(key.clear().putInt(keys.get(i)).flip());
      }
    }
  }

  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
