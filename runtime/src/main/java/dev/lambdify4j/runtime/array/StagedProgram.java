package dev.lambdify4j.runtime.array;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.FOLD;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.SCATTER;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Runs a plan stage by stage, for any sizes. */
final class StagedProgram implements ArrayProgram {
  private final ArrayPlan plan;
  private final ExecutionContext context;

  /** By the position of their stage. */
  private final Map<Integer, BatchProgram> programs = new HashMap<>();

  /** For a value that is scattered to strided positions, that scatter. */
  private final Map<Node, Node> scatters = new HashMap<>();

  private final Map<Node, ScanStage> scans = new LinkedHashMap<>();

  StagedProgram(ArrayPlan plan, ExecutionContext context) {
    this.plan = plan;
    this.context = context;
    Map<Node, List<Node>> axesOf = new HashMap<>();
    for (int i = 0; i < plan.stages().size(); i++) {
      ArrayPlan.Stage stage = plan.stages().get(i);
      Node first = stage.results().get(0);
      stage.results().forEach(result -> axesOf.put(result, stage.axes()));
      if (stage.work() instanceof ArrayPlan.Computed computed) {
        programs.put(i, new BatchProgram(computed.kernel().program(), stage.reductions(), context));
      } else if (Form.of(first).is(Form.Kind.SCAN)) {
        scans.put(first, new ScanStage(first, context));
      } else if (Form.of(first).is(SCATTER)
          && isSizedWith(first, axesOf.getOrDefault(first.operand(0), List.of()))) {
        scatters.put(first.operand(0), first);
      }
    }
  }

  /** Tells whether a scatter's sizes are all known once those of its terms' axes are. */
  private boolean isSizedWith(Node scatter, List<Node> known) {
    return Stream.of(
            Form.of(scatter).consumed(), Form.of(scatter).produced(), IndexGraph.positions(scatter))
        .flatMap(List::stream)
        .map(IndexGraph::baseOf)
        .allMatch(axis -> known.contains(axis) || !plan.counts().containsKey(axis));
  }

  @Override
  public Job prepare(Arguments arguments, View[] outputs) {
    Arena arena = new Arena(context);
    Map<Integer, KernelCall> calls = new HashMap<>();
    return control -> {
      arena.beginRun();
      Workspace space = new Workspace(plan, context, arguments, outputs, control, arena);
      for (int i = 0; i < plan.stages().size(); i++) {
        control.checkpoint();
        run(i, space, calls);
        space.endStage(plan.stages().get(i).released());
        if (arena.isFull()) {
          calls.clear();
        }
      }
      deliver(outputs, space);
    };
  }

  private void deliver(View[] outputs, Workspace space) {
    for (int i = 0; i < outputs.length; i++) {
      ArrayPlan.Array output = plan.outputs().get(i);
      Tensor result = space.get(output.node());
      if (outputs[i].size() > 0 && !space.isIn(result, outputs[i], output)) {
        result.along(space.withBatch(output.axes())).copyTo(outputs[i]);
      }
    }
  }

  private void run(int position, Workspace space, Map<Integer, KernelCall> calls) {
    ArrayPlan.Stage stage = plan.stages().get(position);
    Node first = stage.results().get(0);
    if (Tensor.volume(space.labels(stage.axes())) == 0) {
      stage.results().forEach(result -> space.put(result, ofNoTerms(result, space)));
    } else if (stage.work() instanceof ArrayPlan.Computed computed) {
      BatchProgram program = Objects.requireNonNull(programs.get(position));
      calls
          .computeIfAbsent(position, unused -> new KernelCall(program, stage, computed, scatters))
          .run(space);
    } else if (scans.containsKey(first)) {
      space.put(first, scans.get(first).run(space));
    } else if (!space.has(first)) {
      space.put(first, whole(first, space));
    }
  }

  private static Tensor ofNoTerms(Node result, Workspace space) {
    ElementType type = result.element();
    return Form.of(result).is(FOLD) && Form.of(result).combiner() == Combiner.PRODUCT
        ? space.scalar(type, type.isFloating() ? Semantics.bits(1) : 1)
        : Tensor.zero(type);
  }

  private static Tensor whole(Node node, Workspace space) {
    Form form = Form.of(node);
    // The positions of a strided scatter are no arrays.
    List<Tensor> operands =
        form.is(SCATTER) ? List.of() : node.operands().stream().map(space::stored).toList();
    List<Label> consumed = space.labels(form.consumed());
    List<Label> produced = space.labels(form.produced());
    return switch (form.kind()) {
      case CONTRACT -> new Contracting(space, form.zeroWins()).contract(node, operands, consumed);
      case STACK -> stack(node, operands, produced, space);
      case SCATTER -> new StridedScatter(node, space).compute();
      case RESHAPE -> reshape(operands.get(0), consumed, produced, space);
      case CONCATENATE -> concatenate(node, operands, consumed, produced.get(0), space);
      case ACCUMULATE -> RunningTotals.of(node, operands, produced.get(0), space);
      case ARGSORT -> Sorting.positions(operands.get(0), produced.get(0), space);
      case CHOLESKY -> Cholesky.of(operands.get(0), produced, space);

      case OTHERS -> OtherProducts.of(operands.get(0), produced, space);
      case FLAT_SCATTER ->
          new Accumulation(space).scatter(operands.get(0), operands.get(1), consumed, produced);
      case SOLVE ->
          new LinearAlgebra(space, form.row(), form.column())
              .solve(operands.get(0), operands.get(1));
      case COFACTORS -> new LinearAlgebra(space, form.row(), form.column()).cofactors(operands);
      case DETERMINANT ->
          new LinearAlgebra(space, form.row(), form.column()).determinant(operands.get(0));
      case NONE, INPUT, AT, EXTENT, AFFINE, GATHER, FOLD, SCAN, DERIVATIVE, MARKED ->
          throw form.misplaced();
    };
  }

  /** Copies only if the elements are not in row-major order already. */
  private static Tensor reshape(Tensor array, List<Label> from, List<Label> to, Workspace space) {
    List<Label> others = Tensor.without(array.labels(), from);
    List<Label> labels = Tensor.joined(others, to);
    View packed = space.packed(array, Tensor.joined(others, from));
    return Tensor.of(packed.reshape(Tensor.shape(labels)), labels);
  }

  private static Tensor concatenate(
      Node node, List<Tensor> parts, List<Label> own, Label along, Workspace space) {
    List<Label> others = Tensor.without(Tensor.labelsOf(parts), own);
    Tensor result = space.placeFor(node, Tensor.joined(others, List.of(along)));
    int start = 0;
    for (int i = 0; i < parts.size(); i++) {
      space.control().checkpoint();
      List<Label> labels = Tensor.joined(others, own.subList(i, i + 1));
      parts.get(i).along(labels).copyTo(result.part(along, start, own.get(i)).along(labels));
      start += own.get(i).extent();
    }
    return result;
  }

  private static Tensor stack(
      Node node, List<Tensor> entries, List<Label> stacked, Workspace space) {
    List<Label> others = space.labelsOf(entries);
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
    scans.values().forEach(scan -> scan.explain(section));
    for (int i = 0; i < plan.stages().size(); i++) {
      if (plan.stages().get(i).work() instanceof ArrayPlan.Computed computed) {
        section.accept("the kernel of stage " + (i + 1), computed.kernel().program().toString());
        Objects.requireNonNull(programs.get(i)).explain(section);
      }
    }
  }
}
