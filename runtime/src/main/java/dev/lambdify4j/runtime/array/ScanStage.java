package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.ir.tensor.lower.Steps;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.CapabilityLowering;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scan. A few recurrences run one after the other, each in one run of the backend's scanning
 * kernel. Many, or any on a backend without one, advance together: one ordinary run for each step.
 */
final class ScanStage {
  /** From this many recurrences on, a run across them repays its preparation. */
  private static final int WIDE = 512;

  /** So many steps lie between two checkpoints, and their indices stay in the cache. */
  private static final int CHUNK = 2048;

  private final Node node;
  private final Steps steps;
  private final BatchProgram across;
  private final @Nullable CompiledKernel scanning;

  ScanStage(Node node, ExecutionContext context) {
    this.node = node;
    steps = Steps.of(node);
    across = new BatchProgram(steps.program(), context);
    Program lowered = Pipeline.SILENT.lower(steps.program(), context.isReproducible());
    BitSet uniform = new BitSet();
    uniform.set(0, lowered.parameters().size());
    uniform.clear(steps.states());
    scanning =
        CapabilityLowering.scanning(context.schedule(lowered, uniform), context).orElse(null);
  }

  void explain(BiConsumer<String, String> section) {
    section.accept("the step of a scan", steps.program().toString());
    across.explain(section);
  }

  Tensor run(Workspace space) {
    List<Tensor> inputs = new ArrayList<>();
    node.operands().stream().limit(steps.states() + 1L).map(space::stored).forEach(inputs::add);
    Map<Integer, View> tables = new LinkedHashMap<>();
    for (Steps.Argument argument : steps.arguments()) {
      Tensor source = space.stored(node.operand(argument.operand()));
      List<Label> bound = space.labels(argument.table());
      if (argument.role() == ArrayPlan.Role.TABLE) {
        tables.put(inputs.size() + tables.size(), space.table(source, bound));
      } else {
        inputs.add(argument.role() == ArrayPlan.Role.START ? space.starts(source, bound) : source);
      }
    }
    List<Label> batch = Tensor.labelsOf(inputs);
    Label state = space.label(Form.of(node).produced().get(0));
    Label step = space.label(Form.of(node).produced().get(1));
    if (scanning == null
        || (Tensor.volume(batch) >= WIDE && step.extent() < Tensor.volume(batch))) {
      Tensor result =
          space.uninitialised(node.element(), Tensor.joined(List.of(step, state), batch));
      together(inputs, tables, batch, state, step, result, space);
      return result;
    }
    Tensor result =
        space.placeFor(
            node, Tensor.joined(batch, state.extent() == 1 ? List.of(step) : List.of(state, step)));
    if (step.extent() > 1 && result.stride(step) != 1) {
      result = space.uninitialised(node.element(), Tensor.joined(batch, List.of(state, step)));
    }
    Run run = new Run(inputs, List.copyOf(tables.values()), result, result.stride(state), space);
    for (long element = 0; element < Tensor.volume(batch); element++) {
      run.moveTo(batch, element);
      run.take(step.extent(), scanning);
    }
    return result;
  }

  private void together(
      List<Tensor> inputs,
      Map<Integer, View> tables,
      List<Label> batch,
      Label state,
      Label step,
      Tensor result,
      Workspace space) {
    int states = steps.states();
    Tensor first = inputs.get(states);
    Tensor counter = space.uninitialised(ElementType.I64, first.labels());
    first.along(first.labels()).copyTo(counter.along(first.labels()));
    inputs.set(states, counter);
    List<Label> all = Tensor.joined(List.of(state), batch);
    List<Tensor> buffers =
        List.of(space.uninitialised(node.element(), all), space.uninitialised(node.element(), all));
    List<View[]> rows =
        buffers.stream()
            .map(
                buffer ->
                    IntStream.range(0, states)
                        .mapToObj(
                            i ->
                                buffer
                                    .movedTo(buffer.offset() + i * buffer.stride(state))
                                    .along(batch))
                        .toArray(View[]::new))
            .toList();
    for (int i = 0; i < states; i++) {
      inputs.get(i).along(batch).copyTo(rows.get(0)[i]);
    }
    // The states go back and forth between two buffers, so that two jobs serve all steps.
    List<Job> jobs = new ArrayList<>();
    for (int from = 0; from < 2; from++) {
      List<View> arguments = new ArrayList<>(List.of(rows.get(from)));
      inputs.stream()
          .skip(states)
          .forEach(input -> arguments.add(input.along(batch).withoutRepeats()));
      tables.forEach(arguments::add);
      jobs.add(
          across.prepare(Tensor.shape(batch), arguments.toArray(View[]::new), rows.get(1 - from)));
    }
    int size = (int) Tensor.volume(all);
    int counters = (int) Tensor.volume(first.labels());
    for (int position = 0; position < step.extent(); position++) {
      space.control().checkpoint();
      jobs.get(position % 2).run(space.control());
      Tensor next = buffers.get(1 - position % 2);
      System.arraycopy(
          next.array(), next.offset(), result.array(), result.offset() + position * size, size);
      for (int i = 0; i < counters; i++) {
        ((long[]) counter.array())[counter.offset() + i]++;
      }
    }
  }

  /** A chunk of the steps of one recurrence. */
  private final class Run implements Batch {
    private final List<Tensor> sources;
    private final List<View> tables;
    private final Tensor result;
    private final int stateStride;
    private final Control control;
    private final Object[] arrays;
    private final int[] offsets;
    private final long[] indices = new long[CHUNK];
    private int output;
    private int length;

    Run(List<Tensor> inputs, List<View> tables, Tensor result, int stateStride, Workspace space) {
      this.tables = tables;
      this.result = result;
      this.stateStride = stateStride;
      control = space.control();
      sources = inputs.stream().flatMap(input -> input.components().stream()).toList();
      arrays = new Object[sources.size()];
      offsets = new int[sources.size()];
    }

    void moveTo(List<Label> batch, long element) {
      for (int slot = 0; slot < arrays.length; slot++) {
        arrays[slot] = sources.get(slot).array();
        offsets[slot] = address(sources.get(slot), batch, element);
      }
      output = address(result, batch, element);
    }

    private int address(Tensor tensor, List<Label> batch, long element) {
      int address = tensor.offset();
      long rest = element;
      for (int axis = batch.size() - 1; axis >= 0; axis--) {
        address += (int) (rest % batch.get(axis).extent()) * tensor.stride(batch.get(axis));
        rest /= batch.get(axis).extent();
      }
      return address;
    }

    void take(int count, CompiledKernel kernel) {
      int counter = steps.states();
      long first = ((long[]) arrays[counter])[offsets[counter]];
      arrays[counter] = indices;
      offsets[counter] = 0;
      for (int done = 0; done < count; done += length) {
        control.checkpoint();
        length = Math.min(CHUNK, count - done);
        for (int i = 0; i < length; i++) {
          indices[i] = first + done + i;
        }
        kernel.run(this);
        for (int slot = 0; slot < counter; slot++) {
          arrays[slot] = result.array();
          offsets[slot] = outputOffset(slot) + length - 1;
        }
        output += length;
      }
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public Object input(int slot) {
      return arrays[slot];
    }

    @Override
    public int inputOffset(int slot) {
      return offsets[slot];
    }

    @Override
    public Object output(int slot) {
      return result.array();
    }

    @Override
    public int outputOffset(int slot) {
      return output + slot * stateStride;
    }

    @Override
    public Object table(int slot) {
      return tables.get(slot).array();
    }

    @Override
    public int tableOffset(int slot) {
      return tables.get(slot).offset();
    }

    @Override
    public int tableLength(int slot) {
      return (int) tables.get(slot).size() * Storage.width(tables.get(slot).type());
    }

    @Override
    public void checkpoint() {
      control.checkpoint();
    }
  }
}
