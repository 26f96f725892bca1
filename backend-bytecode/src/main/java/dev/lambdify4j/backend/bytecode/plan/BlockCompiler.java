package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.backend.bytecode.code.PairwiseFold;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.code.RoutineCache;
import dev.lambdify4j.backend.bytecode.code.StageDraft;
import dev.lambdify4j.backend.bytecode.code.StageWriter;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import dev.lambdify4j.backend.bytecode.plan.Liveness.Region;
import dev.lambdify4j.backend.bytecode.run.Aligner;
import dev.lambdify4j.backend.bytecode.run.BlockKernel;
import dev.lambdify4j.backend.bytecode.run.BlockOperator;
import dev.lambdify4j.backend.bytecode.run.BoundStage;
import dev.lambdify4j.backend.bytecode.run.Branch;
import dev.lambdify4j.backend.bytecode.run.Compaction;
import dev.lambdify4j.backend.bytecode.run.FrameLayout;
import dev.lambdify4j.backend.bytecode.run.JoiningKernel;
import dev.lambdify4j.backend.bytecode.run.Rounds;
import dev.lambdify4j.backend.bytecode.run.SpeculativeKernel;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plans a kernel as steps over blocks of elements, in time linear in its size. The steps are made
 * last, since their code depends on the length of a block, and that on all the scratch.
 */
public final class BlockCompiler {
  /** Past this many values, stages find their scratch through slots, so that more share code. */
  private static final int MOST_VALUES_IN_FIXED_BLOCKS = 10_000;

  /** Larger kernels take too long to warm up twice. */
  private static final int MOST_INSTRUCTIONS_SPECULATED_ON = 5_000;

  private final Strategy strategy;
  private final boolean speculative;
  private final FrameLayout layout;
  private final Liveness liveness;
  private final StageCutter cutter;
  private final Slots slots;
  private final RoutineCache routines = new RoutineCache();
  private int lanes = 1;
  private int depth;
  private int blockLength;

  /** A kernel's code, and the routines in it that need warming. */
  public record CompiledCode(CompiledKernel kernel, List<Routine> routines) {}

  private BlockCompiler(FrameLayout layout, LaneLowering lowering, Strategy strategy) {
    this.layout = layout;
    this.strategy = strategy;
    speculative = lowering.hasAssumed();
    Phases phases =
        strategy.isPlain()
            ? new Phases(lowering.parts(), lowering.valueCount(), lowering.functionBounds())
            : null;
    liveness = new Liveness(lowering.parts(), lowering.valueCount());
    cutter =
        phases == null
            ? new VectorCutter(liveness, strategy.mostCalls())
            : new LoopCutter(liveness, phases);
    boolean huge = lowering.valueCount() > MOST_VALUES_IN_FIXED_BLOCKS;
    slots =
        new Slots(layout, lowering.valueCount(), huge ? value -> true : liveness::crossesRegion);
  }

  /** Compiles a kernel for all numbers. */
  public static CompiledCode general(Kernel kernel, Strategy strategy) {
    return plan(kernel, strategy, null);
  }

  /**
   * Compiles a kernel for ordinary numbers, if that is a gain, and otherwise for all.
   *
   * @param general makes the code for the other numbers
   */
  public static CompiledCode optimistic(
      Kernel kernel, Strategy strategy, Supplier<CompiledKernel> general) {
    boolean repeatable = kernel.blocks().stream().noneMatch(Block::hasEffects);
    boolean small = kernel.instructions().size() <= MOST_INSTRUCTIONS_SPECULATED_ON;
    return plan(kernel, strategy, repeatable && small ? general : null);
  }

  /**
   * Compiles a kernel so that it does the first pass of its folds in registers, if it is small
   * enough. Such a kernel waits for memory, and the pass then costs nothing.
   *
   * @param folds by output slot
   */
  public static Optional<CompiledCode> joining(
      Kernel kernel, Strategy strategy, Map<Integer, PairwiseFold> folds) {
    if (kernel.instructions().size() > strategy.mostCalls()) {
      return Optional.empty();
    }
    FrameLayout layout = new FrameLayout(kernel, null, false);
    LaneLowering lowering = new LaneLowering(kernel, layout, strategy, false);
    return lowering.parts().size() == 1 && lowering.parts().get(0) instanceof Segment.Straight all
        ? new BlockCompiler(layout, lowering, strategy).joining(all.values(), folds)
        : Optional.empty();
  }

  private Optional<CompiledCode> joining(List<LaneValue> values, Map<Integer, PairwiseFold> folds) {
    List<LaneValue> uniform = values.stream().filter(LaneValue::isUniform).toList();
    List<LaneValue> varying = values.subList(uniform.size(), values.size());
    int group = folds.values().iterator().next().group();
    int copies = PairwiseFold.MOST_JOINED * group * varying.get(0).kind().width() / strategy.bits();
    if (!(cutter instanceof VectorCutter vectors && vectors.holds(varying, copies))) {
      return Optional.empty();
    }
    BlockOperator before = plan(List.of(new Segment.Straight(uniform))).get();
    StageDraft draft = draft(varying);
    Map<Integer, PairwiseFold> placed = new HashMap<>();
    folds.forEach((slot, fold) -> placed.put(layout.output(slot).place(), fold));
    BoundStage stage =
        new BoundStage(
            routines.joining(draft, strategy.writer(), group, placed),
            draft.places(),
            false,
            false);
    int shift = Integer.numberOfTrailingZeros(copies);
    BlockOperator body =
        (frame, count) -> {
          before.run(frame, count);
          stage.run(frame, count >> shift);
        };
    return Optional.of(
        new CompiledCode(new JoiningKernel(body, layout), List.copyOf(routines.all())));
  }

  private static CompiledCode plan(
      Kernel kernel, Strategy strategy, @Nullable Supplier<CompiledKernel> general) {
    FrameLayout layout = new FrameLayout(kernel, strategy.strides(), strategy.isPlain());
    LaneLowering lowering = new LaneLowering(kernel, layout, strategy, general != null);
    BlockCompiler planner = new BlockCompiler(layout, lowering, strategy);
    Supplier<BlockOperator> steps = planner.plan(lowering.parts());
    planner.blockLength = layout.blockLength();
    BlockKernel planned =
        new BlockKernel(
            kernel,
            steps.get(),
            layout,
            planner.lanes,
            Aligner.allFor(layout, strategy.writer(), planner.routines));
    return new CompiledCode(
        general != null && planner.speculative
            ? new SpeculativeKernel(planned, general.get())
            : planned,
        List.copyOf(planner.routines.all()));
  }

  private Supplier<BlockOperator> plan(List<Segment> parts) {
    List<Supplier<? extends BlockOperator>> steps = new ArrayList<>();
    for (Segment part : parts) {
      if (part instanceof Segment.Straight straight) {
        List<LaneValue> values = straight.values();
        for (int start = 0, end; start < values.size(); start = end) {
          end = cutter.endOf(values, start);
          steps.add(stage(values.subList(start, end)));
        }
      } else if (part instanceof Segment.Conditional branch) {
        steps.add(branch(branch));
      } else if (part instanceof Segment.Repeat repeat) {
        steps.add(loop(repeat));
      }
    }
    return () -> BlockOperator.sequence(steps.stream().<BlockOperator>map(Supplier::get).toList());
  }

  private Supplier<BoundStage> stage(List<LaneValue> values) {
    return finish(draft(values), values.get(0), VectorCutter.isVectorised(values.get(0)));
  }

  private StageDraft draft(List<LaneValue> values) {
    int end = liveness.positionOf(values.get(values.size() - 1));
    StageDraft draft = new StageDraft(slots::of);
    for (LaneValue value : values) {
      switch (value.primitive()) {
        case LOAD -> draft.compute(value, layout.tableSlot((Integer) value.attribute()));
        case CHECK -> draft.compute(value, layout.addObject(value.attribute()));
        default -> draft.compute(value);
      }
    }
    if (strategy.isPlain() && values.size() == 1 && values.get(0).primitive() == Primitive.RESCUE) {
      // The result takes over the block of the ordinary values, which then need no copy.
      releaseDead(values.get(0).operands().subList(1, 2), end);
    }
    // Stores come last, since C2 moves no load above a store to an array of the same type.
    for (LaneValue value : values) {
      boolean output =
          value.primitive() == Primitive.OUTPUT || value.primitive() == Primitive.SCATTER;
      if (output || liveness.lastUseOf(value) > end) {
        draft.write(value);
      }
    }
    // Not before: a rescue reads a stage's operands again after its results are stored.
    values.forEach(value -> releaseDead(value.operands(), end));
    return draft;
  }

  private Supplier<BoundStage> finish(StageDraft draft, LaneValue first, boolean vectorised) {
    lanes = Math.max(lanes, vectorised ? strategy.bits() / first.kind().width() : 1);
    return () ->
        new BoundStage(
            routines.of(draft, vectorised ? strategy.writer() : StageWriter.PLAIN, blockLength),
            draft.places(),
            first.isUniform(),
            speculative);
  }

  private void releaseDead(Collection<LaneValue> values, int position) {
    for (LaneValue value : values) {
      if (liveness.lastUseOf(value) <= position) {
        slots.release(value);
      }
    }
  }

  private Supplier<BlockOperator> branch(Segment.Conditional branch) {
    Region region = liveness.regionOf(branch);
    LaneValue guard = branch.guard();
    int place = placeOf(guard);
    Supplier<BlockOperator> step;
    if (guard.isUniform()) {
      Supplier<BlockOperator> body = plan(branch.body());
      step = () -> Branch.uniform(guard.kind(), place, body.get());
    } else {
      Supplier<Branch.Guard> test = guard(guard, place);
      step =
          compacting(
              region,
              compaction -> {
                Supplier<BlockOperator> body = plan(branch.body());
                int[] exports = placesOf(liveness.exportsOf(region));
                return () ->
                    new Branch(
                        test.get(),
                        compaction,
                        body.get(),
                        exports,
                        branch.hasEffects(),
                        branch.cost());
              });
    }
    releaseDead(region.imports, region.end);
    releaseDead(List.of(guard), region.end);
    return step;
  }

  private Supplier<Branch.Guard> guard(LaneValue guard, int place) {
    if (strategy.isPlain()) {
      return () -> new Branch.Guard(place, null);
    }
    StageDraft draft = new StageDraft(slots::of);
    draft.flag(guard);
    Supplier<BoundStage> test = finish(draft, guard, true);
    return () -> new Branch.Guard(place, test.get());
  }

  private Supplier<BlockOperator> loop(Segment.Repeat repeat) {
    Region region = liveness.regionOf(repeat);
    int from = placeOf(repeat.from());
    int to = placeOf(repeat.to());
    int index = placeOf(repeat.index());
    int exit = repeat.exit() == null ? -1 : placeOf(repeat.exit());
    Supplier<BlockOperator> step =
        repeat.index().isUniform()
            ? rounds(repeat, rounds -> rounds.between(from, to, index))
            : compacting(
                region,
                compaction ->
                    rounds(repeat, rounds -> rounds.eachBetween(from, to, exit, compaction)));
    releaseDead(region.imports, region.end);
    releaseDead(repeat.next(), region.end);
    releaseDead(List.of(repeat.from(), repeat.to(), repeat.index()), region.end);
    return step;
  }

  private Supplier<BlockOperator> rounds(
      Segment.Repeat repeat, Function<Rounds, BlockOperator> bounding) {
    Supplier<BlockOperator> body = plan(repeat.body());
    int[] carried = placesOf(repeat.carried());
    int[] next = placesOf(repeat.next());
    return () -> bounding.apply(new Rounds(body.get(), carried, next, repeat.cost()));
  }

  /** Plans a region while a spare slot is set aside for each varying value that it imports. */
  private Supplier<BlockOperator> compacting(
      Region region, Function<Compaction, Supplier<BlockOperator>> planning) {
    List<LaneValue> imports = region.imports.stream().filter(value -> !value.isUniform()).toList();
    List<Access> spares = imports.stream().map(slots::borrow).toList();
    Compaction compaction =
        new Compaction(
            placesOf(imports), spares.stream().mapToInt(Access::place).toArray(), depth++);
    Supplier<BlockOperator> step = planning.apply(compaction);
    depth--;
    for (int i = 0; i < spares.size(); i++) {
      slots.giveBack(imports.get(i), spares.get(i));
    }
    return step;
  }

  private int placeOf(LaneValue value) {
    return slots.of(value).place();
  }

  private int[] placesOf(List<LaneValue> values) {
    return values.stream().mapToInt(this::placeOf).toArray();
  }
}
