package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stage's kernel with its arguments, which runs over just the axes that they have. */
final class KernelCall {
  /** A piece of a sum's terms stays in one core's second-level cache. */
  private static final int PIECE = 1 << 15;

  /** Threads share a piece, which must be long enough to repay waking them. */
  private static final int SHARED_PIECE = 1 << 19;

  private final BatchProgram program;
  private final Workspace space;
  private final Accumulation accumulation;
  private final @Nullable View[] tables;
  private final List<Tensor> inputs = new ArrayList<>();

  KernelCall(BatchProgram program, ArrayPlan.Fused kernel, Workspace space) {
    this.program = program;
    this.space = space;
    accumulation = new Accumulation(space);
    tables = new View[kernel.arguments().size()];
    for (int slot = 0; slot < tables.length; slot++) {
      ArrayPlan.Argument argument = kernel.arguments().get(slot);
      if (argument.role() == ArrayPlan.Role.VALUE) {
        inputs.add(space.get(argument.node()));
        continue;
      }
      Tensor source = space.get(argument.node().operand(0));
      List<Label> bound = space.labels(Form.of(argument.node()).bound());
      List<Label> others = Tensor.without(source.labels(), bound);
      if (argument.role() == ArrayPlan.Role.TABLE) {
        tables[slot] = space.packed(source, Tensor.joined(others, bound));
      } else {
        Tensor starts = space.allocate(ElementType.I64, others);
        long length = Extents.size(Tensor.shape(bound));
        Arrays.setAll((long[]) starts.array(), part -> part * length);
        inputs.add(starts);
      }
    }
  }

  /** Computes and keeps the kernel's outputs, given the parameters that each depends on. */
  void fill(List<Node> results, List<Long> dependence) {
    List<Label> labels = Tensor.labelsOf(inputs);
    View[] outputs = new View[results.size()];
    for (int i = 0; i < outputs.length; i++) {
      Tensor output = space.placeFor(results.get(i), labels);
      outputs[i] = output.along(labels);
      space.put(results.get(i), space.narrowed(output, dependence.get(i)));
    }
    run(inputs, labels, outputs);
  }

  /** Returns the sum of the kernel's one output over some axes, none of them empty. */
  Tensor sum(Node result, List<Label> summed) {
    List<Label> labels = Tensor.labelsOf(inputs);
    long terms = Extents.size(Tensor.shape(labels));
    space.context().limits().require(Limit.ELEMENTS, terms);
    int piece = space.context().workers().threads() > 1 ? SHARED_PIECE : PIECE;
    View scratch = space.context().allocate(result.element(), (int) Math.min(terms, piece));
    Tensor totals = accumulation.totals(result.element(), Tensor.without(labels, summed));
    addPieces(inputs, labels, totals, scratch);
    return accumulation.finished(totals, result.element(), Tensor.without(summed, labels));
  }

  private void addPieces(List<Tensor> arguments, List<Label> labels, Tensor totals, View scratch) {
    if (Tensor.volume(labels) <= scratch.size()) {
      View terms = View.of(scratch.type(), scratch.array(), Tensor.shape(labels));
      space.control().checkpoint();
      run(arguments, labels, new View[] {terms});
      accumulation.add(Tensor.of(terms, labels), totals);
      return;
    }
    Label outer = labels.get(0);
    List<Label> inner = labels.subList(1, labels.size());
    int length = (int) Math.max(1, scratch.size() / Tensor.volume(inner));
    for (long from = 0; from < outer.extent(); from += length) {
      int start = (int) from;
      Label piece = new Label(outer.id(), Math.min(length, outer.extent() - start));
      addPieces(
          arguments.stream().map(argument -> argument.part(outer, start, piece)).toList(),
          piece.extent() == 1 ? inner : Tensor.joined(List.of(piece), inner),
          totals.part(outer, start, piece),
          scratch);
      if (!totals.has(outer) && (start / length + 1) % Accumulation.RUN == 0) {
        accumulation.carry(totals);
      }
    }
  }

  private void run(List<Tensor> arguments, List<Label> labels, View[] outputs) {
    View[] views = new View[tables.length];
    int next = 0;
    for (int slot = 0; slot < views.length; slot++) {
      View table = tables[slot];
      views[slot] = table != null ? table : arguments.get(next++).along(labels).withoutRepeats();
    }
    program.prepare(Tensor.shape(labels), views, outputs).run(space.control());
  }
}
