package dev.lambdify4j.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a text file as it is read, without its byte order mark. Unmarked text is UTF-8, or
 * Windows-1252 if its first byte beyond ASCII is not UTF-8. No byte is ever replaced silently.
 */
public final class TextInput extends Reader {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\003\004", "a workbook or a zip archive; save it as CSV, or unpack it",
          "\320\317\021\340", "an Excel workbook; save it as CSV",
          "\037\213", "compressed; pipe it through gunzip, and give - as the file",
          "\223NUMPY", "a NumPy array; give it as NAME=@FILE",
          "\211LMB", "a saved formula; give it with --file");

  private final InputStream in;
  private final String label;
  private final Consumer<String> notes;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer text = CharBuffer.allocate(BUFFER_SIZE).flip();
  private CharsetDecoder decoder;
  private boolean mayFallBack;
  private boolean guessed;
  private boolean started;
  private boolean ended;
  private long line = 1;
  private char previous;

  /**
   * Starts to read.
   *
   * @param encoding what the user says it is; a byte order mark wins
   * @param notes is told if the encoding is a guess
   */
  public TextInput(
      InputStream source, String label, @Nullable Charset encoding, Consumer<String> notes)
      throws IOException {
    PushbackInputStream start = new PushbackInputStream(source, Encodings.LOOKAHEAD);
    Optional<Charset> known = Encodings.marked(start).or(() -> Optional.ofNullable(encoding));
    in = start;
    this.label = label;
    this.notes = notes;
    decoder = known.orElse(UTF_8).newDecoder();
    mayFallBack = known.isEmpty();
  }

  /** Returns the encoding, which may yet change if the text so far is ASCII. */
  public Charset charset() {
    return decoder.charset();
  }

  public boolean isGuessed() {
    return guessed;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!text.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, text.remaining());
    text.get(target, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    if (!ended) {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
    if (!started) {
      refuseOtherFormats();
    }
    CoderResult result = decoder.decode(bytes, text.clear(), ended);
    text.flip();
    survey();
    if (!started && text.hasRemaining()) {
      started = true;
      text.position(text.get(0) == '\uFEFF' ? 1 : 0);
    }
    if (result.isError() && mayFallBack) {
      mayFallBack = false;
      guessed = true;
      decoder = Charset.forName("windows-1252").newDecoder();
      notes.accept(
          label + " is not UTF-8, so it is read as Windows-1252; --encoding names another");
    } else if (result.isError()) {
      throw Refusal.data(
          label
              + ", line "
              + line
              + ": the text is not "
              + decoder.charset()
              + " here; name its encoding with --encoding, or save it as UTF-8");
    }
  }

  private void refuseOtherFormats() {
    String start = new String(bytes.array(), 0, Math.min(bytes.limit(), Long.BYTES), ISO_8859_1);
    OTHER_FORMATS.forEach(
        (magic, format) -> {
          if (start.startsWith(magic)) {
            throw Refusal.data(label + " is not text, but " + format);
          }
        });
  }

  private void survey() {
    char[] decoded = text.array();
    for (int i = 0; i < text.limit(); i++) {
      char next = decoded[i];
      if (next <= '\r' || next > Byte.MAX_VALUE) {
        if (next == 0) {
          throw Refusal.data(label + ", line " + line + ": a zero byte, so this is no text file");
        }
        // These two letters before a symbol are how accented UTF-8 looks in Windows-1252.
        if (guessed
            && (previous == '\u00C2' || previous == '\u00C3')
            && next >= '\u00A0'
            && next <= '\u00BF') {
          throw Refusal.data(
              label
                  + ", line "
                  + line
                  + ": the text is UTF-8 here, but not earlier; save it in one encoding, or name one with --encoding");
        }
        mayFallBack &= next <= Byte.MAX_VALUE;
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
      }
      previous = next;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
