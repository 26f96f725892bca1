package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.schedule.Computation.Use;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Emits the instructions of a kernel, or of one loop's body, in the places that laziness chose. */
final class Scope {
  private static final int DEEPEST_LOOP = 64;
  private static final Comparator<Computation> BY_HEIGHT =
      (a, b) -> Integer.compare(a.height, b.height);

  private final PiecewiseLaziness scheduler;
  private final @Nullable Scope parent;
  private final int depth;
  private final BlockList blocks;

  /** This loop's variables, and what the enclosing scope computed for it. */
  private final Map<Node, ScheduledInstruction> given;

  private final BranchPlacement laziness;
  private final List<Node> results;
  private final Map<Region, Computation> guards = new HashMap<>();

  private record LoopBody(
      Instruction index,
      List<Instruction> carried,
      List<Block> body,
      List<Instruction> next,
      Optional<Instruction> exit)
      implements Loop {}

  Scope(
      PiecewiseLaziness scheduler,
      @Nullable Scope parent,
      BlockList blocks,
      List<Node> results,
      Map<Node, ScheduledInstruction> given) {
    this.scheduler = scheduler;
    this.parent = parent;
    this.blocks = blocks;
    this.results = results;
    this.given = given;
    depth = parent == null ? 0 : parent.depth + 1;
    if (depth > DEEPEST_LOOP) {
      throw new FormulaException(
          ErrorKind.LIMIT,
          "series and reductions nest more than " + DEEPEST_LOOP + " deep, a limit that is fixed");
    }
    laziness =
        BranchPlacement.place(
            scheduler.graph(), scheduler.freeVariables(), results, given.keySet());
  }

  /** Emits everything, and returns the results. */
  List<Instruction> emit() {
    List<Instruction> values = new ArrayList<>();
    for (Node result : results) {
      Use use = new Use(result, laziness.root());
      Computation computation = laziness.serving(use);
      if (computation != null) {
        emitWithDependencies(computation);
      }
      values.add(valueOf(use));
    }
    return List.copyOf(values);
  }

  private void emitWithDependencies(Computation goal) {
    Deque<Computation> path = new ArrayDeque<>(List.of(goal));
    while (!path.isEmpty()) {
      Computation current = path.getLast();
      if (current.result != null) {
        path.removeLast();
        continue;
      }
      if (current.waitingFor == null) {
        current.waitingFor = dependenciesOf(current);
      }
      if (current.waitingFor.isEmpty()) {
        current.result =
            current.node == null ? emitGuard(current) : emitNode(current.node, current);
      } else {
        path.addLast(current.waitingFor.remove(current.waitingFor.size() - 1));
      }
    }
  }

  /** Returns them in reverse order of emission. The deepest goes first, so few values are live. */
  private List<Computation> dependenciesOf(Computation computation) {
    List<Computation> dependencies = new ArrayList<>(3);
    for (int i = computation.uses.size() - 1; i >= 0; i--) {
      Computation dependency = laziness.serving(computation.uses.get(i));
      if (dependency != null && dependency.result == null) {
        dependencies.add(dependency);
      }
    }
    dependencies.sort(BY_HEIGHT);
    Region guarded =
        computation.node == null ? computation.region.parent() : computation.region.host();
    if (!guarded.isRoot()) {
      dependencies.add(guardOf(guarded));
    }
    return dependencies;
  }

  private Computation guardOf(Region region) {
    return guards.computeIfAbsent(
        region,
        key ->
            new Computation(
                null, region, 0, List.of(new Use(region.condition(), region.parent()))));
  }

  private @Nullable ScheduledInstruction guardValue(Region region) {
    return region.isRoot() ? null : Objects.requireNonNull(guardOf(region).result);
  }

  private ScheduledInstruction emitGuard(Computation guard) {
    ScheduledInstruction value = valueOf(guard.uses.get(0));
    ScheduledInstruction outer = guardValue(guard.region.parent());
    if (!guard.region.taken()) {
      value =
          blocks.add(
              new ScheduledInstruction(Operation.NOT, ElementType.BOOL, value),
              null,
              List.of(value));
    }
    return outer == null
        ? value
        : blocks.add(
            new ScheduledInstruction(Operation.AND, ElementType.BOOL, outer, value),
            null,
            List.of(outer, value));
  }

  private ScheduledInstruction emitNode(Node node, Computation computation) {
    int first = node.kind() == Node.Kind.LOAD ? 1 : 0;
    List<ScheduledInstruction> reads = new ArrayList<>(computation.uses.size());
    for (int i = first; i < computation.uses.size(); i++) {
      reads.add(valueOf(computation.uses.get(i)));
    }
    if (node.kind() == Node.Kind.LOOP_RESULT) {
      return (ScheduledInstruction) reads.get(0).loop().carried().get(node.resultIndex());
    }
    ScheduledInstruction step =
        switch (node.kind()) {
          case COMPUTE ->
              new ScheduledInstruction(node.operation(), node.element(), reads, node.operation());
          case CALL ->
              new ScheduledInstruction(Operation.CALL, node.element(), reads, node.function());
          case CHECK ->
              new ScheduledInstruction(Operation.CHECK, node.element(), reads, node.failure());
          case LOAD ->
              new ScheduledInstruction(
                  Operation.LOAD, node.element(), reads, scheduler.slotOf(node.operand(0)));
          case LOOP -> loop(LoopParts.of(node), computation.uses, reads);
          case CONSTANT, PARAMETER, SIZE, VARIABLE, TEXT, APPLY, LOOP_RESULT ->
              throw new IllegalArgumentException("not at the kernel level: " + node);
        };
    blocks.add(step, guardValue(computation.region.host()), reads);
    if (node.kind() == Node.Kind.LOOP) {
      for (Instruction carried : step.loop().carried()) {
        ((ScheduledInstruction) carried).depth = depth;
        ((ScheduledInstruction) carried).block = step.block;
      }
    }
    return step;
  }

  private ScheduledInstruction loop(
      LoopParts loop, List<Use> uses, List<ScheduledInstruction> reads) {
    int operands = 2 + loop.carried().size();
    Map<Node, ScheduledInstruction> visible = new HashMap<>();
    for (int i = operands; i < uses.size(); i++) {
      visible.put(uses.get(i).node(), reads.get(i));
    }
    ScheduledInstruction index = variable(loop.index(), visible);
    List<Instruction> carried = new ArrayList<>();
    loop.carried().forEach(node -> carried.add(variable(node, visible)));
    List<ScheduledInstruction> starts = new ArrayList<>(reads.subList(0, operands));
    Optional<Instruction> exit = Optional.empty();
    if (loop.exit() != null) {
      // As one more carried value, the exit needs no storage or liveness of its own in a backend.
      exit = Optional.of(new ScheduledInstruction(Operation.VARIABLE, ElementType.BOOL));
      carried.add(exit.get());
      starts.add(scheduler.leaf(scheduler.graph().bool(false)));
    }
    BlockList body = new BlockList(depth + 1);
    List<Instruction> next = new Scope(scheduler, this, body, loop.body(), visible).emit();
    return new ScheduledInstruction(
        Operation.LOOP,
        ElementType.BOOL,
        starts,
        new LoopBody(index, List.copyOf(carried), body.finish(), next, exit));
  }

  private static ScheduledInstruction variable(Node node, Map<Node, ScheduledInstruction> visible) {
    ScheduledInstruction variable = new ScheduledInstruction(Operation.VARIABLE, node.element());
    visible.put(node, variable);
    return variable;
  }

  private ScheduledInstruction valueOf(Use use) {
    Computation computation = laziness.serving(use);
    if (computation != null) {
      return Objects.requireNonNull(computation.result);
    }
    for (Scope scope = this; scope != null; scope = scope.parent) {
      ScheduledInstruction known = scope.given.get(use.node());
      if (known != null) {
        return known;
      }
    }
    return scheduler.leaf(use.node());
  }
}
