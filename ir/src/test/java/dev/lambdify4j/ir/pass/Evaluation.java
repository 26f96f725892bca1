package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.interpret.Interpreter;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.ir.schedule.PiecewiseLaziness;
import dev.lambdify4j.kernel.Kernel;
import java.util.BitSet;
import java.util.List;

/** Lowers scalar-level nodes and interprets them, with every number as a double. */
public final class Evaluation {
  private final Program lowered;
  private final Kernel kernel;

  public Evaluation(Graph graph, List<Node> parameters, List<Node> results) {
    List<Named> outputs = results.stream().map(node -> new Named("result", node)).toList();
    lowered = Pipeline.SILENT.lower(new Program(graph, parameters, outputs), false);
    kernel = PiecewiseLaziness.run(lowered, new BitSet(), false);
  }

  public Program lowered() {
    return lowered;
  }

  /** A complex argument or result is two numbers, and a table holds its own indices. */
  public double[] at(double... arguments) {
    double[] results = new double[kernel.outputs().size()];
    Interpreter.Memory memory =
        new Interpreter.Memory() {
          @Override
          public long input(int slot, int element) {
            ElementType type = kernel.inputs().get(slot).type();
            return type.isFloating() ? Semantics.bits(arguments[slot]) : (long) arguments[slot];
          }

          @Override
          public long load(int slot, long index) {
            return Semantics.bits((double) index);
          }

          @Override
          public void output(int slot, int element, long value) {
            boolean isReal = lowered.results().get(slot).element().isFloating();
            results[slot] = isReal ? Semantics.real(value) : (double) value;
          }

          @Override
          public void checkpoint() {}
        };
    new Interpreter(kernel).run(1, memory);
    return results;
  }
}
