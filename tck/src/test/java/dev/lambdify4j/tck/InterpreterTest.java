package dev.lambdify4j.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.Settings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;

/** The interpreter keeps the contract, and on the way is given all that a backend can be given. */
class InterpreterTest extends BackendVerification {
  private static final Set<String> REACHED = ConcurrentHashMap.newKeySet();
  private static final List<String> TYPES = List.of("bool", "i64", "f32", "f64");

  @Override
  protected Backend createBackend() {
    return new Backend() {
      @Override
      public String name() {
        return "noted-interpreter";
      }

      @Override
      public CompiledKernel compile(Kernel kernel, Settings settings) {
        kernel.instructions().forEach(instruction -> REACHED.add(signature(instruction)));
        kernel.inputs().stream()
            .filter(Kernel.Input::isUniform)
            .forEach(input -> REACHED.add("uniform " + input.type()));
        kernel.outputs().forEach(output -> REACHED.add("output " + output.type()));
        return new InterpreterBackend().compile(kernel, settings);
      }

      @Override
      public Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
        REACHED.add("product " + type);
        return Optional.empty();
      }
    };
  }

  /** The bounds of java.lang.Math, and a float rounded from its double. */
  @Override
  protected double ulpBound(Operation function, ElementType type) {
    return switch (function) {
      case DIVIDE, SQRT -> 0.5;
      case SINH, COSH, TANH -> type == ElementType.F32 ? 0.51 : 2.5;
      case ATAN2, LOG2 -> type == ElementType.F32 ? 0.51 : 2;
      default -> type == ElementType.F32 ? 0.51 : 1;
    };
  }

  private static String signature(Instruction instruction) {
    return instruction.operation()
        + switch (instruction.operation()) {
          case LOOP -> "";
          case CONVERT -> " " + instruction.operands().get(0).type() + " to " + instruction.type();
          case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL -> " " + instruction.operands().get(0).type();
          default -> " " + instruction.type();
        };
  }

  /**
   * Returns the types at which an operation exists. One that is added later must be reached too.
   */
  private static List<String> typesOf(Operation operation) {
    return switch (operation) {
      case INPUT, CONSTANT, LOAD, SELECT -> TYPES;
      case CALL -> List.of("f64");
      case CHECK, FLOOR_DIVIDE, FLOOR_MODULO, SHIFT_LEFT, SHIFT_RIGHT -> List.of("i64");
      case LOOP -> List.of("");
      case CONVERT ->
          TYPES.stream()
              .flatMap(
                  from ->
                      TYPES.stream().filter(to -> !to.equals(from)).map(to -> from + " to " + to))
              .toList();
      case VARIABLE,
          ADD,
          SUBTRACT,
          MULTIPLY,
          NEGATE,
          ABS,
          MIN,
          MAX,
          EQUAL,
          NOT_EQUAL,
          LESS,
          LESS_EQUAL ->
          List.of("i64", "f32", "f64");
      case AND, OR, XOR, NOT -> List.of("bool", "i64");
      default -> List.of("f32", "f64");
    };
  }

  @AfterAll
  static void everyOperationWasReachedAtEveryType() {
    assumeTrue(System.getProperty("tck.rules") == null, "only some rules ran");
    List<String> missed = new ArrayList<>(List.of("product f64", "product f32", "product i64"));
    TYPES.forEach(type -> missed.addAll(List.of("uniform " + type, "output " + type)));
    for (Operation operation : EnumSet.range(Operation.INPUT, Operation.TANH)) {
      typesOf(operation).forEach(type -> missed.add((operation + " " + type).strip()));
    }
    missed.removeAll(REACHED);
    assertThat(missed).isEmpty();
  }
}
