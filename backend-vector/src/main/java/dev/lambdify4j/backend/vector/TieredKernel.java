package dev.lambdify4j.backend.vector;

import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.plan.BlockCompiler;
import dev.lambdify4j.backend.bytecode.plan.Strategy;
import dev.lambdify4j.backend.bytecode.run.SpeculativeKernel;
import dev.lambdify4j.backend.vector.tier.Jvm;
import dev.lambdify4j.backend.vector.tier.Races;
import dev.lambdify4j.backend.vector.tier.Rehearsal;
import dev.lambdify4j.backend.vector.tier.TierUp;
import dev.lambdify4j.backend.vector.tier.WarmUp;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Starts on loops, and changes to vector code once that is warm. Both give the same bits. */
final class TieredKernel implements CompiledKernel, TierUp.Candidate {
  /** On fewer elements, setting up a frame and starting each stage costs more than it saves. */
  private static final int SHORTEST_VECTOR_BATCH = 4;

  /** The time in loops after which a warm-up is likely to pay, and what each instruction adds. */
  private static final long PATIENCE_NANOS = 20_000_000;

  private static final long PATIENCE_NANOS_PER_INSTRUCTION = 50_000;

  /** The failures that are put down to a busy compiler, before shorter stages are tried. */
  private static final int FAILURES_BY_CHANCE = 4;

  private static final int FEWEST_CALLS = 20;

  /**
   * Where C2 vectorises plain arithmetic itself, a narrow lead over it is lost on larger arrays.
   */
  private static final float LOOPS_HEAD_START = 1.25f;

  private final Kernel kernel;
  private final Reductions reductions;

  /** The loops that store every output, and the same with their reductions. */
  private final CompiledKernel storing;

  private final CompiledKernel loops;
  private final Strategy strategy;
  private final Jvm jvm;
  private final TierUp tierUp;

  /** The code for extreme numbers, warmed only if they are frequent; null if this is that code. */
  private final @Nullable TieredKernel general;

  private volatile @Nullable Races races;

  private TieredKernel(
      Reductions reductions,
      CompiledKernel storing,
      Strategy strategy,
      Jvm jvm,
      Settings settings,
      @Nullable TieredKernel general) {
    kernel = reductions.kernel();
    this.reductions = reductions;
    this.storing = storing;
    loops = reductions.inScalarCode(storing);
    this.strategy = strategy;
    this.jvm = jvm;
    this.general = general;
    long patience = PATIENCE_NANOS + PATIENCE_NANOS_PER_INSTRUCTION * kernel.instructions().size();
    tierUp = new TierUp(jvm, settings, this, patience);
  }

  static TieredKernel of(
      Reductions reductions,
      CompiledKernel storing,
      Strategy strategy,
      Jvm jvm,
      Settings settings) {
    Reductions none = new Reductions(reductions.kernel(), Map.of());
    TieredKernel general = new TieredKernel(none, storing, strategy, jvm, settings, null);
    return new TieredKernel(reductions, storing, strategy, jvm, settings, general);
  }

  boolean isVectorised() {
    return races != null;
  }

  @Override
  public void run(Batch batch) {
    Races warm = races;
    if (batch.length() < SHORTEST_VECTOR_BATCH) {
      loops.run(batch);
    } else if (warm != null) {
      warm.ofBatches(batch.length()).run(batch);
    } else if (tierUp.isPending()) {
      long start = jvm.nanoTime();
      loops.run(batch);
      tierUp.spend(jvm.nanoTime() - start);
    } else {
      loops.run(batch);
    }
  }

  @Override
  public void runRows(RowBatch rows) {
    Races warm = races;
    if (warm != null) {
      warm.ofRows(rows.length()).runRows(rows);
    } else if (tierUp.isPending()) {
      long start = jvm.nanoTime();
      loops.runRows(rows);
      tierUp.spend(jvm.nanoTime() - start);
    } else {
      loops.runRows(rows);
    }
  }

  @Override
  public Optional<String> describeRunningCode() {
    Races warm = races;
    return Optional.of(
        warm == null
            ? "loops: " + tierUp.state()
            : "vector code of " + strategy.bits() + " bits" + warm.exceptions());
  }

  @Override
  public String subject() {
    return (general == null ? "the extreme numbers of " : "")
        + (reductions.operations().isEmpty() ? "a kernel of " : "a reduction of ")
        + kernel.instructions().size()
        + " instructions";
  }

  @Override
  public void promote(WarmUp warmUp) {
    UnaryOperator<CompiledKernel> reducing =
        reductions.inVectorCode(strategy, routines -> warm(routines, warmUp));
    List<CompiledKernel> contenders = new ArrayList<>(List.of(reducing.apply(storing)));
    boolean plain = kernel.blocks().stream().allMatch(block -> block.guard().isEmpty());
    for (Strategy alternative : strategy.alternatives(kernel)) {
      CompiledKernel planned = warmPlan(alternative, warmUp);
      boolean speculates = planned instanceof SpeculativeKernel;
      if (general != null && speculates) {
        // It starts as the loops do, and warms up if it wins.
        contenders.set(contenders.size() - 1, reducing.apply(general));
      }
      contenders.add(0, reducing.apply(planned));
      races = new Races(contenders, plain && !speculates ? LOOPS_HEAD_START : 1, jvm);
    }
  }

  private BlockCompiler.CompiledCode plan(Strategy chosen) {
    TieredKernel fallback = general;
    return fallback == null
        ? BlockCompiler.general(kernel, chosen)
        : BlockCompiler.optimistic(kernel, chosen, () -> fallback);
  }

  /** Tries ever shorter stages for as long as C2 boxes in one. */
  private CompiledKernel warmPlan(Strategy first, WarmUp warmUp) {
    // A JVM that inlines far less than expected boxes so much that it looks as if it never
    // compiled.
    int halvings = Math.min(2, Math.max(0, warmUp.earlierFailures() - FAILURES_BY_CHANCE));
    for (int calls = first.mostCalls() >> halvings; calls >= FEWEST_CALLS; calls -= calls / 6) {
      BlockCompiler.CompiledCode plan = plan(first.withMostCalls(calls));
      if (warm(plan.routines(), warmUp)) {
        return plan.kernel();
      }
    }
    throw new WarmUp.Failure("C2 left objects in the vector code");
  }

  /** Warms routines, and gives up if C2 boxes in one however it is written. */
  private static boolean warm(List<Routine> routines, WarmUp warmUp) {
    Deque<Routine> waiting = new ArrayDeque<>(routines);
    while (!waiting.isEmpty()) {
      List<Routine> cold = new ArrayList<>();
      List<Rehearsal> rehearsals = new ArrayList<>();
      while (cold.size() < WarmUp.TOGETHER && !waiting.isEmpty()) {
        Routine routine = waiting.remove();
        if (!routine.isWarm()) {
          cold.add(routine);
          rehearsals.add(
              new Rehearsal(
                  routine.rehearsal(), routine::runEmpty, routine.boxedBytesPerRehearsal()));
        }
      }
      BitSet boxing = warmUp.compile(rehearsals);
      boolean hopeless = false;
      for (int i = 0; i < cold.size(); i++) {
        Routine routine = cold.get(i);
        if (!boxing.get(i)) {
          routine.markWarm();
        } else if (routine.rewrite()) {
          waiting.addFirst(routine);
        } else {
          hopeless = true;
        }
      }
      if (hopeless) {
        return false;
      }
    }
    return true;
  }
}
