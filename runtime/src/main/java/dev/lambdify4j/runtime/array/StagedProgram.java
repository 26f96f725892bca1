package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.lower.Plan;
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
import java.util.stream.Collectors;

/** Runs a plan stage by stage, for any sizes. */
final class StagedProgram implements ArrayProgram {
  private final Plan plan;
  private final ExecutionContext context;
  private final IdentityHashMap<Plan.Fused, BatchProgram> programs = new IdentityHashMap<>();

  StagedProgram(Plan plan, ExecutionContext context) {
    this.plan = plan;
    this.context = context;
    for (Plan.Stage stage : plan.stages()) {
      if (stage.work() instanceof Plan.Computed computed) {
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
    for (Plan.Stage stage : plan.stages()) {
      control.checkpoint();
      if (Tensor.volume(space.labels(stage.axes())) == 0) {
        stage.results().forEach(result -> space.put(result, Tensor.zero(result.element())));
      } else {
        run(stage, space);
      }
      stage.released().forEach(space::release);
    }
    for (int i = 0; i < outputs.length; i++) {
      Plan.Array output = plan.outputs().get(i);
      Tensor result = space.get(output.node());
      if (outputs[i].size() > 0 && !space.isIn(result, outputs[i], output)) {
        result.along(space.withBatch(output.axes())).copyTo(outputs[i]);
      }
    }
  }

  private void run(Plan.Stage stage, Workspace space) {
    Node result = stage.results().get(0);
    if (stage.work() instanceof Plan.Elementwise elementwise) {
      call(elementwise, space).fill(stage.results(), elementwise.dependence());
    } else if (stage.work() instanceof Plan.Reduction reduction) {
      List<Label> summed = space.labels(reduction.summed());
      boolean isEmpty = Tensor.volume(summed) == 0;
      space.put(
          result,
          isEmpty ? Tensor.zero(result.element()) : call(reduction, space).sum(result, summed));
    } else {
      space.put(result, whole(result, space));
    }
  }

  private KernelCall call(Plan.Computed work, Workspace space) {
    return new KernelCall(
        Objects.requireNonNull(programs.get(work.kernel())), work.kernel(), space);
  }

  private static Tensor whole(Node node, Workspace space) {
    Form form = Objects.requireNonNull(Form.of(node));
    if (form instanceof Form.Scatter) {
      return stridedScatter(node, form, space);
    }
    List<Tensor> operands = node.operands().stream().map(space::get).toList();
    if (form instanceof Form.Contract contract) {
      return new Contracting(space, contract.zeroWins())
          .contract(node, operands, space.labels(form.consumed()));
    }
    if (form instanceof Form.Stack) {
      return stack(node, operands, space.labels(form.produced()), space);
    }
    if (form instanceof Form.FlatScatter) {
      return new Accumulation(space)
          .scatter(
              operands.get(0),
              operands.get(1),
              space.labels(form.consumed()),
              space.labels(form.produced()));
    }
    if (form instanceof Form.Solve solve) {
      return new LinearAlgebra(space, solve.row(), solve.column())
          .solve(operands.get(0), operands.get(1));
    }
    if (form instanceof Form.Cofactors square) {
      return new LinearAlgebra(space, square.row(), square.column()).cofactors(operands);
    }
    Form.Determinant square = (Form.Determinant) form;
    return new LinearAlgebra(space, square.row(), square.column()).determinant(operands.get(0));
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
      Plan.Stage stage = plan.stages().get(i);
      String title = "stage " + (i + 1) + ": " + names(stage.results());
      if (stage.work() instanceof Plan.Computed computed) {
        String sort = computed instanceof Plan.Reduction ? "the sum of a kernel" : "a kernel";
        BatchProgram program = Objects.requireNonNull(programs.get(computed.kernel()));
        List<Node> inputs =
            computed.kernel().arguments().stream()
                .filter(argument -> argument.role() == Plan.Role.VALUE)
                .map(Plan.Argument::node)
                .toList();
        section.accept(
            title + ", by " + sort + (inputs.isEmpty() ? "" : " of " + names(inputs)),
            program.generalKernel().toString());
      } else {
        Node result = stage.results().get(0);
        section.accept(title, result.name() + " of " + names(result.operands()));
      }
    }
    section.accept("outputs", names(plan.outputs().stream().map(Plan.Array::node).toList()));
  }

  private static String names(List<Node> values) {
    return values.stream().map(Plan::nameOf).collect(Collectors.joining(", "));
  }
}
