package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a kernel one instruction to a line. */
final class KernelPrinter {
  private static final String INDENT = "  ";

  private final Kernel kernel;
  private final StringBuilder text = new StringBuilder();

  private KernelPrinter(Kernel kernel) {
    this.kernel = kernel;
  }

  static String print(Kernel kernel) {
    KernelPrinter printer = new KernelPrinter(kernel);
    printer.append(kernel.blocks(), "");
    return printer.text + "output " + names(kernel.outputs()) + "\n";
  }

  private void append(List<Block> blocks, String outer) {
    for (Block block : blocks) {
      block
          .guard()
          .ifPresent(guard -> text.append(outer).append("when v").append(guard.id()).append('\n'));
      String indent = block.guard().isPresent() ? outer + INDENT : outer;
      for (Instruction instruction : block.instructions()) {
        boolean uniform =
            instruction.operation() == Operation.INPUT
                && kernel.inputs().get(instruction.slot()).isUniform();
        text.append(indent).append(describe(instruction)).append(uniform ? ", uniform\n" : "\n");
        if (instruction.operation() == Operation.LOOP) {
          Loop loop = instruction.loop();
          append(loop.body(), indent + INDENT);
          text.append(indent)
              .append(INDENT)
              .append(names(loop.carried()))
              .append(" = ")
              .append(names(loop.next()))
              .append(loop.exit().map(exit -> ", until v" + exit.id()).orElse(""))
              .append('\n');
        }
      }
    }
  }

  static String describe(Instruction instruction) {
    Operation operation = instruction.operation();
    List<Instruction> operands = instruction.operands();
    if (operation == Operation.LOOP) {
      Loop loop = instruction.loop();
      return "for v"
          + loop.index().id()
          + " = v"
          + operands.get(0).id()
          + " to v"
          + operands.get(1).id()
          + ", with "
          + names(loop.carried())
          + " = "
          + names(operands.subList(2, operands.size()));
    }
    String head =
        switch (operation) {
          case CONSTANT ->
              instruction.type().isFloating()
                  ? Double.toString(instruction.doubleValue())
                  : Long.toString(instruction.longValue());
          case INPUT -> "input " + instruction.slot();
          case LOAD -> "load from table " + instruction.slot() + " at";
          case CALL -> "call " + instruction.function().name();
          default -> operation.name().toLowerCase(Locale.ROOT);
        };
    return ("v"
            + instruction.id()
            + ": "
            + instruction.type()
            + " = "
            + head
            + " "
            + names(operands))
        .stripTrailing();
  }

  private static String names(List<Instruction> values) {
    return values.stream().map(value -> "v" + value.id()).collect(Collectors.joining(", "));
  }
}
