package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.ir.function.FunctionTable;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Advice for calls as a textbook writes them: {@code sin x} and {@code sin^2(x)}. */
final class LooseCalls {
  private static final int REACH = 80;
  private static final Pattern FUNCTION =
      Pattern.compile(
          "(?<![\\w.])([A-Za-z][\\w.]+)\\s*((?:\\^|\\*\\*)\\s*\\(?[-−]?\\d+\\)?|[⁻⁰¹²³⁴-⁹]+)?\\s*$");
  private static final Pattern ARGUMENT =
      Pattern.compile("\\(([^()]*)\\)|(\\p{L}\\w*+)(?![(\\[.])");

  private LooseCalls() {}

  /** Explains the operand at an offset, if the name of a function stands before it. */
  static Optional<String> advice(Source source, int operand) {
    String text = source.text();
    Matcher before = FUNCTION.matcher(text.substring(Math.max(0, operand - REACH), operand));
    if (!before.find()
        || FunctionTable.standard().find(Library.member(before.group(1))).isEmpty()) {
      return Optional.empty();
    }
    Matcher after =
        ARGUMENT.matcher(text).region(operand, Math.min(text.length(), operand + REACH));
    String argument = !after.lookingAt() ? "..." : after.group(after.group(1) == null ? 2 : 1);
    String call = before.group(1) + "(" + argument + ")";
    String power = before.group(2) == null ? "" : before.group(2);
    String advice =
        power.isEmpty()
            ? "a function needs parentheses; write " + call
            : "a power follows the whole call; write " + call + power;
    boolean mayMeanInverse = power.matches("\\D*[-−]1\\)?|⁻¹");
    return Optional.of(
        advice
            + (mayMeanInverse ? " for the reciprocal, or call the inverse, as in asin(x)" : "")
            + "; '*' multiplies");
  }
}
