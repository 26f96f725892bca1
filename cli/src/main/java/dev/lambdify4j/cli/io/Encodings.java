package dev.lambdify4j.cli.io;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Recognises the encodings that show in a text's first bytes. */
public final class Encodings {
  /** How many bytes {@link #marked} may push back. */
  public static final int LOOKAHEAD = 4;

  private Encodings() {}

  /**
   * Returns the encoding that a byte order mark or a zero byte reveals. Nothing is consumed, and no
   * more is awaited than is needed to decide, so that a dialogue over a pipe does not block.
   */
  public static Optional<Charset> marked(PushbackInputStream in) throws IOException {
    byte[] start = new byte[LOOKAHEAD];
    int count = in.readNBytes(start, 0, 2);
    int first = Byte.toUnsignedInt(start[0]);
    int second = Byte.toUnsignedInt(start[1]);
    boolean little = (first == 0xFF && second == 0xFE) || (first != 0 && second == 0);
    boolean big = (first == 0xFE && second == 0xFF) || first == 0;
    if (count == 2 && (little || big || first == 0xEF)) {
      count += in.readNBytes(start, 2, 2);
    }
    in.unread(start, 0, count);
    if (count < 2) {
      return Optional.empty();
    } else if (little) {
      boolean wide = count == LOOKAHEAD && start[2] == 0 && start[3] == 0;
      return Optional.of(wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE);
    } else if (big) {
      return Optional.of(second == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE);
    }
    boolean utf8 = first == 0xEF && second == 0xBB && start[2] == (byte) 0xBF;
    return utf8 ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
  }
}
