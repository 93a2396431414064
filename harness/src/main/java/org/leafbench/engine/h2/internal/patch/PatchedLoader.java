package org.leafbench.engine.h2.internal.patch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.h2.engine.Constants;

/**
 * Loads a second copy of H2 with its cut patched, and of our engine for it, whose classes are then
 * linked to that copy. All else is shared, so the two sides meet in the interfaces of engines.
 */
public final class PatchedLoader extends ClassLoader {
  /** Every room of the engine is copied, since each may name a class of H2. */
  private static final String OWN_PACKAGES =
      PatchedLoader.class.getPackageName().replaceFirst("internal\\.patch$", "");

  private final byte[] patched;

  /** Patches at once, so that an H2 that does not fit is refused before anything runs. */
  public PatchedLoader(ClassLoader parent) {
    super("h2-patched", parent);
    try {

      patched = CutPatch.apply(read(CutPatch.TARGET), Constants.VERSION);
    } catch (ClassNotFoundException e) {
      throw CutPatch.refusal(Constants.VERSION, "is missing");
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("org.h2.") && !name.startsWith(OWN_PACKAGES)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] code = name.equals(CutPatch.TARGET) ? patched : read(name);
    return defineClass(name, code, 0, code.length);
  }

  private byte[] read(String name) throws ClassNotFoundException {
    try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
