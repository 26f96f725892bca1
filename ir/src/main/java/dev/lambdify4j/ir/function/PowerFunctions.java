package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.Entry.floating;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.function.ScalarFunction.Shortcut;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.Optional;

/** The table's entries for powers, roots, exponentials and logarithms. */
final class PowerFunctions {
  static final double LOG_2 = 0.6931471805599453;
  private static final double LOG_10 = 2.302585092994046;
  private static final Shortcut INTEGER_POWER = LiteralFolding.of(LiteralFolding::power);

  private PowerFunctions() {}

  /** Returns the few that nearly every formula builds; see {@link FunctionGroups}. */
  static List<Entry> common() {
    return List.of(
        power("**"),
        floating("sqrt")
            .operation(Operation.SQRT)
            .complex(ComplexPowers::sqrt)
            .inverseSlope(use -> use.result().times(2)),
        floating("exp").operation(Operation.EXP).complex(ComplexPowers::exp).slope(Use::result),
        floating("log", "ln")
            .upTo(2)
            .lowering((folder, operands) -> log(operands))
            .complexLowering(operands -> complexLog(operands).parts())
            .derivative(PowerFunctions::logRule));
  }

  static List<Entry> entries() {
    return List.of(
        power("pow").aliases("Pow", "power"),
        floating("cbrt")
            .operation(Operation.CBRT)
            .complex(ComplexPowers::cbrt)
            .inverseSlope(use -> use.result().squared().times(3)),
        floating("exp2")
            .operation(Operation.EXP2)
            .complex(z -> ComplexPowers.exp(z.scaled(z.re().number(LOG_2))))
            .slope(use -> use.result().times(LOG_2)),
        floating("expm1")
            .operation(Operation.EXPM1)
            .complex(ComplexPowers::expm1)
            .slope(use -> use.x().call("exp")),
        logarithm("log2", Operation.LOG2, LOG_2),
        logarithm("log10", Operation.LOG10, LOG_10),
        floating("log1p")
            .operation(Operation.LOG1P)
            .complex(ComplexPowers::log1p)
            .inverseSlope(use -> use.x().plus(1)),
        new Entry("hypot", 2, StandardRule.FLOATING)
            .operation(Operation.HYPOT)
            .derivative(
                use ->
                    Differential.of(
                        new Partial(0, change -> use.x().over(use.result()).times(change)),
                        new Partial(1, change -> use.y().over(use.result()).times(change)))));
  }

  private static Entry power(String name) {
    return new Entry(name, 2, StandardRule.POWER)
        .shortcut(PowerFunctions::powerShortcut)
        .growth(Entry.Growth.MAY_OVERFLOW)
        .pairwise(Powers::ofReals)
        .integerPair(Powers::ofIntegers)
        .complexPair(ComplexPowers::power)
        .derivative(PowerFunctions::powerRule);
  }

  /** As in SymPy, {@code E**x} is {@code exp(x)}, free of the rounding of {@code E}. */
  private static Optional<Node> powerShortcut(Graph graph, List<Node> operands) {
    return operands.get(0).applies("E") && operands.get(1).type().isScalar()
        ? Optional.of(new Term(graph, operands.get(1)).call("exp").node())
        : INTEGER_POWER.replace(graph, operands);
  }

  /** The guards keep {@code 0 * inf} out of the derivatives of {@code x**0} and {@code 0**y}. */
  private static Differential powerRule(Use use) {
    Term exponent = use.y();
    if (exponent.node().isConstant() && exponent.node().type().weak() && !exponent.isComplex()) {
      return constantPowerRule(use.x(), exponent.node().doubleValue());
    }
    Term zero = exponent.number(0);
    return Differential.of(
        new Partial(
            0,
            exponent.call("!=", zero),
            change -> exponent.times(use.x().call("**", exponent.minus(1))).times(change)),
        new Partial(
            1,
            use.result().call("!=", zero),
            change -> use.result().times(use.promotedOperand(0).call("log")).times(change)));
  }

  private static Differential constantPowerRule(Term base, double exponent) {
    if (exponent == 0) {
      return Differential.of(List.of());
    }
    if (exponent == 1) {
      return Differential.of(Partial.passing(0, null));
    }
    Term lower = exponent == 2 ? base : base.call("**", base.number(exponent - 1));
    return Differential.of(change -> lower.times(change).times(exponent));
  }

  private static Entry logarithm(String name, Operation operation, double logOfBase) {
    return floating(name)
        .operation(operation)
        .complex(z -> ComplexPowers.log(z).divided(z.re().number(logOfBase)))
        .inverseSlope(use -> use.x().times(logOfBase));
  }

  private static Value log(List<Value> operands) {
    Value natural = operands.get(0).apply(Operation.LOG);
    return operands.size() == 1 ? natural : natural.over(operands.get(1).apply(Operation.LOG));
  }

  private static ComplexValue complexLog(List<ComplexValue> operands) {
    ComplexValue natural = ComplexPowers.log(operands.get(0));
    return operands.size() == 1 ? natural : natural.over(ComplexPowers.log(operands.get(1)));
  }

  private static Differential logRule(Use use) {
    Partial ofArgument = new Partial(0, change -> change.over(use.x()));
    if (use.count() == 1) {
      return Differential.of(ofArgument);
    }
    Partial ofBase = new Partial(1, change -> use.result().times(change.over(use.y())).negated());
    return new Differential(
        List.of(ofArgument, ofBase), change -> change.over(use.promotedOperand(1).call("log")));
  }
}
