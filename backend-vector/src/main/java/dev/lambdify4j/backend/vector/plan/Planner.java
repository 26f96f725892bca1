package dev.lambdify4j.backend.vector.plan;

import dev.lambdify4j.backend.vector.code.Routines;
import dev.lambdify4j.backend.vector.code.StageDraft;
import dev.lambdify4j.backend.vector.lane.Primitive;
import dev.lambdify4j.backend.vector.lane.Value;
import dev.lambdify4j.backend.vector.plan.Liveness.Region;
import dev.lambdify4j.backend.vector.run.Branch;
import dev.lambdify4j.backend.vector.run.Compaction;
import dev.lambdify4j.backend.vector.run.FrameLayout;
import dev.lambdify4j.backend.vector.run.Rounds;
import dev.lambdify4j.backend.vector.run.Stage;
import dev.lambdify4j.backend.vector.run.Step;
import dev.lambdify4j.backend.vector.run.VectorKernel;
import dev.lambdify4j.kernel.Kernel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** Plans a kernel as steps over blocks of elements, in time linear in its size. */
public final class Planner {
  /** The calls of the Vector API in one method. C2 stops inlining, and boxes, not far above. */
  public static final int MOST_CALLS = 88;

  /** Asking the guard of a pure block up to this cost would cost as much as running it. */
  public static final long CHEAP_BLOCK = 12;

  /** Up to this cost, the data decides whether fusing a pure block gains more than skipping it. */
  private static final long MODERATE_BLOCK = 100;

  /** Larger kernels take too long to warm up twice. */
  private static final int MOST_INSTRUCTIONS_PLANNED_TWICE = 400;

  private final int bits;
  private final FrameLayout layout;
  private final Liveness liveness;
  private final StageCutter cutter;
  private final Slots slots;
  private final Routines routines = new Routines();
  private int lanes = 1;
  private int depth;

  private Planner(Kernel kernel, Lowering lowering, int bits, int mostCalls) {
    this.bits = bits;
    layout = new FrameLayout(kernel);
    liveness = new Liveness(lowering.parts(), lowering.valueCount());
    cutter = new StageCutter(liveness, mostCalls);
    slots = new Slots(layout, lowering.valueCount());
  }

  /** Returns the costs up to which blending gives different plans that might be the fastest. */
  public static List<Long> blendedCosts(Kernel kernel) {
    boolean undecided =
        kernel.instructions().size() <= MOST_INSTRUCTIONS_PLANNED_TWICE
            && kernel.blocks().stream()
                .anyMatch(
                    block ->
                        block.guard().isPresent()
                            && !block.hasEffects()
                            && block.cost() > CHEAP_BLOCK
                            && block.cost() <= MODERATE_BLOCK);
    return undecided ? List.of(CHEAP_BLOCK, MODERATE_BLOCK) : List.of(CHEAP_BLOCK);
  }

  /**
   * Compiles a kernel for vectors of 128, 256 or 512 bits.
   *
   * @param mostCalls bounds the size of a stage
   * @param blendedCost a pure block up to this cost runs for all elements, fused with its
   *     neighbours
   */
  public static VectorKernel plan(Kernel kernel, int bits, int mostCalls, long blendedCost) {
    Lowering lowering = new Lowering(kernel, blendedCost);
    Planner planner = new Planner(kernel, lowering, bits, mostCalls);
    Step body = planner.plan(lowering.parts());
    return new VectorKernel(
        kernel, body, planner.layout, planner.lanes, List.copyOf(planner.routines.all()));
  }

  private Step plan(List<Part> parts) {
    List<Step> steps = new ArrayList<>();
    for (Part part : parts) {
      if (part instanceof Part.Straight straight) {
        List<Value> values = straight.values();
        for (int start = 0, end; start < values.size(); start = end) {
          end = cutter.endOf(values, start);
          steps.add(stage(values.subList(start, end)));
        }
      } else if (part instanceof Part.Branch branch) {
        steps.add(branch(branch));
      } else if (part instanceof Part.Repeat repeat) {
        steps.add(loop(repeat));
      }
    }
    return Step.sequence(steps);
  }

  private Stage stage(List<Value> values) {
    int end = liveness.positionOf(values.get(values.size() - 1));
    StageDraft draft = new StageDraft(slots::of);
    for (Value value : values) {
      switch (value.primitive()) {
        case LOAD -> draft.compute(value, layout.tableSlot((Integer) value.attribute()));
        case CHECK -> draft.compute(value, layout.addFixed(value.attribute()));
        default -> draft.compute(value);
      }
    }
    // Stores come last, since C2 moves no load above a store to an array of the same type.
    for (Value value : values) {
      if (value.primitive() == Primitive.OUTPUT || liveness.lastUseOf(value) > end) {
        draft.write(value);
      }
    }
    // Not before: a rescue reads a stage's operands again after its results are stored.
    values.forEach(value -> releaseDead(value.operands(), end));
    return finish(draft, values.get(0), StageCutter.isVectorised(values.get(0)));
  }

  private Stage finish(StageDraft draft, Value first, boolean vectorised) {
    lanes = Math.max(lanes, vectorised ? bits / first.kind().width() : 1);
    return new Stage(routines.of(draft, vectorised ? bits : 0), draft.slots(), first.isUniform());
  }

  private void releaseDead(Collection<Value> values, int position) {
    for (Value value : values) {
      if (liveness.lastUseOf(value) <= position) {
        slots.release(value);
      }
    }
  }

  private Step branch(Part.Branch branch) {
    Region region = liveness.regionOf(branch);
    Value guard = branch.guard();
    Step step;
    if (guard.isUniform()) {
      step = Branch.uniform(slots.of(guard), plan(branch.body()));
    } else {
      StageDraft draft = new StageDraft(slots::of);
      draft.flag(guard);
      Branch.Guard test = new Branch.Guard(slots.of(guard), finish(draft, guard, true));
      List<Value> exports =
          region.computed.stream()
              .filter(value -> !value.isUniform() && liveness.lastUseOf(value) > region.end)
              .toList();
      step =
          compacting(
              region,
              compaction ->
                  new Branch(
                      test,
                      compaction,
                      plan(branch.body()),
                      slotsOf(exports),
                      branch.hasEffects(),
                      branch.cost()));
    }
    releaseDead(region.imports, region.end);
    releaseDead(List.of(guard), region.end);
    return step;
  }

  private Step loop(Part.Repeat repeat) {
    Region region = liveness.regionOf(repeat);
    int from = slots.of(repeat.from());
    int to = slots.of(repeat.to());
    int index = slots.of(repeat.index());
    Step step =
        repeat.index().isUniform()
            ? rounds(repeat).between(from, to, index)
            : compacting(region, compaction -> rounds(repeat).eachBetween(from, to, compaction));
    releaseDead(region.imports, region.end);
    releaseDead(repeat.next(), region.end);
    releaseDead(List.of(repeat.from(), repeat.to(), repeat.index()), region.end);
    return step;
  }

  private Rounds rounds(Part.Repeat repeat) {
    Step body = plan(repeat.body());
    return new Rounds(body, slotsOf(repeat.carried()), slotsOf(repeat.next()), repeat.cost());
  }

  /** Plans a region while a spare slot is set aside for each varying value that it imports. */
  private Step compacting(Region region, Function<Compaction, Step> planning) {
    List<Value> imports = region.imports.stream().filter(value -> !value.isUniform()).toList();
    int[] spares = imports.stream().mapToInt(slots::borrow).toArray();
    Compaction compaction = new Compaction(slotsOf(imports), spares, depth++);
    Step step = planning.apply(compaction);
    depth--;
    for (int i = 0; i < spares.length; i++) {
      slots.giveBack(imports.get(i), spares[i]);
    }
    return step;
  }

  private int[] slotsOf(List<Value> values) {
    return values.stream().mapToInt(slots::of).toArray();
  }
}
