package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sorts instructions into few blocks: each joins the last block of its guard if it can. */
final class BlockList {
  private final int depth;
  private final List<Growing> blocks = new ArrayList<>();
  private final Map<@Nullable ScheduledInstruction, Integer> lastByGuard = new HashMap<>();

  private record Growing(@Nullable ScheduledInstruction guard, List<Instruction> instructions) {}

  private record Finished(
      Optional<Instruction> guard, List<Instruction> instructions, boolean hasEffects, long cost)
      implements Block {}

  BlockList(int depth) {
    this.depth = depth;
    open(null);
  }

  private int open(@Nullable ScheduledInstruction guard) {
    blocks.add(new Growing(guard, new ArrayList<>()));
    lastByGuard.put(guard, blocks.size() - 1);
    return blocks.size() - 1;
  }

  /** Adds a constant or an input. */
  ScheduledInstruction addLeaf(ScheduledInstruction leaf) {
    return addTo(0, leaf);
  }

  /** Adds an instruction after all that it reads. */
  ScheduledInstruction add(
      ScheduledInstruction step,
      @Nullable ScheduledInstruction guard,
      List<ScheduledInstruction> reads) {
    int block = lastByGuard.getOrDefault(guard, -1);
    for (ScheduledInstruction read : reads) {
      block = read.depth == depth && read.block > block ? -1 : block;
    }
    return addTo(block < 0 ? open(guard) : block, step);
  }

  private ScheduledInstruction addTo(int block, ScheduledInstruction step) {
    step.depth = depth;
    step.block = block;
    blocks.get(block).instructions().add(step);
    return step;
  }

  List<Block> finish() {
    return blocks.stream()
        .filter(block -> !block.instructions().isEmpty())
        .map(BlockList::finish)
        .toList();
  }

  private static Block finish(Growing block) {
    boolean effects = false;
    long cost = 0;
    for (Instruction instruction : block.instructions()) {
      Operation operation = instruction.operation();
      effects |=
          operation == Operation.CHECK
              || operation == Operation.LOOP
              || (operation == Operation.CALL && !instruction.function().isBuiltIn());
      cost += Costs.of(operation);
      if (operation == Operation.LOOP) {
        cost += instruction.loop().body().stream().mapToLong(Block::cost).sum();
      }
    }
    return new Finished(
        Optional.ofNullable(block.guard()),
        Collections.unmodifiableList(block.instructions()),
        effects,
        cost);
  }
}
