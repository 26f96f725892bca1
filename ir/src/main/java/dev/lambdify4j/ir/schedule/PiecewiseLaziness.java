package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns a kernel-level program into a {@link Kernel} of guarded blocks, so that each element
 * computes only the branches that it takes. {@link BranchPlacement} decides where each node goes.
 */
public final class PiecewiseLaziness {
  private final Graph graph;
  private final FreeVariables freeVariables;
  private final BlockList blocks = new BlockList(0);
  private final Map<Node, Integer> slots = new HashMap<>();
  private final Map<Node, ScheduledInstruction> leaves = new HashMap<>();

  private record Port(ElementType type, boolean isUniform) implements Kernel.Input {}

  private record Scheduled(
      List<Kernel.Input> inputs,
      List<ElementType> tables,
      List<Block> blocks,
      List<Instruction> outputs,
      List<Instruction> instructions,
      boolean fastMath)
      implements Kernel {
    @Override
    public String toString() {
      return KernelPrinter.print(this);
    }
  }

  private PiecewiseLaziness(Program program) {
    // BranchPlacement makes nodes only to guard effects.
    boolean anyEffect = program.nodes().stream().anyMatch(Node::hasEffect);
    graph = anyEffect ? Graph.extending(program) : new Graph(program.limits());
    freeVariables = new FreeVariables(program.nodes());
  }

  /**
   * Schedules a program. Its parameters become the inputs and the tables, each in their order.
   *
   * @param uniform which inputs are uniform
   */
  public static Kernel run(Program program, BitSet uniform, boolean fastMath) {
    return run(program, uniform, fastMath, true);
  }

  /** Schedules a program of plain operations as one block, in the order in which they were made. */
  static Kernel eager(Program program) {
    return run(program, new BitSet(), false, false);
  }

  private static Kernel run(Program program, BitSet uniform, boolean fastMath, boolean lazy) {
    PiecewiseLaziness scheduler = new PiecewiseLaziness(program);
    List<Kernel.Input> inputs = new ArrayList<>();
    List<ElementType> tables = new ArrayList<>();
    for (Node parameter : program.parameters()) {
      if (parameter.type().form() == Type.Form.TABLE) {
        scheduler.slots.put(parameter, tables.size());
        tables.add(parameter.element());
      } else {
        scheduler.slots.put(parameter, inputs.size());
        inputs.add(new Port(parameter.element(), uniform.get(inputs.size())));
      }
    }
    List<Instruction> outputs =
        lazy
            ? new Scope(scheduler, null, scheduler.blocks, program.results(), Map.of()).emit()
            : scheduler.emitInOrder(program);
    List<Block> blocks = scheduler.blocks.finish();
    List<Instruction> instructions = new ArrayList<>();
    number(blocks, instructions);
    return new Scheduled(
        List.copyOf(inputs),
        List.copyOf(tables),
        blocks,
        outputs,
        Collections.unmodifiableList(instructions),
        fastMath);
  }

  private List<Instruction> emitInOrder(Program program) {
    ScheduledInstruction[] steps = new ScheduledInstruction[program.idLimit()];
    for (Node node : program.nodes()) {
      List<ScheduledInstruction> reads = new ArrayList<>();
      for (Node operand : node.operands()) {
        reads.add(steps[operand.id()]);
      }
      steps[node.id()] =
          reads.isEmpty()
              ? leaf(node)
              : blocks.add(
                  new ScheduledInstruction(
                      node.operation(), node.element(), reads, node.operation()),
                  null,
                  reads);
    }
    return program.results().stream().<Instruction>map(result -> steps[result.id()]).toList();
  }

  private static void number(List<Block> blocks, List<Instruction> numbered) {
    for (Block block : blocks) {
      for (Instruction instruction : block.instructions()) {
        number(instruction, numbered);
        if (instruction.operation() == Operation.LOOP) {
          number(instruction.loop().index(), numbered);
          instruction.loop().carried().forEach(carried -> number(carried, numbered));
          number(instruction.loop().body(), numbered);
        }
      }
    }
  }

  private static void number(Instruction instruction, List<Instruction> numbered) {
    ((ScheduledInstruction) instruction).id = numbered.size();
    numbered.add(instruction);
  }

  Graph graph() {
    return graph;
  }

  FreeVariables freeVariables() {
    return freeVariables;
  }

  int slotOf(Node parameter) {
    return Objects.requireNonNull(
        slots.get(parameter), () -> "not a parameter or a constant: " + parameter);
  }

  /** Returns the one instruction of a constant or a parameter, which is in the first block. */
  ScheduledInstruction leaf(Node node) {
    return leaves.computeIfAbsent(node, key -> blocks.addLeaf(newLeaf(node)));
  }

  private ScheduledInstruction newLeaf(Node node) {
    if (!node.isConstant()) {
      return new ScheduledInstruction(Operation.INPUT, node.element(), List.of(), slotOf(node));
    }
    Object value = node.element().isFloating() ? node.value() : Long.valueOf(node.longValue());
    return new ScheduledInstruction(Operation.CONSTANT, node.element(), List.of(), value);
  }
}
