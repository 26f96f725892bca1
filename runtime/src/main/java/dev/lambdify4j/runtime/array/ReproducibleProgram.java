package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.ForeignArray;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Runs a plan so that its bits depend on neither the layout of the arrays nor the rest of the
 * batch. Most stages that are not kernels may choose their order by both, so they see only
 * row-major arrays, and one element of the batch at a time.
 */
final class ReproducibleProgram implements ArrayProgram {
  private final Program source;
  private final StagedProgram staged;
  private final ExecutionContext context;

  /** The parameters that such a stage depends on. */
  private final BitSet orderMatters = new BitSet();

  ReproducibleProgram(Program source, ArrayPlan plan, ExecutionContext context) {
    this.source = source;
    this.context = context;
    staged = new StagedProgram(plan, context);
    List<Node> ordered =
        plan.stages().stream()
            .filter(stage -> stage.work() instanceof ArrayPlan.Whole)
            .map(stage -> stage.results().get(0))
            .filter(result -> !keepsOneOrder(result))
            .toList();
    Set<Node> read = new HashSet<>(Nodes.reachable(ordered));
    for (int i = 0; i < plan.inputs().size(); i++) {
      orderMatters.set(i, read.contains(plan.inputs().get(i).node()));
    }
  }

  /** A real product of two factors along one axis is an {@code OrderedProduct} in any batch. */
  private static boolean keepsOneOrder(Node result) {
    Form form = Form.of(result);
    return form.is(Form.Kind.STACK)
        || (form.is(Form.Kind.CONTRACT)
            && result.operands().size() == 2
            && form.consumed().size() == 1
            && result.element() != ElementType.C128
            && !form.zeroWins());
  }

  @Override
  public Job prepare(Arguments arguments, View[] outputs) {
    View[] given = arguments.views();
    boolean separately = orderMatters.stream().anyMatch(i -> varies(given, i));
    View[] results = outputs.clone();
    for (int i = 0; i < results.length; i++) {
      if (separately || !outputs[i].isContiguous() || outputs[i].array() instanceof ForeignArray) {
        results[i] = context.allocate(outputs[i].type(), outputs[i].shape());
      }
    }
    Job job = separately ? separately(arguments, results) : together(given, results);
    return control -> {
      job.run(control);
      for (int i = 0; i < results.length; i++) {
        unifyNans(results[i]);
        if (!results[i].equals(outputs[i])) {
          results[i].copyTo(outputs[i]);
        }
      }
    };
  }

  private boolean varies(View[] given, int parameter) {
    return Extents.size(Arrays.copyOf(given[parameter].shape(), batchRank(given, parameter))) > 1;
  }

  private int batchRank(View[] given, int parameter) {
    return given[parameter].rank() - source.parameters().get(parameter).type().rank();
  }

  private Job together(View[] given, View[] results) {
    List<Job> jobs = new ArrayList<>();
    View[] inputs = given.clone();
    for (int i = 0; i < inputs.length; i++) {
      if (batchRank(given, i) < given[i].rank()) {
        inputs[i] = rowMajor(given[i], jobs);
      }
    }
    jobs.add(staged.prepare(new Arguments(source.parameters(), inputs), results));
    return Job.sequence(jobs);
  }

  private View rowMajor(View view, List<Job> copies) {
    if (view.isContiguous()) {
      return view;
    }
    View copy = context.allocate(view.type(), view.shape());
    copies.add(control -> view.copyTo(copy));
    return copy;
  }

  private Job separately(Arguments arguments, View[] results) {
    View[] given = arguments.views();
    int[] batch = arguments.batchShape();
    List<Job> jobs = new ArrayList<>();
    View[] inputs = new View[given.length];
    for (int i = 0; i < inputs.length; i++) {
      View first = element(given[i], batchRank(given, i), batch, 0);
      inputs[i] = varies(given, i) ? first.copy() : rowMajor(first, jobs);
    }
    View[] outputs = new View[results.length];
    Arrays.setAll(outputs, i -> element(results[i], batch.length, batch, 0).copy());
    Job one = staged.prepare(new Arguments(source.parameters(), inputs), outputs);
    long size = Extents.size(batch);
    jobs.add(
        control -> {
          for (long position = 0; position < size; position++) {
            control.checkpoint();
            for (int i = 0; i < inputs.length; i++) {
              if (varies(given, i)) {
                element(given[i], batchRank(given, i), batch, position).copyTo(inputs[i]);
              }
            }
            one.run(control);
            for (int i = 0; i < outputs.length; i++) {
              outputs[i].copyTo(element(results[i], batch.length, batch, position));
            }
          }
        });
    return Job.sequence(jobs);
  }

  /**
   * Returns the core at a row-major position of the batch, which some leading axes broadcast to.
   */
  private static View element(View view, int batchRank, int[] batch, long position) {
    View core = view;
    long rest = position;
    for (int axis = batchRank - 1; axis >= 0; axis--) {
      int extent = batch[batch.length - batchRank + axis];
      core = core.select(axis, (int) (rest % extent) % view.shape()[axis]);
      rest /= extent;
    }
    return core;
  }

  /** Does for the runtime's own loops what the pipeline does for kernels. */
  private static void unifyNans(View result) {
    int end = result.offset() + (int) result.size() * Storage.width(result.type());
    if (result.array() instanceof double[] doubles) {
      for (int i = result.offset(); i < end; i++) {
        if (Double.isNaN(doubles[i])) {
          doubles[i] = Double.NaN;
        }
      }
    } else if (result.array() instanceof float[] floats) {
      for (int i = result.offset(); i < end; i++) {
        if (Float.isNaN(floats[i])) {
          floats[i] = Float.NaN;
        }
      }
    }
  }

  @Override
  public void explain(Arguments arguments, BiConsumer<String, String> section) {
    staged.explain(arguments, section);
  }
}
