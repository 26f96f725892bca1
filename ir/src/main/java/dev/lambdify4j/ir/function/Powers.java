package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.function.BinaryOperator;

/** The lowerings of real and integer powers. */
final class Powers {
  /** Each product adds up to half an ulp, which later ones multiply. */
  private static final int LARGEST_BY_PRODUCTS = 16;

  private Powers() {}

  static Value ofReals(Value base, Value exponent) {
    Value general = base.apply(Operation.POW, exponent);
    if (general.node().isConstant()) {
      return general;
    }
    if (isIntegerUpTo(exponent, LARGEST_BY_PRODUCTS)) {
      long count = (long) exponent.node().doubleValue();
      Value product = byProducts(base, Math.abs(count), base.number(1), Value::times);
      return count < 0 ? product.reciprocal() : product;
    }
    if (exponent.isConstant(0.5)) {
      // A power differs from a square root at -0 and -inf.
      return base.equalTo(Double.NEGATIVE_INFINITY)
          .select(Double.POSITIVE_INFINITY, base.sqrt().abs());
    }
    if (base.isConstant(-1)) {
      Value sign = isWhole(exponent.times(0.5)).select(1, base);
      return isWhole(exponent).select(sign, base.number(Double.NaN));
    }
    return base.isConstant(2) ? exponent.apply(Operation.EXP2) : general;
  }

  private static Value isWhole(Value x) {
    return x.equalTo(x.apply(Operation.ROUND));
  }

  static Value ofIntegers(Value base, Value exponent) {
    if (exponent.node().isConstant() && exponent.node().longValue() >= 0) {
      return byProducts(base, exponent.node().longValue(), base.number(1), Value::times);
    }
    Value power;
    if (base.isConstant(-1)) {
      power = exponent.and(exponent.number(1)).times(2).subtractedFrom(1);
    } else if (base.isConstant(2)) {
      power = LogicFunctions.shiftLeft(base.number(1), exponent);
    } else {
      power = bySquaringLoop(base, exponent);
    }
    return power.checked(
        "an integer to the negative power {0} is no integer; make the base real, as in 2.0**n",
        base.abs().equalTo(1).or(exponent.above(-1)), exponent);
  }

  static boolean isIntegerUpTo(Value value, int limit) {
    if (!value.node().isConstant()) {
      return false;
    }
    double number = value.node().doubleValue();
    return number == Math.rint(number) && Math.abs(number) <= limit;
  }

  static <T> T byProducts(T base, long count, T one, BinaryOperator<T> multiply) {
    if (count == 0) {
      return one;
    }
    T product = base;
    for (long bit = Long.highestOneBit(count) >> 1; bit != 0; bit >>= 1) {
      product = multiply.apply(product, product);
      if ((count & bit) != 0) {
        product = multiply.apply(product, base);
      }
    }
    return product;
  }

  private static Value bySquaringLoop(Value base, Value exponent) {
    Graph graph = base.folder().graph();
    Type integer = Type.scalar(ElementType.I64);
    Value bit = base.wrap(graph.variable("bit", integer));
    Value product = base.wrap(graph.variable("product", integer));
    Value square = base.wrap(graph.variable("square", integer));
    Value isClear = exponent.apply(Operation.SHIFT_RIGHT, bit).and(bit.number(1)).equalTo(0);
    Node lastBit = exponent.below(Long.SIZE).select(5, bit.number(62)).node();
    LoopParts parts =
        new LoopParts(
            bit.node(),
            graph.i64(0),
            lastBit,
            List.of(product.node(), square.node()),
            List.of(graph.i64(1), base.node()),
            List.of(
                isClear.select(product, product.times(square)).node(), square.squared().node()));
    return base.wrap(graph.loop(parts).get(0));
  }
}
