package org.leafbench.engine.h2.internal.patch;

import org.h2.mvstore.CursorPos;
import org.h2.mvstore.Page;
import org.jspecify.annotations.Nullable;

/** The four calls that are patched into H2. On a thread without a listener they change nothing. */
public final class SplitHooks {
  private static final ThreadLocal<@Nullable Listener> LISTENER = new ThreadLocal<>();

  /** Hears of all that one thread does to any map. */
  public interface Listener {
    /** An operation has found its leaf. It starts again if another writer gets in first. */
    void attempt(Object operation, CursorPos<Object, ?> place, Object key);

    /** Returns how many keys of an overflowing page stay on the left. */
    int cut(int half, Page<Object, ?> page);

    /** Returns the key that goes up to the parent of a page that is cut at an index. */
    Object separator(Page<Object, ?> page, int at);

    /** An operation's last attempt has taken effect. */
    void done(Object operation);
  }

  private SplitHooks() {}

  /** Gives the current thread a listener, until {@link #stopListening}. */
  public static void listen(Listener listener) {
    LISTENER.set(listener);
  }

  public static void stopListening() {
    LISTENER.remove();
  }

  public static void attempt(Object operation, CursorPos<Object, ?> place, Object key) {
    Listener listener = LISTENER.get();
    if (listener != null) {
      listener.attempt(operation, place, key);
    }
  }

  public static int cut(int half, Page<Object, ?> page) {
    Listener listener = LISTENER.get();
    return listener == null ? half : listener.cut(half, page);
  }

  public static Object separator(Page<Object, ?> page, int at) {
    Listener listener = LISTENER.get();
    return listener == null ? page.getKey(at) : listener.separator(page, at);
  }

  public static void done(Object operation) {
    Listener listener = LISTENER.get();
    if (listener != null) {
      listener.done(operation);
    }
  }
}
