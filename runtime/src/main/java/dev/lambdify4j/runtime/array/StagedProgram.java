package dev.lambdify4j.runtime.array;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.SCATTER;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Runs a plan stage by stage, for any sizes. */
final class StagedProgram implements ArrayProgram {
  private final ArrayPlan plan;
  private final ExecutionContext context;
  private final IdentityHashMap<ArrayPlan.Fused, BatchProgram> programs = new IdentityHashMap<>();

  StagedProgram(ArrayPlan plan, ExecutionContext context) {
    this.plan = plan;
    this.context = context;
    for (ArrayPlan.Stage stage : plan.stages()) {
      if (stage.work() instanceof ArrayPlan.Computed computed) {
        programs.put(computed.kernel(), new BatchProgram(computed.kernel().program(), context));
      }
    }
  }

  @Override
  public Job prepare(Arguments arguments, View[] outputs) {
    return control -> run(arguments, outputs, control);
  }

  private void run(Arguments arguments, View[] outputs, Control control) {
    Workspace space = new Workspace(plan, context, arguments, outputs, control);
    for (ArrayPlan.Stage stage : plan.stages()) {
      control.checkpoint();
      if (Tensor.volume(space.labels(stage.axes())) == 0) {
        stage.results().forEach(result -> space.put(result, Tensor.zero(result.element())));
      } else {
        run(stage, space);
      }
      stage.released().forEach(space::release);
    }
    for (int i = 0; i < outputs.length; i++) {
      ArrayPlan.Array output = plan.outputs().get(i);
      Tensor result = space.get(output.node());
      if (outputs[i].size() > 0 && !space.isIn(result, outputs[i], output)) {
        result.along(space.withBatch(output.axes())).copyTo(outputs[i]);
      }
    }
  }

  private void run(ArrayPlan.Stage stage, Workspace space) {
    Node result = stage.results().get(0);
    if (stage.work() instanceof ArrayPlan.Elementwise elementwise) {
      call(elementwise, space).fill(stage.results(), elementwise.dependence());
    } else if (stage.work() instanceof ArrayPlan.Reduction reduction) {
      List<Label> summed = space.labels(reduction.summed());
      boolean isEmpty = Tensor.volume(summed) == 0;
      space.put(
          result,
          isEmpty ? Tensor.zero(result.element()) : call(reduction, space).sum(result, summed));
    } else {
      space.put(result, whole(result, space));
    }
  }

  private KernelCall call(ArrayPlan.Computed work, Workspace space) {
    return new KernelCall(
        Objects.requireNonNull(programs.get(work.kernel())), work.kernel(), space);
  }

  private static Tensor whole(Node node, Workspace space) {
    Form form = Form.of(node);
    // The positions of a strided scatter are no arrays.
    List<Tensor> operands =
        node.operands().stream()
            .limit(form.is(SCATTER) ? 1 : node.operands().size())
            .map(space::get)
            .toList();
    List<Label> consumed = space.labels(form.consumed());
    List<Label> produced = space.labels(form.produced());
    return switch (form.kind()) {
      case CONTRACT -> new Contracting(space, form.zeroWins()).contract(node, operands, consumed);
      case STACK -> stack(node, operands, produced, space);
      case SCATTER -> stridedScatter(node, form, space);
      case FLAT_SCATTER ->
          new Accumulation(space).scatter(operands.get(0), operands.get(1), consumed, produced);
      case SOLVE ->
          new LinearAlgebra(space, form.row(), form.column())
              .solve(operands.get(0), operands.get(1));
      case COFACTORS -> new LinearAlgebra(space, form.row(), form.column()).cofactors(operands);
      case DETERMINANT ->
          new LinearAlgebra(space, form.row(), form.column()).determinant(operands.get(0));
      case NONE, INPUT, AT, EXTENT, AFFINE, GATHER, FOLD, OTHERS, DERIVATIVE, MARKED ->
          throw form.misplaced();
    };
  }

  /** Adds the terms to a view of the result. */
  private static Tensor stridedScatter(Node node, Form form, Workspace space) {
    List<Label> over = space.labels(form.consumed());
    if (Tensor.volume(over) == 0) {
      return Tensor.zero(node.element());
    }
    Tensor terms = space.get(node.operand(0));
    List<Node> bases =
        IndexGraph.positions(node).stream()
            .map(IndexGraph::baseOf)
            .filter(base -> !base.isConstant())
            .toList();
    List<Label> kept =
        Tensor.without(Tensor.joined(terms.labels(), space.labels(bases)), over).stream()
            .distinct()
            .toList();
    Accumulation accumulation = new Accumulation(space);
    Tensor totals =
        accumulation.totals(node.element(), Tensor.joined(kept, space.labels(form.produced())));
    Tensor view = space.viewed(totals, form.produced(), IndexGraph.positions(node));
    accumulation.add(terms, view);
    return accumulation.finished(
        totals, node.element(), Tensor.without(over, Tensor.labelsOf(List.of(terms, view))));
  }

  private static Tensor stack(
      Node node, List<Tensor> entries, List<Label> stacked, Workspace space) {
    List<Label> others = Tensor.labelsOf(entries);
    Tensor result = space.placeFor(node, Tensor.joined(stacked, others));
    List<Integer> starts = new ArrayList<>();
    result.along(stacked).forEachAddress(starts::add);
    for (int i = 0; i < entries.size(); i++) {
      entries.get(i).along(others).copyTo(result.movedTo(starts.get(i)).along(others));
    }
    return result;
  }

  @Override
  public void explain(Arguments arguments, BiConsumer<String, String> section) {
    for (int i = 0; i < plan.stages().size(); i++) {
      if (plan.stages().get(i).work() instanceof ArrayPlan.Computed computed) {
        section.accept("the kernel of stage " + (i + 1), computed.kernel().program().toString());
        Objects.requireNonNull(programs.get(computed.kernel())).explain(section);
      }
    }
  }
}
