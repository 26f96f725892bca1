package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** Times one formula on each kind of memory that an {@link NdArray} wraps. */
public final class Buffers {
  private static final int ELEMENTS = 1 << 20;
  private static final int TURNS = 8;

  private Buffers() {}

  private static NdArray direct(double[] values, ByteOrder order) {
    return NdArray.wrap(
        ByteBuffer.allocateDirect(Double.BYTES * values.length)
            .order(order)
            .asDoubleBuffer()
            .put(values)
            .flip());
  }

  private static NdArray shorts(double[] values) {
    short[] rounded = new short[values.length];
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = (short) Math.round(values[i]);
    }
    return NdArray.wrap(rounded);
  }

  private static Call call(
      Formula formula, Function<double[], NdArray> argument, Function<double[], NdArray> target) {
    return formula
        .call()
        .with("x", argument.apply(new Random(1).doubles(ELEMENTS, -2, 2).toArray()))
        .with("y", argument.apply(new Random(2).doubles(ELEMENTS, -2, 2).toArray()))
        .into("result", target.apply(new double[ELEMENTS]));
  }

  /** Prints a Markdown table. */
  public static void main(String[] arguments) {
    Formula formula =
        Lambdify.builder().threads(1).build().compile("sin(x)*exp(-y*y) + log(1 + x*x)");
    Map<String, Call> calls = new LinkedHashMap<>();
    calls.put("`double[]`", call(formula, NdArray::wrap, NdArray::wrap));
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      Function<double[], NdArray> buffer = values -> direct(values, order);
      calls.put(
          "Direct `DoubleBuffer`, " + order.toString().toLowerCase(Locale.ROOT).replace('_', '-'),
          call(formula, buffer, buffer));
    }
    calls.put("`short[]`", call(formula, Buffers::shorts, NdArray::wrap));
    Map<String, Double> best = new LinkedHashMap<>();
    for (int turn = 0; turn < TURNS; turn++) {
      calls.forEach(
          (name, call) -> best.merge(name, Warming.untilSteady(call::evaluate, 3), Math::min));
    }
    double plain = best.values().iterator().next();
    System.out.println(
        "| Memory | Nanoseconds an element | Time over `double[]`'s |\n|---|--:|--:|");
    best.forEach(
        (name, nanos) ->
            System.out.printf(
                Locale.ROOT, "| %s | %.2f | %.2f |%n", name, nanos / ELEMENTS, nanos / plain));
  }
}
