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

  /** Returns the refusal of a method or an attribute. */
  static Optional<FormulaException> ofMember(Source source, String member, int offset) {
    return refusal(source, "." + member, "." + member, offset);
  }

  /** Returns the refusal of a name by the advice for its whole module. */
  public static Optional<FormulaException> ofModule(
      Source source, String module, String name, int offset) {
    return refusal(source, module + ".*", name, offset);
  }

  private static Optional<FormulaException> refusal(
      Source source, String key, String name, int offset) {
    String verdict = key.endsWith("*") ? " is unknown or not supported; " : " is not supported; ";
    return Optional.ofNullable(BY_NAME.get(key))
        .map(advice -> Source.quote(name) + verdict + advice)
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
