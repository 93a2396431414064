package org.leafbench.engine.internal.live;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an index and its entries are known by when they are read again.
 *
 * @param tree differs for another index that has taken this one's name
 * @param parts the columns of the design whose values are the same in every reading. One that holds
 *     an entry's rank is not among them.
 * @param encoding how those values were written down. Two readings compare only if it is the same.
 * @param row the source whose positions tell rows apart, if those columns do not
 */
public record Identity(
    String tree, List<Integer> parts, String encoding, @Nullable OrderSource row) {
  /** Lists so many of the first columns. */
  public static List<Integer> leading(int parts) {
    return IntStream.range(0, parts).boxed().toList();
  }
}
