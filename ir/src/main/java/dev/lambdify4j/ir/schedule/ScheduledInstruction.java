package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.library.MathLibrary;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.HostFunction;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.Optional;

/** The one implementation of {@link Instruction}. Only scheduling sets its id and its place. */
final class ScheduledInstruction implements Instruction {
  private final Operation operation;
  private final ElementType type;
  private final List<Instruction> operands;
  private final Object attribute;
  int id;

  /** The loop depth at which this is set. */
  int depth;

  /** The index of the block that sets this, within that depth. */
  int block;

  ScheduledInstruction(
      Operation operation,
      ElementType type,
      List<ScheduledInstruction> operands,
      Object attribute) {
    this.operation = operation;
    this.type = type;
    this.operands = List.copyOf(operands);
    this.attribute = attribute;
  }

  ScheduledInstruction(Operation operation, ElementType type, ScheduledInstruction... operands) {
    this(operation, type, List.of(operands), operation);
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public Operation operation() {
    return operation;
  }

  @Override
  public ElementType type() {
    return type;
  }

  @Override
  public List<Instruction> operands() {
    return operands;
  }

  @Override
  public double doubleValue() {
    return attribute(Double.class);
  }

  @Override
  public long longValue() {
    return attribute(Long.class);
  }

  @Override
  public int slot() {
    return attribute(Integer.class);
  }

  @Override
  public HostFunction function() {
    return attribute(HostFunction.class);
  }

  @Override
  public Loop loop() {
    return attribute(Loop.class);
  }

  @Override
  public FormulaException failure(long first, long second) {
    return attribute(Failure.class).toException(first, second);
  }

  @Override
  public Optional<Kernel> definition(Domain domain) {
    return MathLibrary.defines(operation)
        ? Optional.of(Definitions.of(this, domain))
        : Optional.empty();
  }

  private <T> T attribute(Class<T> kind) {
    if (!kind.isInstance(attribute)) {
      throw new IllegalStateException(
          "a " + type + " " + operation + " has no " + kind.getSimpleName());
    }
    return kind.cast(attribute);
  }

  @Override
  public String toString() {
    return KernelPrinter.describe(this);
  }
}
