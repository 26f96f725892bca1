package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.ir.schedule.ConstantBroadcasting.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The stages of a program for one {@link Variance}: each runs over just the axes that it needs. */
final class BroadcastPlan {
  /** Intermediates beyond this many elements would leave the cache, and grow with the arrays. */
  private static final long INTERMEDIATES_KEPT = 1 << 20;

  /** Running a stage of its own costs about as much as this many additions. */
  private static final long STAGE_COST = 2_000;

  private final Sweeper whole;

  /** Up to this many elements, repeating the early parts' work for each is faster. */
  private final long undividedUpTo;

  private final Variance variance;
  private final List<Part> parts;
  private final List<Sweeper> stages = new ArrayList<>();
  private final int intermediates;

  BroadcastPlan(Program program, Sweeper whole, Variance variance, ExecutionContext context) {
    this.variance = variance;
    parts = Pipeline.SILENT.broadcast(program, variance.axesByInput(), variance.allAxes());
    int count = 0;
    for (Part part : parts) {
      boolean last = stages.size() == parts.size() - 1;
      stages.add(
          last
              ? whole.with(part.program())
              : part.axes() == 0
                  ? KernelVariants.once(part.program(), context)
                  : new KernelVariants(part.program(), context));
      count += last ? 0 : part.program().outputs().size();
    }
    intermediates = count;
    this.whole = whole;
    List<Part> early = parts.subList(0, parts.size() - 1);
    boolean effects =
        early.stream().anyMatch(part -> part.program().nodes().stream().anyMatch(Node::hasEffect));
    long cost = early.stream().mapToLong(Part::cost).sum();
    undividedUpTo =
        early.isEmpty()
            ? Long.MAX_VALUE
            : effects ? 0 : early.size() * STAGE_COST / Math.max(1, cost);
  }

  /** Tells whether the intermediates stay small for a layout. */
  boolean suits(Layout layout) {
    long elements = 0;
    for (int i = 0; i < parts.size() - 1; i++) {
      Part part = parts.get(i);
      elements +=
          part.axes() == 0
              ? 0
              : Extents.size(shapeOf(part, layout)) * part.program().outputs().size();
    }
    return elements <= INTERMEDIATES_KEPT;
  }

  Job prepare(Layout layout, View[] tables) {
    if (layout.size() <= undividedUpTo) {
      return whole.prepare(layout, tables);
    }
    List<Job> jobs = new ArrayList<>();
    forEachStage(layout, (stage, own) -> jobs.add(stage.prepare(own, tables)));
    return Job.sequence(jobs);
  }

  void explain(Layout layout, BiConsumer<String, String> section) {
    Pipeline pipeline = Pipeline.explaining(section);
    pipeline.broadcast(whole.program(), variance.axesByInput(), variance.allAxes());
    forEachStage(
        layout,
        (stage, own) -> {
          section.accept(
              "kernel for " + own.size() + (own.size() == 1 ? " element" : " elements"), "");
          stage.explain(own, pipeline);
        });
  }

  private void forEachStage(Layout layout, BiConsumer<Sweeper, Layout> action) {
    if (layout.size() <= undividedUpTo) {
      action.accept(whole, layout);
      return;
    }
    View[] values = new View[layout.inputCount() + intermediates];
    int known = 0;
    for (; known < layout.inputCount(); known++) {
      values[known] = layout.reshaped(known);
    }
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      View[] inputs = new View[part.sources().size()];
      for (int slot = 0; slot < inputs.length; slot++) {
        inputs[slot] = values[part.sources().get(slot)];
      }
      boolean last = i == parts.size() - 1;
      int[] shape = last ? layout.shape() : shapeOf(part, layout);
      View[] outputs =
          new View
              [last
                  ? layout.operandCount() - layout.inputCount()
                  : part.program().outputs().size()];
      for (int slot = 0; slot < outputs.length; slot++) {
        if (last) {
          outputs[slot] = layout.reshaped(layout.inputCount() + slot);
        } else {
          ElementType type = part.program().outputs().get(slot).node().element();
          outputs[slot] = View.allocate(type, shape);
          values[known++] = outputs[slot];
        }
      }
      action.accept(stages.get(i), Layout.of(shape, inputs, outputs));
    }
  }

  private static int[] shapeOf(Part part, Layout layout) {
    int[] shape = new int[layout.rank()];
    for (int axis = 0; axis < shape.length; axis++) {
      shape[axis] = (part.axes() >> axis & 1) == 0 ? 1 : layout.shape()[axis];
    }
    return shape;
  }
}
