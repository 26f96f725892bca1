package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.library;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.Host;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.math.GaussHypergeometric;
import dev.lambdify4j.ir.math.Hypergeometric;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The table's entry for {@code hyper}, whose first two operands count the parameters. */
final class HypergeometricRows {
  private HypergeometricRows() {}

  static List<Entry> entries() {
    return List.of(
        library("hyper", 3, HypergeometricRows::lower)
            .tuples(2)
            .shortcut(
                (graph, operands) -> {
                  if (operands.size() - 3 > Hypergeometric.MOST_PARAMETERS) {
                    throw new FormulaException(
                        ErrorKind.LIMIT,
                        "'hyper' takes at most "
                            + Hypergeometric.MOST_PARAMETERS
                            + " parameters, a limit that is fixed");
                  }
                  return Optional.empty();
                })
            .latex("{}_{#n1}F_{#n2}(#1; #2; #3)")
            .derivative(HypergeometricRows::differential));
  }

  private static Value lower(List<Value> operands) {
    int upper = (int) operands.get(0).node().doubleValue();
    int lower = (int) operands.get(1).node().doubleValue();
    Value[] arguments = operands.subList(2, operands.size()).toArray(Value[]::new);
    Value x = arguments[upper + lower];
    if (upper + lower == 0) {
      return x.exp();
    }
    if (upper == 1 && lower == 0) {
      Value exponent = arguments[0].negated();
      // A large exponent would magnify the rounding of 1 - x.
      Value near = x.negated().log1p().times(exponent).exp();
      return x.abs().below(0.5).select(near, x.subtractedFrom(1).apply(Operation.POW, exponent));
    }
    if (lower == 1 && upper <= 2) {
      return upper == 2
          ? new Host("hyper", GaussHypergeometric.class, "value").call(arguments)
          : new Host("hyper", Hypergeometric.class, "confluent").call(arguments);
    }
    List<Value> padded = new ArrayList<>(List.of(operands.get(0), operands.get(1), x));
    for (int i = 0; i < Hypergeometric.MOST_PARAMETERS; i++) {
      padded.add(i < upper + lower ? arguments[i] : x.number(0));
    }
    return new Host("hyper", Hypergeometric.class, "series").call(padded.toArray(Value[]::new));
  }

  private static Differential differential(Use use) {
    int last = use.count() - 1;
    List<Partial> partials = new ArrayList<>();
    for (int i = 2; i < last; i++) {
      partials.add(new Partial(i, change -> noSlope("parameters").apply(use)));
    }
    partials.add(new Partial(last, change -> slope(use).times(change)));
    return Differential.of(partials);
  }

  /** DLMF 16.3.1. With an upper parameter of 0 the function is 1, whatever the next one is. */
  private static Term slope(Use use) {
    int upper = (int) use.result().node().operand(0).doubleValue();
    int last = use.count() - 1;
    Term[] shifted = new Term[last];
    shifted[0] = use.result().number(last - 2 - upper);
    shifted[last - 1] = use.operand(last);
    Term above = use.result().number(1);
    Term below = above;
    for (int i = 2; i < last; i++) {
      shifted[i - 1] = use.operand(i).plus(1);
      above = i - 2 < upper ? above.times(use.operand(i)) : above;
      below = i - 2 < upper ? below : below.times(use.operand(i));
    }
    Term next = above.number(upper).call("hyper", shifted);
    return above.equalTo(0).select(above.number(0), above.over(below).times(next));
  }
}
