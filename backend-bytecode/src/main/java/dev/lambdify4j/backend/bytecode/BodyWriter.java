package dev.lambdify4j.backend.bytecode;

import static dev.lambdify4j.backend.bytecode.Operators.javaType;
import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.code.Support;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the statements of one method. */
final class BodyWriter {
  /** The additions between two checkpoints: some tens of microseconds. */
  private static final long WORK_PER_CHECKPOINT = 1 << 17;

  private final ClassFile file;
  private final Code code;
  private final Ports ports;
  private final Consumer<MethodBody> invoker;
  private final int firstLocal;

  private BodyWriter(
      ClassFile file, Code code, Ports ports, Consumer<MethodBody> invoker, MethodBody part) {
    this.file = file;
    this.code = code;
    this.ports = ports;
    this.invoker = invoker;
    firstLocal = code.reserve(part.localCount);
  }

  /** Writes a method that calls no other. */
  static void write(ClassFile file, Code code, Ports ports, MethodBody part) {
    write(
        file,
        code,
        ports,
        part,
        callee -> {
          throw new IllegalStateException("a kernel in one method has no parts");
        });
  }

  /** Writes a method, leaving its calls of other methods to an invoker. */
  static void write(
      ClassFile file, Code code, Ports ports, MethodBody part, Consumer<MethodBody> invoker) {
    new BodyWriter(file, code, ports, invoker, part).write(part.statements);
  }

  private void write(List<JvmStatement> statements) {
    for (JvmStatement statement : statements) {
      if (statement instanceof JvmStatement.Compute compute) {
        placeOf(compute.value()).store(code, unused -> compute(compute.value()));
      } else if (statement instanceof JvmStatement.Copy copy) {
        placeOf(copy.target()).store(code, sourceOf(copy.source()));
      } else if (statement instanceof JvmStatement.Output output) {
        ports.outputs().apply(output.slot()).store(code, sourceOf(output.value()));
      } else if (statement instanceof JvmStatement.Guarded guarded) {
        write(guarded);
      } else if (statement instanceof JvmStatement.CountedLoop repeat) {
        write(repeat);
      } else if (statement instanceof JvmStatement.Invoke invoke) {
        invoker.accept(invoke.part());
      }
    }
  }

  private void write(JvmStatement.Guarded guarded) {
    for (SsaValue value : guarded.escaping()) {
      if (!requireNonNull(value.variable).isShared()) {
        placeOf(value).store(code, unused -> Operators.zero(code, value.type()));
      }
    }
    Label skip = new Label();
    jumpIf(guarded.guard(), false, skip);
    write(guarded.body());
    code.mark(skip);
  }

  /** Tests for the end before it counts, since the last index may be the largest long. */
  private void write(JvmStatement.CountedLoop repeat) {
    Place index = placeOf(repeat.index());
    Label round = new Label();
    Label done = new Label();
    code.load(index, sourceOf(repeat.last()));
    Operators.jumpIf(code, Operation.LESS_EQUAL, ElementType.I64, false, done);
    code.mark(round);
    write(repeat.body());
    spend(repeat.cost());
    if (repeat.exit() != null) {
      jumpIf(repeat.exit(), true, done);
    }
    code.load(index, sourceOf(repeat.last()));
    Operators.jumpIf(code, Operation.LESS, ElementType.I64, false, done);
    add(index, 1);
    code.jump(Opcodes.GOTO, round);
    code.mark(done);
  }

  private void spend(long cost) {
    Label early = new Label();
    add(ports.work(), cost);
    ports.work().load(code);
    code.pooled(WORK_PER_CHECKPOINT);
    Operators.jumpIf(code, Operation.LESS, ElementType.I64, true, early);
    ports.work().store(code, unused -> Operators.zero(code, ElementType.I64));
    ports.watch().store(code, unused -> file.checkpoint(code, ports.watch()));
    code.mark(early);
  }

  private void add(Place counter, long amount) {
    counter.store(
        code,
        unused -> {
          counter.load(code);
          code.pooled(amount);
          code.instruction(Opcodes.LADD);
        });
  }

  private Place placeOf(SsaValue value) {
    Allocator.Variable variable = requireNonNull(value.variable);
    return variable.isShared()
        ? SpillArea.cell(value.type(), variable.index())
        : new Place.Local(javaType(value.type()), firstLocal + variable.index());
  }

  private Source sourceOf(SsaValue value) {
    return unused -> load(value);
  }

  private void load(SsaValue value) {
    if (value.inlined || value.isLeaf()) {
      compute(value);
    } else {
      placeOf(value).load(code);
    }
  }

  private void loadOperands(SsaValue value) {
    for (SsaValue operand : value.operands) {
      load(operand);
    }
  }

  private void compute(SsaValue value) {
    if (Operators.isFunction(value.operation())
        && file.substitute(code, value.instruction, unused -> loadOperands(value))) {
      return;
    }
    switch (value.operation()) {
      case CONSTANT -> Operators.constant(code, value.instruction);
      case INPUT -> ports.inputs().apply(value.instruction.slot()).load(code);
      case LOAD -> {
        Class<?> type = javaType(value.type());
        ports.tables().apply(value.instruction.slot()).load(code);
        loadOperands(value);
        code.invokeStatic(
            Support.class, "load", type, type.arrayType(), int.class, int.class, long.class);
      }
      case CALL -> file.call(code, value.instruction.function(), unused -> loadOperands(value));
      case CHECK -> check(value);
      case SELECT -> select(value);
      case CONVERT -> {
        loadOperands(value);
        Operators.convert(code, value.operands[0].type(), value.type());
      }
      case TO_BITS, FROM_BITS -> {
        loadOperands(value);
        Operators.reinterpret(code, value.operands[0].type(), value.type());
      }
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL -> {
        Label otherwise = new Label();
        compare(value, false, otherwise);
        choose(Source.of(1), otherwise, Source.of(0));
      }
      default -> {
        ElementType working = Operators.workingType(value.operation(), value.type());
        for (SsaValue operand : value.operands) {
          load(operand);
          Operators.convert(code, operand.type(), working);
        }
        Operators.apply(code, value.instruction, working);
        Operators.convert(code, working, value.type());
      }
    }
  }

  private void check(SsaValue check) {
    Label holds = new Label();
    jumpIf(check.operands[0], true, holds);
    file.failure(code, check.instruction, sourceOf(check.operands[2]), sourceOf(check.operands[3]));
    code.instruction(Opcodes.ATHROW);
    code.mark(holds);
    load(check.operands[1]);
  }

  private void select(SsaValue select) {
    if (select.jumps) {
      Label otherwise = new Label();
      jumpIf(select.operands[0], false, otherwise);
      choose(sourceOf(select.operands[1]), otherwise, sourceOf(select.operands[2]));
    } else {
      Class<?> type = select.type() == ElementType.BOOL ? int.class : javaType(select.type());
      loadOperands(select);
      code.invokeStatic(Support.class, "blend", type, int.class, type, type);
    }
  }

  /** Loads the first value, or the second if code before it has jumped to the label. */
  private void choose(Source first, Label otherwise, Source second) {
    Label done = new Label();
    first.load(code);
    code.jump(Opcodes.GOTO, done);
    code.mark(otherwise);
    second.load(code);
    code.mark(done);
  }

  private void jumpIf(SsaValue condition, boolean outcome, Label target) {
    if (condition.inlined && Operators.isComparison(condition.operation())) {
      compare(condition, outcome, target);
    } else if (condition.inlined && condition.operation() == Operation.NOT) {
      jumpIf(condition.operands[0], !outcome, target);
    } else {
      load(condition);
      code.jump(outcome ? Opcodes.IFNE : Opcodes.IFEQ, target);
    }
  }

  private void compare(SsaValue comparison, boolean outcome, Label target) {
    loadOperands(comparison);
    Operators.jumpIf(code, comparison.operation(), comparison.operands[0].type(), outcome, target);
  }
}
