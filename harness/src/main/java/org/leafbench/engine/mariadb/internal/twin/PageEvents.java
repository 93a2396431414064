package org.leafbench.engine.mariadb.internal.twin;

import org.jspecify.annotations.Nullable;

/** What the twin's levels do to their pages. By default nobody listens. */
interface PageEvents {
  PageEvents NONE = new PageEvents() {};

  default void touched(@Nullable TwinPage page) {}

  /** A page is new, with the records that it holds now. */
  default void made(TwinPage page) {}

  default void freed(TwinPage page) {}

  default void inserted(TwinPage page, int size) {}

  /** A page has taken all the records of its neighbour. */
  default void absorbed(TwinPage page, TwinPage from) {}

  default void removedFrom(TwinPage page) {}

  default void reorganised(TwinPage page) {}

  /** A page has another neighbour. */
  default void relinked(@Nullable TwinPage page) {}
}
