package dev.lambdify4j.ir.numerics;

import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Arithmetic that the methods share. */
final class Reals {
  /** The distance from 1 to the next double. */
  static final double EPSILON = 0x1p-52;

  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Reals() {}

  static Value min(Value first, Value second) {
    return first.apply(Operation.MIN, second);
  }

  static Value max(Value first, Value second) {
    return first.apply(Operation.MAX, second);
  }

  /** False if either is NaN. */
  static Value atMost(Value first, Value second) {
    return first.apply(Operation.LESS_EQUAL, second);
  }

  static Value truth(Value any, boolean holds) {
    return any.wrap(any.folder().graph().bool(holds));
  }

  /** Returns the sum of the parts' absolute values. */
  static Value size(List<Value> parts) {
    return parts.stream().map(Value::abs).reduce(Value::plus).orElseThrow();
  }

  static List<Value> each(List<Value> parts, UnaryOperator<Value> change) {
    return parts.stream().map(change).toList();
  }

  static List<Value> zip(List<Value> first, List<Value> second, BinaryOperator<Value> join) {
    return IntStream.range(0, first.size())
        .mapToObj(i -> join.apply(first.get(i), second.get(i)))
        .toList();
  }

  static List<Value> choose(Value condition, List<Value> whenTrue, List<Value> whenFalse) {
    return zip(whenTrue, whenFalse, condition::select);
  }

  static List<Value> orNan(Value holds, List<Value> parts) {
    return each(parts, part -> holds.select(part, part.number(Double.NaN)));
  }

  /** Returns some new variables of a loop, which all start alike. */
  static List<Value> carry(Repetition loop, String name, int count, Value start) {
    return each(Collections.nCopies(count, start), first -> loop.carry(name, first));
  }

  static void set(Repetition loop, List<Value> variables, List<Value> values) {
    for (int i = 0; i < variables.size(); i++) {
      loop.set(variables.get(i), values.get(i));
    }
  }
}
