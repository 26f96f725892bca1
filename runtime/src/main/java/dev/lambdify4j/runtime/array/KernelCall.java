package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.Workers;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs one stage's kernel over just the axes that its arguments have. For one job. */
final class KernelCall {
  private final BatchProgram program;
  private final ArrayPlan.Stage stage;
  private final ArrayPlan.Computed work;
  private final Map<Node, Node> scatters;

  /** The arguments and the outputs of the last run, and what was prepared for them. */
  private View[] views = {};

  private int[] shape = {};
  private List<Band> bands = List.of();
  private Job job = Job.NOTHING;

  /** Takes, for values that are scattered, the scatter in whose result they are best written. */
  KernelCall(
      BatchProgram program,
      ArrayPlan.Stage stage,
      ArrayPlan.Computed work,
      Map<Node, Node> scatters) {
    this.program = program;
    this.stage = stage;
    this.work = work;
    this.scatters = scatters;
  }

  /** Computes and keeps the stage's results. None of its axes is empty. */
  void run(Workspace space) {
    List<ArrayPlan.Argument> arguments = work.kernel().arguments();
    View[] given = new View[arguments.size() + stage.results().size()];
    Map<Integer, Tensor> inputs = new LinkedHashMap<>();
    for (int slot = 0; slot < arguments.size(); slot++) {
      Node node = arguments.get(slot).node();
      if (arguments.get(slot).role() == ArrayPlan.Role.VALUE) {
        inputs.put(slot, space.get(node));
        continue;
      }
      Tensor source = space.get(node.operand(0));
      List<Label> bound = space.labels(Form.of(node).bound());

      if (arguments.get(slot).role() == ArrayPlan.Role.TABLE) {
        given[slot] = space.table(source, bound);
      } else {
        inputs.put(slot, space.starts(source, bound));
      }
    }
    List<Label> reduced = space.labels(work.reduced());
    List<Label> varying = space.labelsOf(inputs.values());
    if (!space.context().isReproducible()
        && isMatrixProduct(List.copyOf(inputs.values()), reduced)) {
      Node sum = stage.results().get(0);
      space.put(
          sum,
          new Contracting(space, false)
              .contract(sum, inputs.values().stream().map(space::stored).toList(), reduced));
      return;
    }
    List<Label> labels = Tensor.joined(Tensor.without(reduced, varying), varying);
    inputs.forEach((slot, input) -> given[slot] = input.along(labels).withoutRepeats());
    for (int i = 0; i < stage.results().size(); i++) {
      Node result = stage.results().get(i);
      boolean reduces = Form.of(result).runs() == Form.Runs.AS_STAGE;
      Tensor output =
          place(
              result,
              (reduces ? Tensor.without(labels, reduced) : labels)
                  .stream().filter(label -> label.extent() > 1).toList(),
              space);
      given[arguments.size() + i] = output.along(labels).withoutRepeats();
      space.put(result, space.narrowed(output, work.dependence().get(i)));
    }
    prepared(Tensor.shape(labels), given, bands(inputs, labels, reduced), space.context().workers())
        .run(space.control());
  }

  private List<Band> bands(Map<Integer, Tensor> inputs, List<Label> labels, List<Label> reduced) {
    if (stage.results().size() > 1 || !Form.of(stage.results().get(0)).is(Form.Kind.CONTRACT)) {
      return List.of();
    }
    Set<Integer> axisSlots = new HashSet<>(inputs.keySet());
    axisSlots.removeIf(
        slot -> !work.reduced().contains(work.kernel().arguments().get(slot).node()));
    return Band.of(work.kernel().program(), inputs, axisSlots, labels, reduced);
  }

  /** A dot product of two batches that broadcast against each other is one of matrices. */
  private boolean isMatrixProduct(List<Tensor> inputs, List<Label> reduced) {
    Node term = work.kernel().program().results().get(0);
    return stage.results().size() == 1
        && Form.of(stage.results().get(0)).is(Form.Kind.CONTRACT)
        && term.applies("*")
        && term.operands().equals(work.kernel().program().parameters())
        && inputs.stream().allMatch(input -> input.labels().containsAll(reduced))
        && !inputs.get(0).labels().containsAll(inputs.get(1).labels())
        && !inputs.get(1).labels().containsAll(inputs.get(0).labels());
  }

  private Tensor place(Node result, List<Label> labels, Workspace space) {
    Node scatter = scatters.get(result);
    return Optional.ofNullable(scatter)
        .flatMap(node -> new StridedScatter(node, space).placeTerms(labels))
        .orElseGet(() -> space.placeForKernel(result, labels));
  }

  private Job prepared(int[] extents, View[] given, List<Band> parts, Workers workers) {
    boolean same =
        bands.equals(parts) && Arrays.equals(shape, extents) && views.length == given.length;
    for (int i = 0; same && i < given.length; i++) {
      same =
          views[i].array() == given[i].array()
              && views[i].offset() == given[i].offset()
              && Arrays.equals(views[i].shape(), given[i].shape())
              && Arrays.equals(views[i].strides(), given[i].strides());
    }
    if (!same) {
      job =
          parts.isEmpty()
              ? prepare(extents, given)
              : together(
                  workers,
                  parts.stream()
                      .map(band -> prepare(band.cut(extents), cut(given, band)))
                      .toList());
      bands = parts;
      shape = extents;
      views = given;
    }
    return job;
  }

  /** Bands have different rows, and one alone is often too short to share among threads. */
  private static Job together(Workers workers, List<Job> bands) {
    return control ->
        workers.run(bands.size(), control, () -> band -> bands.get(band).run(control));
  }

  private View[] cut(View[] whole, Band band) {
    List<ArrayPlan.Argument> arguments = work.kernel().arguments();
    View[] parts = new View[whole.length];
    Arrays.setAll(
        parts,
        i ->
            i < arguments.size() && arguments.get(i).role() == ArrayPlan.Role.TABLE
                ? whole[i]
                : band.cut(whole[i]));
    return parts;
  }

  private Job prepare(int[] extents, View[] given) {
    int arguments = work.kernel().arguments().size();
    return program.prepare(
        extents,
        Arrays.copyOf(given, arguments),
        Arrays.copyOfRange(given, arguments, given.length));
  }
}
