package example.strict;

import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;

/** A kernel as one lambda for each instruction, run for one element after another. */
final class StrictKernel implements CompiledKernel {
  private final Kernel kernel;
  private final int[] outputs;
  private final Consumer<Frame> program;

  StrictKernel(Kernel kernel) {
    this.kernel = kernel;
    outputs = ids(kernel.outputs());
    program = blocks(kernel.blocks());
  }

  @Override
  public void run(Batch batch) {
    Frame frame = new Frame(batch, kernel.instructions().size());
    for (; frame.element < batch.length(); frame.element++) {
      program.accept(frame);
      for (int slot = 0; slot < outputs.length; slot++) {
        int index = batch.outputOffset(slot) + frame.element;
        Frame.write(batch.output(slot), index, frame.values[outputs[slot]]);
      }
    }
  }

  private static int[] ids(List<Instruction> instructions) {
    return instructions.stream().mapToInt(Instruction::id).toArray();
  }

  private Consumer<Frame> blocks(List<Block> blocks) {
    List<Consumer<Frame>> parts = blocks.stream().map(this::block).toList();
    return frame -> parts.forEach(part -> part.accept(frame));
  }

  private Consumer<Frame> block(Block block) {
    int guard = block.guard().map(Instruction::id).orElse(-1);
    int[] ids = ids(block.instructions());
    List<ToLongFunction<Frame>> steps = block.instructions().stream().map(this::step).toList();
    return frame -> {
      if (guard < 0 || frame.values[guard] != 0) {
        for (int i = 0; i < ids.length; i++) {
          frame.values[ids[i]] = steps.get(i).applyAsLong(frame);
        }
      }
    };
  }

  private ToLongFunction<Frame> step(Instruction instruction) {
    int[] operands = ids(instruction.operands());
    return switch (instruction.operation()) {
      case CONSTANT -> {
        boolean real = instruction.type().isFloating();
        long value = real ? Frame.bits(instruction.doubleValue()) : instruction.longValue();
        yield frame -> value;
      }
      case INPUT -> {
        int slot = instruction.slot();
        int stride = kernel.inputs().get(slot).isUniform() ? 0 : 1;
        yield frame ->
            Frame.read(
                frame.batch.input(slot), frame.batch.inputOffset(slot) + stride * frame.element);
      }
      case LOAD -> frame -> load(frame.batch, instruction.slot(), frame.values[operands[0]]);
      case CHECK ->
          frame -> {
            if (frame.values[operands[0]] == 0) {
              throw instruction.failure(frame.values[operands[2]], frame.values[operands[3]]);
            }
            return frame.values[operands[1]];
          };
      case SELECT -> frame -> frame.values[operands[frame.values[operands[0]] != 0 ? 1 : 2]];
      case FMA -> frame -> Arithmetic.fma(instruction.type(), frame.values, operands);
      case LOOP -> loop(instruction, operands);
      default -> {
        LongBinaryOperator operator = Arithmetic.of(instruction);
        int last = operands[operands.length - 1];
        yield frame -> operator.applyAsLong(frame.values[operands[0]], frame.values[last]);
      }
    };
  }

  private static long load(Batch batch, int slot, long index) {
    boolean inside = index >= 0 && index < batch.tableLength(slot);
    return inside ? Frame.read(batch.table(slot), batch.tableOffset(slot) + (int) index) : 0;
  }

  private ToLongFunction<Frame> loop(Instruction instruction, int[] operands) {
    Consumer<Frame> body = blocks(instruction.loop().body());
    int counter = instruction.loop().index().id();
    int[] initial = Arrays.copyOfRange(operands, 2, operands.length);
    int[] carried = ids(instruction.loop().carried());
    int[] next = ids(instruction.loop().next());
    return frame -> {
      assign(frame.values, carried, initial);
      long index = frame.values[operands[0]];
      long last = frame.values[operands[1]];
      // Comparing before the increment lets the last index be Long.MAX_VALUE.
      for (boolean more = index <= last; more; more = index++ < last) {
        if (++frame.rounds % 1024 == 0) {
          frame.batch.checkpoint();
        }
        frame.values[counter] = index;
        body.accept(frame);
        assign(frame.values, carried, next);
      }
      return 0;
    };
  }

  /** Reads all sources before it writes any target, since a target may be a source too. */
  private static void assign(long[] values, int[] targets, int[] sources) {
    long[] read = Arrays.stream(sources).mapToLong(source -> values[source]).toArray();
    for (int i = 0; i < targets.length; i++) {
      values[targets[i]] = read[i];
    }
  }
}
