package dev.lambdify4j.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.FunctionLibrary;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.Pass;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a backend that was written against the first release may rely on. */
class KernelGrowthTest {
  private static final String FIRST_OPERATIONS =
      """
      INPUT CONSTANT VARIABLE LOAD CALL CHECK LOOP SELECT CONVERT ADD SUBTRACT MULTIPLY DIVIDE FMA
      REMAINDER FLOOR_DIVIDE FLOOR_MODULO NEGATE ABS MIN MAX COPY_SIGN FLOOR CEIL ROUND EQUAL
      NOT_EQUAL LESS LESS_EQUAL AND OR XOR NOT SHIFT_LEFT SHIFT_RIGHT SQRT CBRT HYPOT POW EXP EXP2
      EXPM1 LOG LOG2 LOG10 LOG1P SIN COS TAN ASIN ACOS ATAN ATAN2 SINH COSH TANH
      """;

  private static final String OPTIONAL_OPERATIONS = "TO_BITS FROM_BITS";

  /** japicmp takes a new enum constant for harmless, but a backend's switch would not know it. */
  @Test
  void kernelsHaveOnlyTheFirstOperationsAndTypes() {
    assertThat(Stream.of(Operation.values()).map(Operation::name))
        .as("a new operation must be lowered for backends that do not opt in to it")
        .containsExactly((FIRST_OPERATIONS + OPTIONAL_OPERATIONS).split("\\s+"));
    assertThat(Stream.of(ElementType.values()).map(ElementType::toString))
        .as("a new type must be lowered for backends that do not opt in to it")
        .containsExactly("bool", "i64", "f32", "f64", "c128");
  }

  @Test
  void extensionsHaveOnlyTheFirstMethodsToImplement() {
    assertThat(
            Stream.of(
                    Backend.class,
                    CompiledKernel.class,
                    MatrixProduct.class,
                    Pass.class,
                    FunctionLibrary.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(method -> method.getDeclaringClass().getSimpleName() + "." + method.getName()))
        .containsExactlyInAnyOrder(
            "Backend.name",
            "Backend.compile",
            "CompiledKernel.run",
            "MatrixProduct.multiply",
            "Pass.name",
            "Pass.rewrite",
            "FunctionLibrary.functions");
  }

  /** A new name could clash with a private method of a released backend, so each is a decision. */
  @Test
  void capabilitiesAreTheseDefaultMethods() {
    assertThat(
            Stream.of(Backend.class, CompiledKernel.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(Method::isDefault)
                .map(Method::getName))
        .as("a new capability needs a lowering and a rule in the kit, and must overload no method")
        .containsExactlyInAnyOrder(
            "priority",
            "settings",
            "availability",
            "operations",
            "supportsReproducible",
            "declines",
            "matrixProduct",
            "isOffloaded",
            "describeRunningCode",
            "compileStrided",
            "supportsRowBatches",
            "runRows",
            "compileReducing",
            "compileScanning",
            "supportsLoopExits",
            "compileScalar",
            "scalarCallsMatchInterpreter",
            "classGenerator");
  }

  /** An inherited member type would hide a backend's own class of that name. */
  @Test
  void backendsInheritNoTypes() {
    assertThat(Backend.class.getClasses()).isEmpty();
    assertThat(CompiledKernel.class.getClasses()).isEmpty();
  }
}
