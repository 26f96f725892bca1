package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.StandardRule.ARITHMETIC;
import static dev.lambdify4j.ir.function.StandardRule.CLASSIFICATION;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** The table's entries for functions with steps and corners. */
final class StepFunctions {
  private StepFunctions() {}

  static List<Entry> entries() {
    return List.of(
        new Entry("sign", 1, ARITHMETIC)
            .shortcut(StepFunctions::direction)
            .lowering(x -> x.above(0).select(1, x.below(0).select(-1, x.abs()))),
        rounding("floor").operation(Operation.FLOOR),
        rounding("ceiling").aliases("ceil").operation(Operation.CEIL),
        rounding("trunc").lowering(x -> x.abs().apply(Operation.FLOOR).withSignOf(x)),
        toPlaces("round", DecimalRounding::ofStored),
        toPlaces("around", DecimalRounding::ofScaled),
        rounding("Math.round").lowering(StepFunctions::javaRound),
        new Entry("frac", 1, ARITHMETIC)
            .lowering(x -> x.minus(x.apply(Operation.FLOOR)))
            .integer(n -> n.minus(n))
            .derivative(Differential::identity),
        extremum("Min", Operation.MIN, ">").aliases("min", "minimum"),
        extremum("Max", Operation.MAX, "<").aliases("max", "maximum"),
        new Entry("clip", 3, ARITHMETIC)
            .lowering(
                (folder, values) ->
                    values
                        .get(0)
                        .apply(Operation.MAX, values.get(1))
                        .apply(Operation.MIN, values.get(2)))
            .derivative(StepFunctions::clipRule),
        Entry.floating("Heaviside")
            .upTo(2)
            .lowering((folder, values) -> heaviside(values))
            .derivative(
                use ->
                    use.count() == 1
                        ? Differential.of(List.of())
                        : Differential.of(Partial.passing(1, use.x().equalTo(0)))),
        new Entry("KroneckerDelta", 2, StandardRule.INDICATOR)
            .definition(use -> use.x().call("==", use.y()).call("pos")),
        new Entry("isnan", 1, CLASSIFICATION)
            .lowering(Value::isNan)
            .complexPart(z -> z.re().isNan().or(z.im().isNan())),
        new Entry("isinf", 1, CLASSIFICATION)
            .lowering(Value::isInfinite)
            .complexPart(ComplexValue::isInfinite),
        new Entry("isfinite", 1, CLASSIFICATION)
            .lowering(Value::isFinite)
            .complexPart(z -> z.re().isFinite().and(z.im().isFinite())));
  }

  /** As in SymPy and NumPy 2, the sign of a complex number is its direction. */
  private static Optional<Node> direction(Graph graph, List<Node> operands) {
    Term z = new Term(graph, operands.get(0));
    return z.isComplex()
        ? Optional.of(z.equalTo(0).select(z.number(0), z.over(z.call("Abs"))).node())
        : Optional.empty();
  }

  private static Entry rounding(String name) {
    return new Entry(name, 1, ARITHMETIC).integer(n -> n);
  }

  private static Entry toPlaces(String name, BinaryOperator<Value> rule) {
    return new Entry(name, 1, (unused, operands) -> Promotion.ofFirst(operands))
        .upTo(2)
        .latex("\\operatorname{round}")
        .lowering((folder, operands) -> round(operands, rule));
  }

  private static Value round(List<Value> operands, BinaryOperator<Value> toPlaces) {
    Value x = operands.get(0);
    if (x.element() == ElementType.I64) {
      return operands.size() == 1 ? x : DecimalRounding.ofInteger(x, operands.get(1));
    }
    return operands.size() == 1 ? x.apply(Operation.ROUND) : toPlaces.apply(x, operands.get(1));
  }

  /** Halves go up, and the result passes through a {@code long}, or an {@code int} for a float. */
  private static Value javaRound(Value x) {
    Value floor = x.apply(Operation.FLOOR);
    Value nearest = x.minus(floor).below(0.5).select(floor, floor.plus(1));
    Value limit = x.number(x.element() == ElementType.F32 ? 0x1p31 : 0x1p63);
    Value clamped = nearest.apply(Operation.MIN, limit).apply(Operation.MAX, limit.negated());
    // Adding 0 turns -0 into 0.
    return x.isNan().select(0, clamped.plus(0));
  }

  private static Value heaviside(List<Value> operands) {
    Value x = operands.get(0);
    Value atZero = operands.size() == 1 ? x.number(0.5) : operands.get(1);
    return x.equalTo(0).select(atZero, x.above(0).select(1, x.below(0).select(0, x)));
  }

  private static Entry extremum(String name, Operation operation, String loses) {
    return new Entry(name, 1, ARITHMETIC)
        .orMore()
        .pairwise((a, b) -> a.apply(operation, b))
        .derivative(use -> extremumRule(use, loses));
  }

  /** Operands that tie share the derivative equally, as in SymPy. With a NaN, each share is 0/0. */
  private static Differential extremumRule(Use use, String loses) {
    Term result = use.result();
    Term winners = result.number(0);
    for (int i = 0; i < use.count(); i++) {
      winners = winners.plus(use.operand(i).call("==", result));
    }
    List<Partial> partials = new ArrayList<>();
    for (int i = 0; i < use.count(); i++) {
      Term share = use.operand(i).call("==", result).over(winners);
      partials.add(new Partial(i, use.operand(i).call(loses, result).call("not"), share::times));
    }
    return Differential.of(partials);
  }

  private static Differential clipRule(Use use) {
    Term atHigh = use.x().call("Max", use.y()).call(">", use.operand(2));
    Term notAtHigh = atHigh.call("not");
    Term atLow = use.x().call("<", use.y());
    return Differential.of(
        Partial.passing(0, notAtHigh.call("&", atLow.call("not"))),
        Partial.passing(1, notAtHigh.call("&", atLow)),
        Partial.passing(2, atHigh));
  }
}
