package org.leafbench.simulator.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.internal.Sizes;
import org.leafbench.workloads.internal.Words;

/**
 * The size of a cache, as one value of {@code --cache}.
 *
 * @param label the value as the user wrote it
 * @param amount pages, or bytes
 */
public record CacheSize(String label, long amount, boolean inBytes) {
  private static final int MOST_PAGES = 1 << 30;

  public static CacheSize ofPages(int pages) {
    return new CacheSize(Integer.toString(pages), pages, false);
  }

  public static CacheSize ofBytes(long bytes) {
    return new CacheSize(Words.bytes(bytes), bytes, true);
  }

  /** Reads a list such as {@code 500,2k,100..400:100,16MiB}. Only a size in bytes ends in B. */
  public static List<CacheSize> parseList(String list) {
    return Arrays.stream(list.split(",", -1))
        .map(String::strip)
        .flatMap(CacheSize::parse)
        .distinct()
        .toList();
  }

  private static Stream<CacheSize> parse(String item) {
    if (item.matches(".*[bB]")) {
      return Stream.of(new CacheSize(item, Sizes.parse("--cache", item), true));
    }
    // 128M is bytes to MySQL, and would be 128 million pages here.
    if (!item.matches("-?\\d[\\d_.:e+kK]*")) {
      throw new BadInputException(
          "--cache: '" + item + "' is neither pages nor bytes. Write it like 500, 2k or 16MiB.");
    }
    return Counts.parseList("--cache", item, 1, MOST_PAGES).stream().map(CacheSize::ofPages);
  }

  /** Returns the whole pages of this size that it holds. */
  public int pages(int pageBytes) {
    return (int) Math.min(MOST_PAGES, inBytes ? amount / pageBytes : amount);
  }

  public long bytes(int pageBytes) {
    return inBytes ? amount : amount * pageBytes;
  }

  /** Refuses a cache of fewer pages than {@code owner}, such as "PostgreSQL", allows. */
  public void requirePages(int fewest, int pageBytes, String owner) {
    if (pages(pageBytes) < fewest) {
      throw new BadInputException(
          "--cache "
              + label
              + " is less than "
              + owner
              + " allows. Give at least "
              + Words.whole(fewest)
              + (fewest == 1 ? " page, or " : " pages, or ")
              + Words.bytes((long) fewest * pageBytes).replace(" ", "")
              + ".");
    }
  }

  @Override
  public String toString() {
    return label;
  }
}
