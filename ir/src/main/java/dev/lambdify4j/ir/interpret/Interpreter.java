package dev.lambdify4j.ir.interpret;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import java.lang.invoke.MethodHandle;
import java.util.List;

/** Runs a kernel one element and one instruction at a time. This defines what a kernel means. */
public final class Interpreter {
  private static final int INSTRUCTIONS_BETWEEN_CHECKPOINTS = 20_000;

  /** Where elements come from and go to, in the encoding of {@link Semantics}. */
  public interface Memory {
    long input(int slot, int element);

    /** Returns a table's element, or 0 outside it. */
    long load(int slot, long index);

    void output(int slot, int element, long value);

    /** Throws if the run should stop. */
    void checkpoint();
  }

  private final Kernel kernel;
  private final boolean reproducible;

  public Interpreter(Kernel kernel) {
    this(kernel, false);
  }

  /** Takes whether functions come from the math library, and not from the JDK. */
  public Interpreter(Kernel kernel, boolean reproducible) {
    this.kernel = kernel;
    this.reproducible = reproducible;
  }

  public void run(int length, Memory memory) {
    Run run = new Run(memory);
    List<Instruction> outputs = kernel.outputs();
    for (; run.element < length; run.element++) {
      run.execute(kernel.blocks());
      for (int slot = 0; slot < outputs.size(); slot++) {
        memory.output(slot, run.element, run.values[outputs.get(slot).id()]);
      }
    }
  }

  /** Runs a kernel without tables on one element, whose outputs replace its inputs. */
  public void run(long[] cells) {
    run(1, new Cells(cells));
  }

  /** The operands of one element, which its outputs then replace. */
  private static final class Cells implements Memory {
    private final long[] cells;

    Cells(long[] cells) {
      this.cells = cells;
    }

    @Override
    public long input(int slot, int element) {
      return cells[slot];
    }

    @Override
    public long load(int slot, long index) {
      return 0;
    }

    @Override
    public void output(int slot, int element, long value) {
      cells[slot] = value;
    }

    @Override
    public void checkpoint() {}
  }

  private final class Run {
    private final long[] values = new long[kernel.instructions().size()];
    private final Memory memory;
    private int element;
    private int sinceCheckpoint;

    Run(Memory memory) {
      this.memory = memory;
    }

    void execute(List<Block> blocks) {
      if (++sinceCheckpoint > INSTRUCTIONS_BETWEEN_CHECKPOINTS) {
        sinceCheckpoint = 0;
        memory.checkpoint();
      }
      for (int b = 0; b < blocks.size(); b++) {
        Block block = blocks.get(b);
        if (block.guard().isEmpty() || values[block.guard().get().id()] != 0) {
          List<Instruction> instructions = block.instructions();
          sinceCheckpoint += instructions.size();
          for (int i = 0; i < instructions.size(); i++) {
            values[instructions.get(i).id()] = valueOf(instructions.get(i));
          }
        }
      }
    }

    private long valueOf(Instruction instruction) {
      Operation operation = instruction.operation();
      return switch (operation) {
        case INPUT ->
            memory.input(
                instruction.slot(),
                kernel.inputs().get(instruction.slot()).isUniform() ? 0 : element);
        case CONSTANT ->
            instruction.type().isFloating()
                ? Semantics.bits(instruction.doubleValue())
                : instruction.longValue();
        case LOAD -> memory.load(instruction.slot(), operand(instruction, 0));
        case CALL -> Semantics.bits(call(instruction));
        case CHECK -> {
          if (operand(instruction, 0) == 0) {
            throw instruction.failure(operand(instruction, 2), operand(instruction, 3));
          }
          yield operand(instruction, 1);
        }
        case LOOP -> loop(instruction);
        default -> {
          if (reproducible && operation.isApproximate()) {
            yield byDefinition(instruction);
          }
          ElementType from = instruction.operands().get(instruction.operands().size() - 1).type();
          yield Semantics.apply(
              operation,
              from,
              instruction.type(),
              operand(instruction, 0),
              operand(instruction, 1),
              operand(instruction, 2));
        }
      };
    }

    private long byDefinition(Instruction instruction) {
      long[] cells = {operand(instruction, 0), operand(instruction, 1)};
      new Interpreter(instruction.definition(Domain.ALL).orElseThrow()).run(cells);
      return cells[0];
    }

    private long operand(Instruction instruction, int index) {
      return index < instruction.operands().size()
          ? values[instruction.operands().get(index).id()]
          : 0;
    }

    private double call(Instruction instruction) {
      MethodHandle handle = instruction.function().handle();
      double[] arguments = new double[instruction.operands().size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = Semantics.real(operand(instruction, i));
      }
      try {
        return switch (arguments.length) {
          case 1 -> (double) handle.invokeExact(arguments[0]);
          case 2 -> (double) handle.invokeExact(arguments[0], arguments[1]);
          default ->
              (double) handle.asSpreader(double[].class, arguments.length).invokeExact(arguments);
        };
      } catch (RuntimeException | Error unchecked) {
        throw unchecked;
      } catch (Throwable checked) {
        throw new IllegalStateException("a host function threw a checked exception", checked);
      }
    }

    private long loop(Instruction instruction) {
      Loop loop = instruction.loop();
      long[] carried = new long[loop.carried().size()];
      for (int i = 0; i < carried.length; i++) {
        carried[i] = operand(instruction, 2 + i);
      }
      carry(loop, carried);
      long index = operand(instruction, 0);
      long last = operand(instruction, 1);
      int exit = loop.exit().map(loop.carried()::indexOf).orElse(-1);
      for (boolean more = index <= last;
          more;
          more = index++ < last && (exit < 0 || carried[exit] == 0)) {
        values[loop.index().id()] = index;
        execute(loop.body());
        for (int i = 0; i < carried.length; i++) {
          carried[i] = values[loop.next().get(i).id()];
        }
        carry(loop, carried);
      }
      return 0;
    }

    private void carry(Loop loop, long[] carried) {
      for (int i = 0; i < carried.length; i++) {
        values[loop.carried().get(i).id()] = carried[i];
      }
    }
  }
}
