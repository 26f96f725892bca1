package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.kernel.Instruction;
import java.lang.invoke.MethodHandle;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the hidden classes of one kernel call, beyond the kernel's own functions.
 *
 * @param checkpoint see {@link ClassFile#checkpoint}
 * @param substitutes gives for an operation a handle from exactly its operands' types to its own,
 *     or nothing to use the JDK's function
 */
record Linkage(
    UnaryOperator<@Nullable Object> checkpoint,
    Function<Instruction, Optional<MethodHandle>> substitutes) {
  static final Linkage NONE =
      new Linkage(UnaryOperator.identity(), instruction -> Optional.empty());
}
