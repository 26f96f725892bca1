package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.parser.syntax.Syntax.Kind;

/** Refuses text that people read in two ways, showing how to write each. */
public final class Ambiguities {
  private final Source source;

  public Ambiguities(Source source) {
    this.source = source;
  }

  /** Refuses {@code 1/2x} and {@code 2^3x}, given what stands left and right of the gap. */
  void checkAdjacent(Syntax left, Syntax right) {
    Syntax factor = left;
    if (left.is(Kind.CHAIN, "*")) {
      factor = left.lastChild().child(0);
      if (!left.lastChild().text().equals("*")) {
        throw adjacent(left, factor, right);
      }
    }
    while (factor.is(Kind.OPERATION, "neg")
        || factor.is(Kind.OPERATION, "pos")
        || factor.is(Kind.OPERATION, "~")) {
      factor = factor.child(0);
    }
    if (factor.is(Kind.OPERATION, "**")) {
      throw adjacent(left, factor.child(1), right);
    }
  }

  private FormulaException adjacent(Syntax left, Syntax contested, Syntax right) {
    String last = source.excerpt(right);
    return source.syntaxError(
        right.start(),
        LooseCalls.advice(source, right.start())
            .orElse(
                "%s is ambiguous; write (%s)*%s or %s(%s*%s)"
                    .formatted(
                        source.excerpt(left.start(), right.end()),
                        source.excerpt(left),
                        last,
                        source.excerpt(left.start(), contested.start()),
                        source.excerpt(contested),
                        last)));
  }

  /** Refuses {@code x > 0 & y > 0} as soon as the second comparison is read. */
  void checkComparison(Syntax comparison) {
    int count = comparison.children().size();
    if (count > 2 && comparison.child(count - 2).child(0).isBareBitwise()) {
      throw bitwise(comparison, comparison.child(count - 2).child(0));
    }
  }

  /** Reports an exclusive or {@code a ^ b} that Python would group in another way. */
  public FormulaException caretOnBooleans(Syntax power) {
    return source.syntaxError(
        power.offset(),
        "'^' binds tighter here than in Python; write Xor(%s, %s), or put brackets round its operands and round the whole"
            .formatted(source.excerpt(power.child(0)), source.excerpt(power.child(1))));
  }

  /** Reports a bare {@code &} or {@code |} among the operands of a comparison. */
  public FormulaException bitwise(Syntax comparison, Syntax operand) {
    Syntax link = operand.child(1);
    return source.syntaxError(
        link.offset(),
        "'%s' binds tighter than a comparison; write (%s) %s (%s), or put (%s) in brackets"
            .formatted(
                link.text(),
                source.excerpt(comparison.start(), link.offset()),
                link.text(),
                source.excerpt(link.child(0).start(), comparison.end()),
                source.excerpt(operand)));
  }
}
