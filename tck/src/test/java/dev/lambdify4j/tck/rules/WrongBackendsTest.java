package dev.lambdify4j.tck.rules;

import static dev.lambdify4j.ir.interpret.Semantics.bits;
import static dev.lambdify4j.ir.interpret.Semantics.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.ClassGenerator;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Each backend here has one flaw. It must break the rule about that flaw, and keep a nearby one.
 */
class WrongBackendsTest {
  private static List<String> check(String number, Backend backend, double ulps) {
    try (Subject subject = new Subject(backend, Map.of(), (function, type) -> ulps)) {
      return Contract.select(number).get(0).check(subject);
    }
  }

  private static List<String> check(String number, Backend backend) {
    return check(number, backend, Double.POSITIVE_INFINITY);
  }

  private static DynamicTest flaw(String name, String broken, String kept, Backend backend) {
    return dynamicTest(
        name + " breaks " + broken,
        () -> {
          assertThatThrownBy(() -> check(broken, backend), name)
              .isInstanceOf(AssertionError.class)
              .hasMessageStartingWith("broken: " + broken + " ");
          assertThat(check(kept, backend)).isEmpty();
        });
  }

  private static Backend integerFlaw(
      Operation operation, ElementType type, LongBinaryOperator wrong) {
    return new SoundBackend() {
      @Override
      long apply(Instruction instruction, ElementType from, long[] operands, long[] values) {
        return instruction.operation() == operation && from == type
            ? wrong.applyAsLong(operands[0], operands[1])
            : super.apply(instruction, from, operands, values);
      }
    };
  }

  private static Backend realFlaw(Operation operation, DoubleBinaryOperator wrong) {
    return integerFlaw(
        operation, ElementType.F64, (a, b) -> bits(wrong.applyAsDouble(real(a), real(b))));
  }

  @TestFactory
  Stream<DynamicTest> wrongValues() {
    return Stream.of(
        flaw(
            "a minimum that drops NaN",
            "2.1",
            "2.2",
            realFlaw(Operation.MIN, (a, b) -> a < b ? a : b)),
        flaw(
            "rounding halves up",
            "2.1",
            "2.2",
            realFlaw(Operation.ROUND, (a, b) -> Math.floor(a + 0.5))),
        flaw("negation by subtraction", "2.1", "2.3", realFlaw(Operation.NEGATE, (a, b) -> 0 - a)),
        flaw(
            "flushed subnormals",
            "2.1",
            "2.3",
            realFlaw(
                Operation.MULTIPLY,
                (a, b) -> Math.abs(a * b) < Double.MIN_NORMAL ? 0 * a * b : a * b)),
        flaw(
            "f32 sums kept as doubles",
            "2.2",
            "2.1",
            integerFlaw(Operation.ADD, ElementType.F32, (a, b) -> bits(real(a) + real(b)))),
        flaw(
            "a truncating modulus",
            "2.3",
            "2.1",
            integerFlaw(Operation.FLOOR_MODULO, ElementType.I64, (a, b) -> b == 0 ? 0 : a % b)),
        flaw(
            "integers compared as doubles",
            "2.4",
            "2.1",
            integerFlaw(
                Operation.EQUAL, ElementType.I64, (a, b) -> (double) a == (double) b ? 1 : 0)),
        flaw(
            "a conversion through int",
            "2.5",
            "2.3",
            integerFlaw(Operation.CONVERT, ElementType.I64, (a, b) -> bits((int) a))),
        flaw(
            "float precision",
            "3.1",
            "3.2",
            realFlaw(Operation.EXP, (a, b) -> (float) Math.exp(a))),
        flaw(
            "a naive argument reduction",
            "3.1",
            "2.1",
            realFlaw(Operation.SIN, (a, b) -> Math.sin(a % (2 * Math.PI)))),
        flaw("Java's pow", "3.3", "3.1", realFlaw(Operation.POW, StrictMath::pow)),
        flaw(
            "log2 as a quotient",
            "3.4",
            "3.1",
            realFlaw(Operation.LOG2, (a, b) -> Math.log(a) / Math.log(2))),
        flaw(
            "a silent fused multiply-add",
            "2.7",
            "2.3",
            new SoundBackend() {
              @Override
              long apply(
                  Instruction instruction, ElementType from, long[] operands, long[] values) {
                Instruction left = instruction.operands().get(0);
                if (instruction.operation() != Operation.ADD
                    || from != ElementType.F64
                    || left.operation() != Operation.MULTIPLY) {
                  return super.apply(instruction, from, operands, values);
                }
                return bits(
                    Math.fma(
                        real(values[left.operands().get(0).id()]),
                        real(values[left.operands().get(1).id()]),
                        real(operands[1])));
              }
            }),
        flaw(
            "constants in the default locale",
            "1.4",
            "2.3",
            new SoundBackend() {
              @Override
              long constant(Instruction constant) {
                return constant.type().isFloating()
                    ? bits(Double.parseDouble(String.format("%.20g", constant.doubleValue())))
                    : constant.longValue();
              }
            }));
  }

  @TestFactory
  Stream<DynamicTest> wrongMemory() {
    return Stream.of(
        flaw(
            "a dropped tail",
            "4.1",
            "2.3",
            new SoundBackend() {
              @Override
              int length(Batch batch) {
                return batch.length() & -4;
              }
            }),
        flaw(
            "ignored offsets",
            "4.2",
            "2.1",
            new SoundBackend() {
              @Override
              int inputIndex(Batch batch, int slot, boolean uniform, int element) {
                return uniform ? 0 : element;
              }
            }),
        flaw(
            "a store past the end",
            "4.3",
            "4.2",
            new SoundBackend() {
              @Override
              void store(Batch batch, int slot, int element, long value) {
                super.store(batch, slot, element, value);
                if (batch.outputOffset(slot) + element + 1 < Array.getLength(batch.output(slot))) {
                  super.store(batch, slot, element + 1, 0);
                }
              }
            }),
        flaw(
            "uniform inputs read as arrays",
            "4.4",
            "4.2",
            new SoundBackend() {
              @Override
              int inputIndex(Batch batch, int slot, boolean uniform, int element) {
                return super.inputIndex(batch, slot, false, element);
              }
            }),
        flaw(
            "ignored table offsets",
            "4.7",
            "4.2",
            new SoundBackend() {
              @Override
              int tableOffset(Batch batch, int slot) {
                return 0;
              }
            }),
        flaw(
            "shared scratch",
            "10.1",
            "5.1",
            new SoundBackend() {
              private final Map<Kernel, long[]> shared = new ConcurrentHashMap<>();

              @Override
              long[] scratch(Kernel kernel) {
                return shared.computeIfAbsent(kernel, super::scratch);
              }

              @Override
              long check(Instruction check, long[] operands) {
                // Lets the threads meet on a machine with one core too.
                if (operands[1] == 7) {
                  Thread.yield();
                }
                return super.check(check, operands);
              }
            }),
        flaw(
            "a kernel that fails to close",
            "1.3",
            "1.1",
            new SoundBackend() {
              @Override
              public CompiledKernel compile(Kernel kernel, Settings settings) {
                return new Unclosable(super.compile(kernel, settings));
              }
            }),
        flaw("a product that adds to its result", "8.1", "2.3", new AccumulatingProduct()));
  }

  @TestFactory
  Stream<DynamicTest> wrongControl() {
    Backend eager =
        new SoundBackend() {
          @Override
          boolean runs(Block block, boolean guard) {
            return true;
          }
        };
    return Stream.of(
        flaw("an eager branch", "5.2", "5.1", eager),
        flaw("an eager call", "6.2", "6.1", eager),
        flaw(
            "an ignored check",
            "5.3",
            "5.2",
            new SoundBackend() {
              @Override
              long check(Instruction check, long[] operands) {
                return operands[1];
              }
            }),
        flaw(
            "a swallowed exception",
            "6.3",
            "6.1",
            new SoundBackend() {
              @Override
              double call(Instruction call, List<Double> arguments) {
                try {
                  return super.call(call, arguments);
                } catch (FormulaException thrown) {
                  return Double.NaN;
                }
              }
            }),
        flaw(
            "an exclusive bound",
            "7.1",
            "5.1",
            new SoundBackend() {
              @Override
              long lastIndex(long to) {
                return to - 1;
              }
            }),
        flaw("carried values updated in place", "7.3", "7.4", new UpdatingInPlace()),
        flaw(
            "no checkpoints",
            "7.6",
            "7.1",
            new SoundBackend() {
              @Override
              void checkpoint(Batch batch) {}

              /** Spares this test the wait for ten million interpreted rounds. */
              @Override
              long lastIndex(long to) {
                return Math.min(to, 100_000);
              }
            }),
        flaw(
            "a failure in place of declining",
            "1.2",
            "1.1",
            new SoundBackend() {
              @Override
              double call(Instruction call, List<Double> arguments) {
                throw new UnsupportedOperationException();
              }
            }),
        flaw("declined loops", "7.1", "5.1", declining(Operation.LOOP)));
  }

  @Test
  void soundCapabilitiesKeepTheirRules() {
    for (int rule = 1; rule <= 9; rule++) {
      assertThat(check("11." + rule, new CapableBackend())).isEmpty();
    }
  }

  @TestFactory
  Stream<DynamicTest> wrongReductions() {
    return Stream.of(
        flaw(
            "a tail whose last vector overlaps the one before",
            "11.7",
            "11.8",
            new CapableBackend() {
              @Override
              long total(Operation operation, ElementType type, long[] terms, int from, int to) {
                long total = super.total(operation, type, terms, from, to);
                return to - from == terms.length && to % 8 != 0 && to > 8
                    ? join(operation, type, total, terms[to - 8])
                    : total;
              }
            }),
        flaw(
            "a reduced maximum that only compares",
            "11.8",
            "11.9",
            new CapableBackend() {
              @Override
              long join(Operation operation, ElementType type, long a, long b) {
                return operation == Operation.MAX && type == ElementType.F64
                    ? (real(a) > real(b) ? a : b)
                    : super.join(operation, type, a, b);
              }
            }),
        flaw(
            "terms added one after the other",
            "11.9",
            "11.7",
            new CapableBackend() {
              @Override
              long total(Operation operation, ElementType type, long[] terms, int from, int to) {
                return LongStream.of(terms)
                    .reduce((a, b) -> join(operation, type, a, b))
                    .orElseThrow();
              }
            }));
  }

  @TestFactory
  Stream<DynamicTest> wrongCapabilities() {
    return Stream.of(
        flaw(
            "the JDK's functions under reproducible",
            "11.10",
            "3.1",
            new SoundBackend() {
              @Override
              public boolean supportsReproducible(Settings settings) {
                return true;
              }
            }),
        flaw(
            "strides without their signs",
            "11.1",
            "11.2",
            new CapableBackend() {
              @Override
              int stride(Strides strides, int operand) {
                return Math.abs(strides.stride(operand));
              }
            }),
        flaw(
            "uniform values kept from the first row",
            "11.2",
            "11.1",
            new CapableBackend() {
              @Override
              int rowStride(RowBatch rows, int operand, boolean uniform) {
                return uniform ? 0 : rows.rowStride(operand);
              }
            }),
        flaw(
            "arguments rounded to floats",
            "11.3",
            "11.5",
            new CapableBackend() {
              @Override
              Object[] arguments(Object[] given) {
                return Stream.of(given)
                    .map(
                        value ->
                            value instanceof Double real
                                ? (Object) (double) real.floatValue()
                                : value)
                    .toArray();
              }
            }),
        flaw(
            "outputs stored too early",
            "11.4",
            "11.3",
            new CapableBackend() {
              @Override
              public Optional<MethodHandle> compileScalar(
                  Kernel kernel, ScalarMethod method, Settings settings) {
                return method.type().returnType() == void.class
                    ? Optional.of(handle(method, WrongBackendsTest::transposeInPlace))
                    : super.compileScalar(kernel, method, settings);
              }
            }),
        flaw(
            "a scalar loop with no checkpoints",
            "11.5",
            "11.4",
            new CapableBackend() {
              @Override
              void checkpoint(ScalarMethod method) {}
            }),
        flaw(
            "a class that passes its arguments in reverse",
            "11.6",
            "11.2",
            new CapableBackend() {
              @Override
              public Optional<ClassGenerator> classGenerator(Settings settings) {
                return Optional.of(
                    (type, name, target, access) ->
                        MethodHandleProxies.asInterfaceInstance(
                            type, MethodHandles.permuteArguments(target, target.type(), 1, 0)));
              }
            }));
  }

  /** Computes the formula of rule 11.4, but stores each entry as soon as it has it. */
  private static Object transposeInPlace(Object[] arguments) {
    double[][] in = (double[][]) arguments[0];
    double[][] out = (double[][]) arguments[2];
    for (int entry = 0; entry < 4; entry++) {
      out[entry / 2][entry % 2] = in[entry % 2][entry / 2] + 3;
    }
    return out;
  }

  private static Backend declining(Operation operation) {
    return new SoundBackend() {
      @Override
      public Optional<String> declines(Kernel kernel, Settings settings) {
        return kernel.instructions().stream()
            .filter(instruction -> instruction.operation() == operation)
            .findAny()
            .map(found -> "no " + operation);
      }
    };
  }

  @Test
  void hostFunctionsMayBeDeclined() {
    assertThat(check("6.1", declining(Operation.CALL)))
        .singleElement()
        .asString()
        .contains("no CALL");
    assertThat(check("1.2", declining(Operation.CALL))).isEmpty();
  }

  @Test
  void aBackendIsHeldToTheBoundThatItStates() {
    Backend rough = realFlaw(Operation.ATAN, (a, b) -> Math.atan(a) + 3 * Math.ulp(Math.atan(a)));
    assertThat(check("3.1", rough)).isEmpty();
    assertThatThrownBy(() -> check("3.1", rough, 2.5))
        .hasMessageContainingAll("atan(x)", "within 2.5 ulps");
  }

  @Test
  void aViolationShowsTheFormulaTheInputsAndBothValues() {
    assertThatThrownBy(
            () ->
                check(
                    "2.1",
                    realFlaw(Operation.MAX, (a, b) -> Double.isNaN(b) ? 42 : Math.max(a, b))))
        .hasMessageContainingAll(
            "Max(x, y)", "inputs:   x = 0.0, y = NaN", "expected: NaN", "actual:   42.0");
  }

  private record Unclosable(CompiledKernel kernel) implements CompiledKernel, AutoCloseable {
    @Override
    public void run(Batch batch) {
      kernel.run(batch);
    }

    @Override
    public void close() {
      throw new IllegalStateException("released twice");
    }
  }

  private static final class UpdatingInPlace extends SoundBackend {
    private final Map<Instruction, Instruction> variables = new IdentityHashMap<>();

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      for (Instruction instruction : kernel.instructions()) {
        if (instruction.operation() == Operation.LOOP) {
          Loop loop = instruction.loop();
          loop.next()
              .forEach(next -> variables.put(next, loop.carried().get(loop.next().indexOf(next))));
        }
      }
      return super.compile(kernel, settings);
    }

    @Override
    long apply(Instruction instruction, ElementType from, long[] operands, long[] values) {
      long value = super.apply(instruction, from, operands, values);
      values[variables.getOrDefault(instruction, instruction).id()] = value;
      return value;
    }
  }

  private static final class AccumulatingProduct extends SoundBackend {
    @Override
    public Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
      return type == ElementType.F64
          ? Optional.of(AccumulatingProduct::multiply)
          : Optional.empty();
    }

    private static void multiply(MatrixProduct.Task task) {
      double[] sums = (double[]) task.result().array();
      for (int i = 0; i < task.result().rows(); i++) {
        for (int j = 0; j < task.result().columns(); j++) {
          for (int k = 0; k < task.left().columns(); k++) {
            sums[address(task.result(), i, j)] +=
                entry(task.left(), i, k) * entry(task.right(), k, j);
          }
        }
      }
    }

    private static double entry(MatrixProduct.Matrix matrix, int row, int column) {
      return real(Storage.read(matrix.array(), address(matrix, row, column)));
    }

    private static int address(MatrixProduct.Matrix matrix, int row, int column) {
      return matrix.offset() + row * matrix.rowStride() + column * matrix.columnStride();
    }
  }
}
