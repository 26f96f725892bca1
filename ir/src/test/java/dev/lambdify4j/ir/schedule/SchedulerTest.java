package dev.lambdify4j.ir.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.JavaFunction;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.interpret.Interpreter;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static final Type REAL = Type.scalar(ElementType.F64);

  private Graph graph = new Graph(Limits.STANDARD);
  private Node x = graph.parameter("x", REAL);
  private Node y = graph.parameter("y", REAL);
  private final Set<List<Double>> calls = new HashSet<>();

  @Test
  void randomProgramsGiveTheValuesAndEffectsOfOnDemandEvaluation() throws Exception {
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed);
      graph = new Graph(Limits.STANDARD);
      x = graph.parameter("x", REAL);
      y = graph.parameter("y", REAL);
      Node result =
          grow(random, new ArrayList<>(List.of(x, y, graph.f64(1))), 4 + seed % 25, 2, List.of());
      Program program = program(result);
      Kernel kernel = PiecewiseLaziness.run(program, new BitSet(), false);
      List<ConstantBroadcasting.Part> parts =
          ConstantBroadcasting.run(program, new int[] {0, 1}, 1);
      for (int trial = 0; trial < 6; trial++) {
        List<Double> inputs = List.of(random.nextGaussian(), random.nextGaussian());
        calls.clear();
        double expected = new OnDemand(Map.of(x, inputs.get(0), y, inputs.get(1))).valueOf(result);
        Set<List<Double>> expectedCalls = Set.copyOf(calls);
        calls.clear();
        assertThat(run(kernel, inputs)).as("seed %d", seed).containsExactly(expected);
        assertThat(calls).as("seed %d", seed).isEqualTo(expectedCalls);
        calls.clear();
        assertThat(runParts(parts, inputs)).as("split, seed %d", seed).isEqualTo(expected);
        assertThat(calls).as("split, seed %d", seed).isEqualTo(expectedCalls);
      }
    }
  }

  @Test
  void costlyWorkGoesInTheBranchThatUsesIt() {
    Node sine = graph.compute(Operation.SIN, x);
    Kernel kernel = schedule(graph.select(less(x, y), graph.compute(Operation.ADD, sine, sine), y));
    assertThat(kernel.toString())
        .containsPattern("when v2\n  v3: f64 = sin v0\n  v4: f64 = add v3, v3\n");
  }

  @Test
  void cheapPureBranchesNeedNoGuard() {
    Kernel kernel = schedule(graph.select(less(x, y), graph.compute(Operation.ADD, x, y), y));
    assertThat(kernel.blocks()).hasSize(1);
  }

  @Test
  void anEffectSharedByUnrelatedConditionalsIsNotCopied() throws Exception {
    Node value = effect(0, x);
    for (int level = 0; level < 200; level++) {
      value =
          graph.compute(
              Operation.ADD,
              graph.select(less(x, graph.f64(level)), value, x),
              graph.select(less(y, graph.f64(level)), value, y));
    }
    assertThat(schedule(value).instructions())
        .filteredOn(step -> step.operation() == Operation.CALL)
        .hasSize(1);
  }

  @Test
  void conditionsThatFollowLazyLoopsStayLinear() {
    Node index = graph.variable("k", Type.scalar(ElementType.I64));
    Node sum = graph.variable("sum", REAL);
    Node next = graph.compute(Operation.ADD, sum, y);
    Node looped =
        graph
            .loop(
                new LoopParts(
                    index,
                    graph.i64(0),
                    graph.convert(x, ElementType.I64),
                    List.of(sum),
                    List.of(x),
                    List.of(next)))
            .get(0);
    Node result = entangled(looped);
    Kernel kernel = schedule(result);
    assertThat(kernel.instructions()).hasSizeLessThan(1000);
    assertThat(run(kernel, List.of(2.0, 3.0)))
        .containsExactly(new OnDemand(Map.of(x, 2.0, y, 3.0)).valueOf(result));
  }

  @Test
  void effectsThatCannotStayLazyAreRefused() throws Exception {
    Node result = entangled(effect(0, x));
    assertThatThrownBy(() -> schedule(result)).hasMessageContaining("outside the conditionals");
  }

  /** At each level the value is needed in one branch, and under a condition on that branch. */
  private Node entangled(Node start) {
    Node value = start;
    for (int level = 0; level < 40; level++) {
      Node first = graph.select(less(x, graph.f64(level + 5)), value, y);
      value = graph.select(less(graph.f64(level), first), value, x);
    }
    return value;
  }

  @Test
  void aLongChainOfBranchesNeedsNoDeepStack() {
    Node value = y;
    for (int arm = 50_000; arm > 0; arm--) {
      value =
          graph.select(
              less(x, graph.f64(arm)),
              graph.compute(Operation.SIN, graph.compute(Operation.ADD, x, graph.f64(arm))),
              value);
    }
    assertThat(run(schedule(value), List.of(41_999.5, 0.0))).containsExactly(Math.sin(83_999.5));
  }

  @Test
  void workOnScalarsAloneIsAPartOfItsOwn() {
    Node result = graph.compute(Operation.ADD, graph.compute(Operation.SIN, x), y);
    List<ConstantBroadcasting.Part> parts =
        ConstantBroadcasting.run(program(result), new int[] {0, 1}, 1);
    assertThat(parts).extracting(ConstantBroadcasting.Part::axes).containsExactly(0, 1);
    assertThat(parts.get(1).program().nodes()).noneMatch(node -> node.is(Operation.SIN));
  }

  private Node grow(
      Random random, List<Node> pool, int steps, int loopsLeft, List<Node> outerVariables)
      throws Exception {
    for (int step = 0; step < steps; step++) {
      Node a = pick(random, pool);
      Node b = pick(random, pool);
      pool.add(
          switch (random.nextInt(loopsLeft > 0 ? 11 : 10)) {
            case 0, 1 -> graph.compute(Operation.ADD, a, b);
            case 2 -> graph.compute(Operation.SUBTRACT, a, b);
            case 3 -> graph.compute(Operation.SIN, a);
            case 4, 5 -> effect(random.nextInt(1000), a);
            case 6, 7 -> graph.select(less(x, graph.f64(random.nextInt(3) - 1)), a, b);
            case 8, 9 -> graph.select(less(pick(random, pool), pick(random, pool)), a, b);
            default -> loop(random, pool, loopsLeft, outerVariables);
          });
    }
    return pool.get(pool.size() - 1);
  }

  /** Sometimes binds an outer loop's variables again, as a derivative does. */
  private Node loop(Random random, List<Node> pool, int loopsLeft, List<Node> outerVariables)
      throws Exception {
    List<Node> variables =
        outerVariables.isEmpty() || random.nextBoolean()
            ? List.of(
                graph.variable("k", Type.scalar(ElementType.I64)), graph.variable("sum", REAL))
            : outerVariables;
    Node sine = graph.compute(Operation.SIN, pick(random, pool));
    Node to =
        graph.convert(
            graph.compute(Operation.ADD, sine, graph.compute(Operation.ADD, sine, sine)),
            ElementType.I64);
    List<Node> inside = new ArrayList<>(pool);
    inside.addAll(List.of(graph.convert(variables.get(0), ElementType.F64), variables.get(1)));
    Node next = grow(random, inside, 1 + random.nextInt(6), loopsLeft - 1, variables);
    return graph
        .loop(
            new LoopParts(
                variables.get(0),
                graph.i64(0),
                to,
                variables.subList(1, 2),
                List.of(pick(random, pool)),
                List.of(next)))
        .get(0);
  }

  private static Node pick(Random random, List<Node> pool) {
    return pool.get(
        pool.size()
            - 1
            - random.nextInt(random.nextBoolean() ? pool.size() : Math.min(4, pool.size())));
  }

  private Node effect(double label, Node argument) throws Exception {
    var recorder =
        MethodHandles.lookup()
            .bind(this, "record", MethodType.methodType(double.class, double.class, double.class));
    return graph.call(
        new JavaFunction("effect", false, MethodHandles.insertArguments(recorder, 0, label)),
        List.of(argument));
  }

  double record(double label, double argument) {
    calls.add(List.of(label, argument));
    return Math.cos(label + argument);
  }

  private Node less(Node a, Node b) {
    return graph.compute(Operation.LESS, a, b);
  }

  private Program program(Node result) {
    return new Program(graph, List.of(x, y), List.of(new Named("result", result)));
  }

  private Kernel schedule(Node result) {
    return PiecewiseLaziness.run(program(result), new BitSet(), false);
  }

  private static double runParts(List<ConstantBroadcasting.Part> parts, List<Double> inputs) {
    List<Double> values = new ArrayList<>(inputs);
    for (ConstantBroadcasting.Part part : parts) {
      values.addAll(
          run(
              PiecewiseLaziness.run(part.program(), new BitSet(), false),
              part.sources().stream().map(values::get).toList()));
    }
    return values.get(values.size() - 1);
  }

  private static List<Double> run(Kernel kernel, List<Double> inputs) {
    List<Double> outputs = new ArrayList<>();
    new Interpreter(kernel)
        .run(
            1,
            new Interpreter.Memory() {
              @Override
              public long input(int slot, int element) {
                double value = inputs.get(slot);
                return kernel.inputs().get(slot).type().isFloating()
                    ? Semantics.bits(value)
                    : (long) value;
              }

              @Override
              public long load(int slot, long index) {
                throw new AssertionError("there are no tables");
              }

              @Override
              public void output(int slot, int element, long value) {
                outputs.add(
                    kernel.outputs().get(slot).type().isFloating()
                        ? Semantics.real(value)
                        : (double) value);
              }

              @Override
              public void checkpoint() {}
            });
    return outputs;
  }
}
