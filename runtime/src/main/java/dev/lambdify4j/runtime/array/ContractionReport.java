package dev.lambdify4j.runtime.array;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.CONTRACT;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.tensor.ContractionOrder;
import dev.lambdify4j.ir.tensor.Subscripts;
import dev.lambdify4j.ir.tensor.indexed.Contraction;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes each fused contraction for {@code explain}: its subscripts, order and cost. */
final class ContractionReport {
  private final IndexedProgram program;
  private final Arguments arguments;

  /** The batch axes along which each node varies. */
  private final Map<Node, BitSet> batchAxes = new HashMap<>();

  /** A contraction whose first labels are core axes, and whose others are batch axes. */
  private record Sized(Contraction core, Subscripts subscripts, List<Integer> extents) {}

  ContractionReport(IndexedProgram program, Arguments arguments) {
    this.program = program;
    this.arguments = arguments;
    List<Node> parameters = program.source().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      View view = arguments.views()[i].withoutRepeats();
      int rank = view.rank() - parameters.get(i).type().rank();
      BitSet own = new BitSet();
      for (int axis = 0; axis < rank; axis++) {
        own.set(arguments.batchShape().length - rank + axis, view.shape()[axis] > 1);
      }
      batchAxes.put(parameters.get(i), own);
    }
    List<Node> roots = new ArrayList<>(program.results());
    program.fused().values().forEach(roots::addAll);
    for (Node node : Nodes.reachable(roots)) {
      BitSet own = batchAxes.computeIfAbsent(node, unused -> new BitSet());
      node.operands().forEach(operand -> own.or(batchAxesOf(operand)));
    }
  }

  private BitSet batchAxesOf(Node node) {
    return batchAxes.getOrDefault(node, new BitSet());
  }

  String text() {
    return Nodes.reachable(program.results()).stream()
        .filter(node -> Form.of(node).is(CONTRACT))
        .map(this::describe)
        .collect(Collectors.joining());
  }

  private String describe(Node contract) {
    Sized sized = sized(contract);
    int coreLabels = sized.core().labelled().size();
    IntFunction<String> letter = label -> label < coreLabels ? Subscripts.letter(label) : "";
    ContractionOrder order = ContractionOrder.of(sized.subscripts(), sized.extents());
    StringBuilder text = new StringBuilder("einsum('" + sized.core().subscripts() + "'");
    contract.operands().forEach(factor -> text.append(", ").append(ArrayPlan.nameOf(factor)));
    text.append(")\n  sizes: ")
        .append(
            IntStream.range(0, coreLabels)
                .mapToObj(label -> letter.apply(label) + " = " + sized.extents().get(label))
                .collect(Collectors.joining(", ")));
    List<List<Integer>> values = new ArrayList<>(sized.subscripts().inputs());
    for (ContractionOrder.Step step : order.steps()) {
      values.add(step.kept());
      text.append("\n  step ").append(values.size() - contract.operands().size()).append(": ");
      text.append(
              step.operands().stream()
                  .map(value -> Subscripts.spell(values.get(value), letter))
                  .collect(Collectors.joining(",")))
          .append("->")
          .append(Subscripts.spell(step.kept(), letter));
    }
    double written =
        program.fused().getOrDefault(contract, List.of(contract)).stream()
            .mapToDouble(this::naiveCost)
            .sum();
    return text
        + String.format(
            Locale.ROOT,
            "\n  multiply-adds: %,.0f as written, %,.0f as planned\n",
            written,
            order.operations());
  }

  private double naiveCost(Node contract) {
    Sized sized = sized(contract);
    int coreLabels = sized.core().labelled().size();
    return IntStream.range(0, sized.extents().size())
        .filter(label -> label < coreLabels || sized.subscripts().output().contains(label))
        .mapToDouble(sized.extents()::get)
        .reduce(Math.max(1, contract.operands().size() - 1), (a, b) -> a * b);
  }

  private Sized sized(Node contract) {
    Contraction core = Contraction.of(program.index(), contract);
    List<Integer> extents = new ArrayList<>();
    for (Node axis : core.labelled()) {
      extents.add(program.index().axes().size(axis).size(Dimension.lookup(arguments.sizes())));
    }
    int first = extents.size();
    IntStream.of(arguments.batchShape()).forEach(extents::add);
    List<List<Integer>> inputs = new ArrayList<>();
    for (int i = 0; i < contract.operands().size(); i++) {
      inputs.add(withBatch(core.subscripts().inputs().get(i), contract.operand(i), first));
    }
    return new Sized(
        core,
        new Subscripts(inputs, withBatch(core.subscripts().output(), contract, first)),
        extents);
  }

  private List<Integer> withBatch(List<Integer> labels, Node value, int firstBatchLabel) {
    List<Integer> all = new ArrayList<>(labels);
    batchAxesOf(value).stream().forEach(axis -> all.add(firstBatchLabel + axis));
    return all;
  }
}
