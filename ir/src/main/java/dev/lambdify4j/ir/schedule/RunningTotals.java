package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Makes a kernel-level program join its outputs to running totals. */
public final class RunningTotals {
  private RunningTotals() {}

  /**
   * Adds a last parameter for each reduced output, which becomes the total so far joined with its
   * value. A real product below the normal numbers becomes NaN, so that lost digits show.
   */
  public static Program run(Program program, SortedMap<Integer, Operation> reductions) {
    Graph graph = Graph.extending(program);
    List<Node> parameters = new ArrayList<>(program.parameters());
    List<Named> outputs = new ArrayList<>(program.outputs());
    reductions.forEach(
        (slot, operation) -> {
          Named output = outputs.get(slot);
          ElementType type = output.node().element();
          Node before = graph.parameter("total" + slot, Type.scalar(type));
          Node total = graph.compute(operation, before, output.node());
          if (operation == Operation.MULTIPLY && type != ElementType.I64) {
            Node least =
                graph.constant(
                    type, type == ElementType.F32 ? Float.MIN_NORMAL : Double.MIN_NORMAL);
            Node tiny = graph.compute(Operation.LESS, graph.compute(Operation.ABS, total), least);
            total = graph.select(tiny, graph.constant(type, Double.NaN), total);
          }
          parameters.add(before);
          outputs.set(slot, new Named(output.name(), total));
        });
    return new Program(graph, parameters, outputs);
  }
}
