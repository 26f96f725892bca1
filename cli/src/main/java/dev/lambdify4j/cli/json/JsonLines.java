package dev.lambdify4j.cli.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.cli.io.Encodings;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Answers each request line with one flushed line. No request ends the stream. */
public final class JsonLines {
  /** Stands for bytes that could not be decoded. Unicode keeps it free for such uses. */
  private static final String UNDECODED = "\uFFFF";

  private static final int MOST_REMEMBERED = 32;
  private static final int MOST_REMEMBERED_TEXT = 1 << 20;

  private final Engine engine;
  private final Map<Request, Formula> recent = new LinkedHashMap<>(MOST_REMEMBERED, 0.75f, true);

  public JsonLines(Engine engine) {
    this.engine = engine;
  }

  /** Serves until the input ends. Blank lines are no requests. */
  public void serve(InputStream in, OutputStream out) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(in, Encodings.LOOKAHEAD);
    CharsetDecoder decoder =
        Encodings.marked(bytes)
            .orElse(StandardCharsets.UTF_8)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODED);
    Reader text = new BufferedReader(new InputStreamReader(bytes, decoder));
    for (int first = text.read(); first >= 0; first = text.read()) {
      if (first != '\uFEFF' && !Character.isWhitespace(first)) {
        answerLine((char) first, text).writeTo(out);
        out.flush();
      }
    }
  }

  private ByteArrayOutputStream answerLine(char first, Reader rest) throws IOException {
    int next = first;
    try {
      StringBuilder line = new StringBuilder();
      for (; !endsLine(next); next = rest.read()) {
        line.append((char) next);
      }
      return answer(line.toString());
    } catch (OutOfMemoryError full) {
      recent.clear();
      while (!endsLine(next)) {
        next = rest.read();
      }
      return Reply.error(
          ErrorKind.LIMIT, "the request or its reply does not fit in memory; raise -Xmx");
    }
  }

  private static boolean endsLine(int character) {
    return character < 0 || character == '\n' || character == '\r';
  }

  private ByteArrayOutputStream answer(String line) throws IOException {
    if (line.contains(UNDECODED)) {
      return Reply.error(
          ErrorKind.SYNTAX, "the line is not UTF-8, at column " + (line.indexOf(UNDECODED) + 1));
    }
    try {
      Formula formula = compiled(Request.read(line));
      return Reply.of(formula.backend(), Request.arguments(line, formula).evaluate());
    } catch (FormulaException fault) {
      return Reply.error(fault.kind(), String.valueOf(fault.getMessage()));
    } catch (JsonProcessingException malformed) {
      JsonLocation place = malformed.getLocation();
      String reason =
          malformed
              .getOriginalMessage()
              .replaceFirst(" \\((start marker|for \\w+ starting) at .*", "");
      return Reply.error(
          ErrorKind.SYNTAX,
          "the line is not JSON"
              + (place == null ? "" : ", at column " + place.getColumnNr())
              + ": "
              + reason);
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError bug) {
      return Reply.error(ErrorKind.INTERNAL, "a bug in lambdify4j or in an extension: " + bug);
    }
  }

  private Formula compiled(Request request) {
    Formula formula =
        recent.computeIfAbsent(request, key -> engine.compile(key.formula(), key.names()));
    long text = recent.keySet().stream().mapToLong(key -> key.formula().length()).sum();
    Iterator<Request> eldest = recent.keySet().iterator();
    while (recent.size() > MOST_REMEMBERED || (text > MOST_REMEMBERED_TEXT && recent.size() > 1)) {
      text -= eldest.next().formula().length();
      eldest.remove();
    }
    return formula;
  }
}
