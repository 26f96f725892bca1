package dev.lambdify4j.reducing;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Interpreter;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** The interpreter with row batches and pairwise reductions. It counts its kernels' calls. */
final class ReducingBackend implements Backend {
  final AtomicInteger calls = new AtomicInteger();
  final AtomicInteger reducingCalls = new AtomicInteger();
  private final boolean offloaded;

  ReducingBackend(boolean offloaded) {
    this.offloaded = offloaded;
  }

  /** Joins two values in the encoding of {@link Semantics}. */
  static long join(Operation operation, ElementType type, long a, long b) {
    if (type == ElementType.I64 || type == ElementType.BOOL) {
      return switch (operation) {
        case ADD -> a + b;
        case MULTIPLY -> a * b;
        case MIN, AND -> Math.min(a, b);
        default -> Math.max(a, b);
      };
    }
    double x = Semantics.real(a);
    double y = Semantics.real(b);
    double joined =
        switch (operation) {
          case ADD -> x + y;
          case MULTIPLY -> x * y;
          case MIN -> Math.min(x, y);
          default -> Math.max(x, y);
        };
    return Semantics.bits(type == ElementType.F32 ? (float) joined : joined);
  }

  private static long pairwise(Operation how, ElementType type, long[] terms, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? terms[from]
        : join(
            how,
            type,
            pairwise(how, type, terms, from, middle),
            pairwise(how, type, terms, middle, to));
  }

  @Override
  public String name() {
    return offloaded ? "device" : "reducing";
  }

  @Override
  public boolean supportsRowBatches(Settings settings) {
    return true;
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return new Counted(new InterpreterBackend().compile(kernel, settings), calls, offloaded);
  }

  @Override
  public Optional<CompiledKernel> compileReducing(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    Interpreter interpreter = new Interpreter(kernel);
    CompiledKernel code =
        batch -> {
          long[][] terms = new long[kernel.outputs().size()][batch.length()];
          interpreter.run(batch.length(), new Collecting(batch, terms));
          for (int slot = 0; slot < terms.length; slot++) {
            Operation how = reductions.get(slot);
            ElementType type = kernel.outputs().get(slot).type();
            long[] values =
                how == null
                    ? terms[slot]
                    : new long[] {pairwise(how, type, terms[slot], 0, batch.length())};
            for (int i = 0; i < values.length; i++) {
              Storage.write(batch.output(slot), batch.outputOffset(slot) + i, values[i]);
            }
          }
        };
    return Optional.of(new Counted(code, reducingCalls, offloaded));
  }

  private record Counted(CompiledKernel code, AtomicInteger count, boolean isOffloaded)
      implements CompiledKernel {
    @Override
    public void run(Batch batch) {
      count.incrementAndGet();
      code.run(batch);
    }

    @Override
    public void runRows(RowBatch rows) {
      count.incrementAndGet();
      code.runRows(rows);
    }
  }

  private static final class Collecting implements Interpreter.Memory {
    private final Batch batch;
    private final long[][] terms;

    Collecting(Batch batch, long[][] terms) {
      this.batch = batch;
      this.terms = terms;
    }

    @Override
    public long input(int slot, int element) {
      return Storage.read(batch.input(slot), batch.inputOffset(slot) + element);
    }

    @Override
    public long load(int slot, long index) {
      return Storage.read(batch.table(slot), batch.tableOffset(slot) + (int) index);
    }

    @Override
    public void output(int slot, int element, long value) {
      terms[slot][element] = value;
    }

    @Override
    public void checkpoint() {
      batch.checkpoint();
    }
  }
}
