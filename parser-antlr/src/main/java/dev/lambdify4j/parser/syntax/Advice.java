package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What to do about a real name of another library that the language lacks. Such a name is no typo,
 * and the nearest known one is often another function.
 */
public final class Advice {
  private static final Map<String, String> BY_NAME = load();

  private Advice() {}

  /** Returns the refusal of a name, with or without a prefix, if there is advice for it. */
  public static Optional<FormulaException> refusal(Source source, String name, int offset) {
    String member = Library.member(name);
    String own = Library.of(name) + "." + member;
    return refusal(
        source, name.contains(".") && BY_NAME.containsKey(own) ? own : member, name, offset);
  }

  /** The same for a member, {@code .doit}, or for a whole module, {@code cmath.*}. */
  static Optional<FormulaException> exactly(Source source, String name, int offset) {
    return refusal(source, name, name, offset);
  }

  private static Optional<FormulaException> refusal(
      Source source, String key, String name, int offset) {
    return Optional.ofNullable(BY_NAME.get(key))
        .map(advice -> Source.quote(name) + " is not supported; " + advice)
        .map(reason -> source.error(ErrorKind.UNSUPPORTED, offset, reason));
  }

  private static Map<String, String> load() {
    Map<String, String> byName = new HashMap<>();
    try (InputStream in =
        Objects.requireNonNull(Advice.class.getResourceAsStream("unsupported.txt"))) {
      String advice = "";
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (line.startsWith(" ")) {
          for (String name : line.strip().split(" ", -1)) {
            byName.put(name, advice);
          }
        } else {
          advice = line;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Map.copyOf(byName);
  }
}
