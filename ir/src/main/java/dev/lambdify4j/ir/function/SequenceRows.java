package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.host;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;

import dev.lambdify4j.ir.math.IntegerSequences;
import java.util.List;

/** The table's rows for the sequences of combinatorics. */
final class SequenceRows {
  private SequenceRows() {}

  static List<Entry> entries() {
    return List.of(
        sequence("fibonacci").latex("F_{#1}"),
        sequence("lucas").latex("L_{#1}"),
        sequence("subfactorial").latex("{!#b1}"),
        sequence("euler").latex("E_{#1}"),
        Entry.floating("catalan")
            .latex("C_{#1}")
            .realDefinition(use -> use.x().times(2).call("binomial", use.x()).over(use.x().plus(1)))
            .slope(SequenceRows::catalanSlope),
        Entry.floating("bernoulli")
            .upTo(2)
            .latex("B_{#1}", "B_{#1}(#2)")
            .realDefinition(SequenceRows::bernoulli)
            .derivative(slopes(noSlope("index"), SequenceRows::bernoulliSlope)));
  }

  private static Entry sequence(String name) {
    return host(name, 1, IntegerSequences.class, name).derivative(slopes(noSlope("index")));
  }

  private static Term catalanSlope(Use use) {
    Term difference = use.x().plus(0.5).call("digamma").minus(use.x().plus(2).call("digamma"));
    return use.result().times(difference.plus(StrictMath.log(4)));
  }

  /** The numbers are the polynomials at 1, so that B(1) is +1/2, as in SymPy. */
  private static Term bernoulli(Use use) {
    Term n = use.x();
    Term zeta = n.negated().plus(1).call("zeta", use.count() > 1 ? use.y() : n.number(1));
    return n.equalTo(0).select(n.number(1), n.negated().times(zeta).plus(0));
  }

  private static Term bernoulliSlope(Use use) {
    return use.x().times(use.x().minus(1).call("bernoulli", use.y()));
  }
}
