package dev.lambdify4j.parser;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.FunctionTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Makes source-level DAGs straight in the IR, with awkward names and constants. */
final class RandomPrograms {
  private static final FunctionTable TABLE = FunctionTable.standard();
  private static final List<String> FUNCTIONS = List.copyOf(new TreeSet<>(TABLE.names()));
  private static final List<String> BINARY =
      List.of("+ - * / // % ** @ < <= > >= == != & | << >> and or [] index".split(" "));
  private static final List<String> UNARY = List.of("neg", "pos", "~", "not", "transpose", "[]");
  private static final List<String> NAMES =
      List.of(
          "x",
          "k",
          "t1",
          "f1",
          "pi",
          "I",
          "E",
          "inf",
          "True",
          "if",
          "inputs",
          "np",
          "result",
          "y'",
          "a b",
          "`",
          "θ",
          "2j",
          "q(t)",
          "a\nb",
          "\\input{x}",
          "sin");
  private static final List<Double> REALS =
      List.of(0.0, -0.0, 1.0, -2.5, 0.1, 1e300, Double.MIN_VALUE, Double.NaN, 1 / 0.0, -1 / 0.0);
  private static final List<Long> INTEGERS = List.of(0L, 1L, -1L, 2L, Long.MIN_VALUE);

  private final Random random;
  private final Graph graph = new Graph(Limits.STANDARD);
  private final List<Node> parameters = new ArrayList<>();

  RandomPrograms(Random random) {
    this.random = random;
  }

  Program next() {
    Map<String, Node> defaults = new HashMap<>();
    for (String name : someNames(random.nextInt(5))) {
      parameters.add(graph.parameter(name, type()));
      if (random.nextInt(4) == 0) {
        defaults.put(name, graph.constant(parameters.get(parameters.size() - 1).element(), 1));
      }
    }
    List<Node> pool = new ArrayList<>(parameters);
    grow(pool, 40, 2);
    List<Named> outputs = name(random.nextBoolean() ? List.of("result") : someNames(3), pool);
    return new Program(graph, parameters, outputs, defaults, name(someNames(3), pool));
  }

  private List<Named> name(List<String> names, List<Node> pool) {
    return names.stream().map(name -> new Named(name, recent(pool))).toList();
  }

  private List<String> someNames(int count) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return names.subList(0, count);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Node recent(List<Node> pool) {
    return pick(pool.subList(Math.max(0, pool.size() - 1 - random.nextInt(12)), pool.size()));
  }

  private Type type() {
    Dimension two = new Dimension.Fixed(2);
    return switch (random.nextInt(7)) {
      case 0 -> Type.scalar(pick(List.of(ElementType.values())));
      case 1 -> Type.array(ElementType.F32, List.of(new Dimension.Named("size n")));
      case 2 -> new Type(ElementType.F64, List.of(two, two), Type.Form.MATRIX, false);
      default -> Type.scalar(ElementType.F64);
    };
  }

  private void grow(List<Node> pool, int attempts, int seriesDepth) {
    pool.add(constant());
    for (int i = 0; i < attempts; i++) {
      try {
        pool.add(node(pool, seriesDepth));
      } catch (FormulaException illTyped) {
        pool.add(pick(pool));
      }
    }
  }

  private Node node(List<Node> pool, int seriesDepth) {
    return switch (random.nextInt(15)) {
      case 0 -> constant();
      case 1 -> apply(pick(UNARY), recent(pool));
      case 2, 3 ->
          graph.apply(
              TABLE.get(pick(FUNCTIONS)),
              Stream.generate(() -> recent(pool)).limit(1 + random.nextInt(3)).toList());
      case 4 -> apply("where", apply("<", pick(pool), pick(pool)), pick(pool), recent(pool));
      case 5 -> seriesDepth > 0 ? series(pool, seriesDepth) : recent(pool);
      case 6 -> apply("diff", recent(pool), pick(pool), graph.literal(1 + random.nextInt(2)));
      case 8 -> {
        Node mark = apply("mark", recent(pool), graph.text(pick(NAMES)));
        yield apply("diff", apply("*", mark, recent(pool)), mark, graph.literal(1));
      }
      case 9 ->
          Conversions.to(graph, apply("sin", recent(pool)), pick(List.of(ElementType.values())));
      case 7 -> {
        Node absent = graph.text("");
        yield apply("index", recent(pool), apply("slice", graph.literal(1), absent, absent));
      }
      default -> apply(pick(BINARY), recent(pool), recent(pool));
    };
  }

  private Node series(List<Node> pool, int seriesDepth) {
    Node index = graph.variable(pick(List.of("k", "I")), Type.literal(ElementType.I64));
    List<Node> inner = new ArrayList<>(pool);
    inner.add(index);
    grow(inner, 14, seriesDepth - 1);
    String operator = random.nextBoolean() ? "Sum" : "Product";
    return apply(operator, recent(inner), index, graph.literal(0), graph.i64(3));
  }

  private Node apply(String operator, Node... operands) {
    return graph.apply(TABLE.get(operator), operands);
  }

  private Node constant() {
    Complex complex = new Complex(pick(REALS), pick(REALS));
    return switch (random.nextInt(9)) {
      case 0 -> graph.literal(pick(INTEGERS).longValue());
      case 1 -> graph.i64(pick(INTEGERS));
      case 2 -> graph.literal(pick(REALS));
      case 3 -> graph.f64(pick(REALS));
      case 4 -> graph.constant(ElementType.F32, random.nextGaussian() * pick(REALS));
      case 5 -> graph.literal(complex);
      case 6 -> graph.constant(Type.scalar(ElementType.C128), complex);
      case 7 -> graph.apply(TABLE.constant(pick(List.of("pi", "E"))).orElseThrow());
      default -> graph.bool(random.nextBoolean());
    };
  }
}
