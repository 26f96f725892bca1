package dev.lambdify4j.ir.library;

import dev.lambdify4j.core.ElementType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A family of polynomials at one point, from 1 and the one of degree 1. Low degrees with ordinary
 * parameters take plain arithmetic. The others carry their rounding errors and a power of 2.
 *
 * @param steps gives the step from the degree {@code k} to the next
 * @param least the least parameter, as Jacobi's. Above -1 the recurrence is stable
 * @param most the largest parameter
 * @param rising the argument, negated if the leading coefficients alternate in sign
 */
record ThreeTermRecurrence(
    Compensated first, Function<Value, Weights> steps, Value least, Value most, Value rising) {
  static final double LARGEST_DEGREE = 1e6;

  private static final int LARGEST_PLAIN = 64;
  private static final int LARGEST_UNROLLED = 32;

  /** The next polynomial is {@code (own*this - back*previous)/divisor}. */
  record Weights(Compensated own, Compensated back, Compensated divisor) {
    Compensated next(Compensated value, Compensated previous) {
      return own.times(value).minus(back.times(previous)).over(divisor);
    }

    Value next(Value value, Value previous) {
      return own.value()
          .timesPlus(value, back.value().negated().times(previous))
          .over(divisor.value());
    }
  }

  /** Returns NaN unless the degree is a whole number from 0 to {@link #LARGEST_DEGREE}. */
  Scaled at(Value degree) {
    Value isValid = isCount(degree).and(rising.plus(least.min(0)).isNan().not());
    // A count that does not depend on the argument is a constant, or the same for a whole batch.
    Value count = isCount(degree).select(degree.minus(1), degree.number(0));
    Value isPlain =
        least.above(-0.75).and(most.below(LARGEST_PLAIN + 1)).and(count.below(LARGEST_PLAIN));
    Scaled found = Scaled.of(plain(count)).where(isPlain, careful(count));
    // Only overflow far beyond the zeros makes a NaN here, and there the leading term has the sign.
    Value overflows = found.mantissa().isNan().and(least.above(-1)).and(most.below(1e15));
    Value sign = rising.below(0).select(parity(count), degree.number(1)).times(first.value());
    Value mantissa = overflows.select(sign.times(Double.POSITIVE_INFINITY), found.mantissa());
    Value value = degree.equalTo(0).select(1, mantissa);
    return new Scaled(isValid.select(value, degree.number(Double.NaN)), found.twos());
  }

  private Value plain(Value count) {
    return iterate(
            count,
            List.of(first.value(), count.number(1)),
            (k, p) -> List.of(steps.apply(k).next(p.get(0), p.get(1)), p.get(0)))
        .get(0);
  }

  private Scaled careful(Value count) {
    Value zero = count.number(0);
    List<Value> last =
        loop(
            count,
            List.of(first.value(), first.error(), count.number(1), zero, zero),
            (k, p) -> {
              Compensated value = new Compensated(p.get(0), p.get(1));
              Scaled scale = Scaled.rescaling(p.get(0).abs().plus(p.get(2).abs()));
              Compensated next =
                  steps
                      .apply(k)
                      .next(value, new Compensated(p.get(2), p.get(3)))
                      .scaled(scale.mantissa());
              Compensated previous = value.scaled(scale.mantissa());
              return List.of(
                  next.value(),
                  next.error(),
                  previous.value(),
                  previous.error(),
                  p.get(4).plus(scale.twos()));
            });
    Value sum = last.get(0).plus(last.get(1));
    // An unstable recurrence makes the error so large that its own error counts.
    Value isLost =
        sum.abs().times(16).below(last.get(1).abs().times(count)).and(least.above(-1).not());
    return new Scaled(isLost.select(Double.NaN, sum), last.get(4));
  }

  /** Returns the product of the factors for {@code k} from 1 to a count. */
  static Scaled product(Value count, Function<Value, Value> factor) {
    List<Value> last =
        iterate(
            count,
            List.of(count.number(1), count.number(0)),
            (k, p) -> {
              Scaled next = new Scaled(p.get(0).times(factor.apply(k)), p.get(1));
              Scaled rescaled = next.times(Scaled.rescaling(next.mantissa().abs()));
              return List.of(rescaled.mantissa(), rescaled.twos());
            });
    return new Scaled(last.get(0), last.get(1));
  }

  static Value isCount(Value n) {
    return n.equalTo(n.rounded()).and(n.above(-1)).and(n.below(LARGEST_DEGREE + 1));
  }

  /** Returns -1 to a whole power. */
  static Value parity(Value n) {
    return n.times(0.5).floor().timesPlus(4, n.timesPlus(-2, 1));
  }

  /**
   * Takes a step for each {@code k} from 1 to a count, without a loop if that is a small constant.
   */
  private static List<Value> iterate(
      Value count, List<Value> start, BiFunction<Value, List<Value>, List<Value>> step) {
    if (!count.node().isConstant() || count.node().doubleValue() > LARGEST_UNROLLED) {
      return loop(count, start, step);
    }
    List<Value> state = start;
    for (int k = 1; k <= count.node().doubleValue(); k++) {
      state = step.apply(count.number(k), state);
    }
    return state;
  }

  private static List<Value> loop(
      Value count, List<Value> start, BiFunction<Value, List<Value>, List<Value>> step) {
    Repetition loop = new Repetition(count.folder());
    List<Value> state = new ArrayList<>();
    start.forEach(value -> state.add(loop.carry("term", value)));
    List<Value> next = step.apply(loop.round().to(ElementType.F64).plus(1), state);
    for (int i = 0; i < state.size(); i++) {
      loop.set(state.get(i), next.get(i));
    }
    loop.repeat(count.to(ElementType.I64));
    return state.stream().map(loop::last).toList();
  }
}
