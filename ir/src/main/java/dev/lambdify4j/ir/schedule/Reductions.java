package dev.lambdify4j.ir.schedule;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Rewrites a kernel-level program so that ordinary operations do part of its reductions. */
public final class Reductions {
  private Reductions() {}

  /**
   * Adds a last parameter for each reduced output, which becomes the total so far joined with its
   * value. A real product below the normal numbers becomes NaN, so that lost digits show.
   */
  public static Program accumulate(Program program, SortedMap<Integer, Operation> reductions) {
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

  /**
   * Joins several terms in each output, for a program without loops whose outputs are all reduced.
   * Each term after the first adds a last parameter for each input that varies.
   *
   * @param varying which inputs differ between the terms; tables are not counted
   */
  public static Program unroll(
      Program program, SortedMap<Integer, Operation> reductions, int terms, BitSet varying) {
    Graph graph = Graph.extending(program);
    List<Node> parameters = new ArrayList<>(program.parameters());
    List<Node> inputs =
        parameters.stream().filter(x -> x.type().form() != Type.Form.TABLE).toList();
    List<List<Node>> results = new ArrayList<>(List.of(program.results()));
    for (int term = 1; term < terms; term++) {
      Map<Node, Node> copies = new HashMap<>();
      for (Node input : varying.stream().mapToObj(inputs::get).toList()) {
        Node copy = graph.parameter(input.name() + "_" + term, input.type());
        copies.put(input, copy);
        parameters.add(copy);
      }
      results.add(Nodes.substitute(graph, program.results(), copies));
    }
    List<Named> outputs = new ArrayList<>();
    for (Named output : program.outputs()) {
      int slot = outputs.size();
      Operation operation = requireNonNull(reductions.get(slot));
      Node total = join(graph, operation, results.stream().map(each -> each.get(slot)).toList());
      if (operation == Operation.ADD) {
        // A sum starts from 0, and so is never -0.
        total = graph.compute(operation, total, graph.constant(total.element(), 0));
      }
      outputs.add(new Named(output.name(), total));
    }
    return new Program(graph, parameters, outputs);
  }

  /** Joins a product's terms in order, and any others pairwise. */
  private static Node join(Graph graph, Operation operation, List<Node> terms) {
    int half = operation == Operation.MULTIPLY ? terms.size() - 1 : terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : graph.compute(
            operation,
            join(graph, operation, terms.subList(0, half)),
            join(graph, operation, terms.subList(half, terms.size())));
  }
}
