package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.StandardRule.ARITHMETIC;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** The table's entries for functions of integers, which take whole reals too. */
final class IntegerFunctions {
  private static final Type INTEGER = Type.scalar(ElementType.I64);

  /** Euclid's algorithm is slowest on Fibonacci numbers, of which an {@code i64} holds 92. */
  private static final int MOST_STEPS = 93;

  private IntegerFunctions() {}

  static List<Entry> entries() {
    return List.of(
        new Entry("int", 1, new Truncation()).lowering(IntegerFunctions::truncated),
        new Entry("gcd", 2, ARITHMETIC)
            .orMore()
            .latex("\\gcd")
            .growth(Entry.Growth.NEEDS_EVERY_DIGIT)
            .pairwise(IntegerFunctions::gcd),
        new Entry("lcm", 2, ARITHMETIC)
            .orMore()
            .growth(Entry.Growth.MAY_OVERFLOW)
            .pairwise(IntegerFunctions::lcm),
        Entry.floating("LeviCivita")
            .upTo(16)
            .latex("\\varepsilon_{#*}")
            .lowering((folder, indices) -> leviCivita(indices)));
  }

  private static Value truncated(Value x) {
    Value integer = x.to(ElementType.I64);
    return x.element() == ElementType.I64
        ? x
        : integer.checked(
            "an integer result is not finite, or does not fit an i64", fits(x), integer);
  }

  private static Value fits(Value x) {
    return x.abs().below(0x1p63);
  }

  private static Value gcd(Value a, Value b) {
    if (a.element() == ElementType.I64) {
      return euclid(a, b);
    }
    Value divisor = euclid(a.to(ElementType.I64), b.to(ElementType.I64)).to(a.element());
    return isInteger(a).and(isInteger(b)).select(divisor, a.number(Double.NaN));
  }

  private static Value isInteger(Value x) {
    return x.equalTo(x.apply(Operation.FLOOR)).and(fits(x));
  }

  private static Value euclid(Value a, Value b) {
    Graph graph = a.folder().graph();
    Value dividend = a.wrap(graph.variable("dividend", INTEGER));
    Value divisor = a.wrap(graph.variable("divisor", INTEGER));
    Value rest = dividend.apply(Operation.FLOOR_MODULO, divisor);
    LoopParts parts =
        new LoopParts(
            graph.variable("step", INTEGER),
            graph.i64(0),
            graph.i64(MOST_STEPS),
            List.of(dividend.node(), divisor.node()),
            List.of(a.node(), b.node()),
            List.of(divisor.equalTo(0).select(dividend, divisor).node(), rest.node()),
            rest.equalTo(0).node());
    return a.wrap(graph.loop(parts).get(0)).abs();
  }

  private static Value lcm(Value a, Value b) {
    Value divisor = gcd(a, b);
    Operation divide = a.element() == ElementType.I64 ? Operation.FLOOR_DIVIDE : Operation.DIVIDE;
    return divisor.equalTo(0).select(divisor, a.abs().apply(divide, divisor).times(b.abs()));
  }

  /** SymPy's formula, which also gives values to indices that are no permutation. */
  private static Value leviCivita(List<Value> indices) {
    Value product = indices.get(0).number(1);
    double factorial = 1;
    for (int last = 1; last < indices.size(); last++) {
      for (Value earlier : indices.subList(0, last)) {
        product = product.times(indices.get(last).minus(earlier));
      }
      factorial *= last;
      product = product.over(product.number(factorial));
    }
    // Adding 0 turns -0 into 0.
    return product.plus(0);
  }

  private static final class Truncation implements TypeRule {
    @Override
    public Type workingType(String name, List<Node> operands) {
      return Type.scalar(Promotion.of(operands).element());
    }

    @Override
    public Type resultType(Type working) {
      return INTEGER;
    }
  }
}
