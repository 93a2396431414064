package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;

/**
 * A file's text, whatever it was packed and encoded with. Refuses binary data and endless lines.
 *
 * <p>A library's byte-order-mark stream would not do: it sees only a mark at the start, whereas
 * joined files have one at each seam, and wide encodings often have none.
 */
final class TextInput extends Reader {
  static final int MAX_LINE = 1 << 20;

  private static final int BUFFER = 1 << 16;
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private static final char RECORD_SEPARATOR = 0x1E;

  /** What DOS programs end a file with. */
  private static final char CONTROL_Z = 0x1A;

  private final InputStream bytes;
  private final CharsetDecoder decoder;
  private final boolean mayGuess;
  private final ByteBuffer undecoded = ByteBuffer.allocate(BUFFER).flip();
  private final String head;
  private int headRead;
  private boolean ended;
  private boolean guessed;
  private long line = 1;
  private int lineLength;
  private char previous;
  private boolean openQuote;
  private char opening;

  TextInput(InputStream source, @Nullable Charset encoding) throws IOException {
    InputStream plain = new BufferedInputStream(source, BUFFER);
    this.bytes =
        peek(plain).startsWith("1f8b")
            ? new BufferedInputStream(new GZIPInputStream(plain, BUFFER), BUFFER)
            : plain;
    Charset charset = encoding != null ? encoding : detect(peek(bytes));
    this.decoder = charset.newDecoder();
    this.mayGuess = encoding == null && charset.equals(UTF_8);
    CharBuffer start = CharBuffer.allocate(2 * MAX_LINE);
    int count = 0;
    while (count >= 0 && start.remaining() > 1) {
      count = decode(start);
    }
    this.head = start.flip().toString();
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] first = in.readNBytes(4);
    in.reset();
    return HexFormat.of().formatHex(first);
  }

  /** Without a byte-order mark, wide encodings show by the zero halves of ASCII characters. */
  private static Charset detect(String hex) {
    if (hex.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (hex.matches("0000feff|000000..")) {
      return Charset.forName("UTF-32BE");
    }
    if (hex.matches("fffe.*|..00(..00)?")) {
      return StandardCharsets.UTF_16LE;
    }
    return hex.matches("feff.*|00..(00..)?") ? StandardCharsets.UTF_16BE : UTF_8;
  }

  /** Returns the whole lines at the start of the text, which are still to be read. */
  String head() {
    boolean whole = ended && !undecoded.hasRemaining();
    return whole || mayBeJson()
        ? head
        : head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
  }

  /** Tells whether an odd number of quotes has been read. */
  boolean hasOpenQuote() {
    return openQuote;
  }

  boolean guessedCodePage() {
    return guessed;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (headRead == head.length()) {
      return decode(CharBuffer.wrap(into, offset, length));
    }
    int count = Math.min(length, head.length() - headRead);
    head.getChars(headRead, headRead + count, into, offset);
    headRead += count;
    return count;
  }

  private int decode(CharBuffer into) throws IOException {
    int start = into.position();
    while (into.position() == start) {
      CoderResult result = decoder.decode(undecoded, into, ended);
      if (into.position() > start || result.isOverflow()) {
        break;
      }
      if (result.isError()) {
        guess(into);
      } else if (ended) {
        return -1;
      } else {
        refill();
      }
    }
    return check(into, start);
  }

  private void guess(CharBuffer into) {
    if (!mayGuess) {
      throw new BadInputException(
          "line " + line + " is not valid " + decoder.charset() + ". Name the file's --encoding.");
    }
    guessed = true;
    into.put(new String(new byte[] {undecoded.get()}, WINDOWS));
  }

  private void refill() throws IOException {
    undecoded.compact();
    int count = bytes.read(undecoded.array(), undecoded.position(), undecoded.remaining());
    ended = count < 0;
    undecoded.position(undecoded.position() + Math.max(0, count)).flip();
  }

  /** Counts lines, and takes out the marks that are no part of the text. */
  private int check(CharBuffer text, int start) {
    char[] characters = text.array();
    int end = text.position();
    int kept = start;
    for (int i = start; i < end; ) {
      int plain = opening == 0 ? 0 : plainFrom(characters, i, end);
      if (plain > 0) {
        if (kept < i) {
          System.arraycopy(characters, i, characters, kept, plain);
        }
        kept += plain;
        i += plain;
        lineLength += plain - 1;
        previous = characters[kept - 1];
        checkInLine(previous);
      } else {
        char character = characters[i++];
        note(character);
        if (character != BYTE_ORDER_MARK && character != CONTROL_Z) {
          characters[kept++] = character;
        }
      }
    }
    text.position(kept);
    return kept - start;
  }

  /** Counts the characters in a row that matter only for the length of their line: nearly all. */
  private static int plainFrom(char[] characters, int from, int end) {
    int to = from;
    while (to < end && characters[to] > '"' && characters[to] != BYTE_ORDER_MARK) {
      to++;
    }
    return to - from;
  }

  private void note(char character) {
    if (character == '\r' || character == '\n') {
      line += character == '\n' && previous == '\r' ? 0 : 1;
      lineLength = 0;
    } else {
      checkInLine(character);
    }
    previous = character;
    openQuote ^= character == '"';
  }

  private void checkInLine(char character) {
    if (character == 0) {
      throw new BadInputException("line " + line + " " + Unreadable.BINARY);
    }
    if (character == RECORD_SEPARATOR && line == 1) {
      throw new BadInputException(
          "it is in sqlite3's ascii mode, or " + Unreadable.BINARY + " " + Unreadable.EXPORT_AGAIN);
    }
    if (opening == 0 && character > ' ' && character != BYTE_ORDER_MARK) {
      opening = character;
    }
    // JSON may be one line of any length. Its parser limits each value instead.
    if (++lineLength > MAX_LINE && !mayBeJson()) {
      throw new BadInputException(
          "line " + line + " is longer than 1,048,576 characters. Export only the key columns.");
    }
  }

  private boolean mayBeJson() {
    return opening == '[' || opening == '{';
  }

  /** The stream is the caller's to close. */
  @Override
  public void close() {}
}
