package dev.lambdify4j.tck.rules;

import static dev.lambdify4j.ir.interpret.Semantics.bits;
import static dev.lambdify4j.ir.interpret.Semantics.real;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Interpreter;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** A correct backend with strides, rows, reductions and scalar calls, for a subclass to spoil. */
public class CapableBackend extends SoundBackend {
  int stride(Strides strides, int operand) {
    return strides.stride(operand);
  }

  int rowStride(RowBatch rows, int operand, boolean uniform) {
    return rows.rowStride(operand);
  }

  Object[] arguments(Object[] given) {
    return given;
  }

  void checkpoint(ScalarMethod method) {
    method.newCheckpoint().run();
  }

  /** Returns code whose operands start some way after their offsets, and have strides. */
  private CompiledKernel addressing(
      Kernel kernel, Settings settings, IntUnaryOperator shift, IntUnaryOperator stride) {
    return new SoundBackend() {
      @Override
      int inputIndex(Batch batch, int slot, boolean uniform, int element) {
        return shift.applyAsInt(slot)
            + super.inputIndex(batch, slot, uniform, element * stride.applyAsInt(slot));
      }

      @Override
      void store(Batch batch, int slot, int element, long value) {
        int operand = kernel.inputs().size() + slot;
        super.store(
            batch, slot, shift.applyAsInt(operand) + element * stride.applyAsInt(operand), value);
      }
    }.compile(kernel, settings);
  }

  @Override
  public Optional<CompiledKernel> compileStrided(
      Kernel kernel, Strides strides, Settings settings) {
    return Optional.of(
        addressing(kernel, settings, operand -> 0, operand -> stride(strides, operand)));
  }

  @Override
  public boolean supportsRowBatches(Settings settings) {
    return true;
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    CompiledKernel plain = super.compile(kernel, settings);
    return new CompiledKernel() {
      @Override
      public void run(Batch batch) {
        plain.run(batch);
      }

      @Override
      public void runRows(RowBatch rows) {
        for (int next = 0; next < rows.rowCount(); next++) {
          int row = next;
          IntUnaryOperator shift =
              operand ->
                  row
                      * rowStride(
                          rows,
                          operand,
                          operand < kernel.inputs().size()
                              && kernel.inputs().get(operand).isUniform());
          addressing(kernel, settings, shift, operand -> 1).run(rows);
        }
      }
    };
  }

  /** Joins a range of terms pairwise. */
  long total(Operation operation, ElementType type, long[] terms, int from, int to) {
    int middle = (from + to) / 2;
    return to - from == 1
        ? terms[from]
        : join(
            operation,
            type,
            total(operation, type, terms, from, middle),
            total(operation, type, terms, middle, to));
  }

  long join(Operation operation, ElementType type, long a, long b) {
    if (type == ElementType.I64 || type == ElementType.BOOL) {
      return switch (operation) {
        case ADD -> a + b;
        case MULTIPLY -> a * b;
        case MIN, AND -> Math.min(a, b);
        default -> Math.max(a, b);
      };
    }
    return bits(
        switch (operation) {
          case ADD -> real(a) + real(b);
          case MULTIPLY -> real(a) * real(b);
          case MIN -> Math.min(real(a), real(b));
          default -> Math.max(real(a), real(b));
        });
  }

  @Override
  public Optional<CompiledKernel> compileReducing(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    return Optional.of(
        batch -> {
          long[][] terms = new long[kernel.outputs().size()][batch.length()];
          new SoundBackend() {
            @Override
            void store(Batch same, int slot, int element, long value) {
              terms[slot][element] = value;
              if (!reductions.containsKey(slot)) {
                super.store(same, slot, element, value);
              }
            }
          }.compile(kernel, settings).run(batch);
          reductions.forEach(
              (slot, operation) -> {
                ElementType type = kernel.outputs().get(slot).type();
                store(batch, slot, 0, total(operation, type, terms[slot], 0, batch.length()));
              });
        });
  }

  @Override
  public Optional<MethodHandle> compileScalar(
      Kernel kernel, ScalarMethod method, Settings settings) {
    return method.isPlain()
        ? Optional.of(handle(method, given -> interpret(kernel, method, arguments(given))))
        : Optional.empty();
  }

  static MethodHandle handle(ScalarMethod method, Function<Object[], Object> body) {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Function.class, "apply", MethodType.genericMethodType(1))
          .bindTo(body)
          .asCollector(Object[].class, method.type().parameterCount())
          .asType(method.type());
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(missing);
    }
  }

  private Object interpret(Kernel kernel, ScalarMethod method, Object[] arguments) {
    Object result = Storage.allocate(kernel.outputs().get(0).type(), 1);
    new Interpreter(kernel)
        .run(
            1,
            new Interpreter.Memory() {
              @Override
              public long input(int slot, int element) {
                ElementType type = kernel.inputs().get(slot).type();
                Object cell = Storage.allocate(type, 1);
                Array.set(cell, 0, arguments[slot]);
                return Storage.read(cell, 0);
              }

              @Override
              public long load(int slot, long index) {
                throw new AssertionError("a scalar call has no tables");
              }

              @Override
              public void output(int slot, int element, long value) {
                Storage.write(result, 0, value);
              }

              @Override
              public void checkpoint() {
                CapableBackend.this.checkpoint(method);
              }
            });
    return Array.get(result, 0);
  }
}
