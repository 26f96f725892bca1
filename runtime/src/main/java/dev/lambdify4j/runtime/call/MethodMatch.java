package dev.lambdify4j.runtime.call;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.ExecutionContext;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * Which of a formula's parameters and outputs each part of a method's type holds.
 *
 * @param inputs the leading Java parameters; the formula's that are left over take their defaults
 * @param outputs the result, or if the method has none, the remaining Java parameters
 */
record MethodMatch(MethodType type, List<Group> inputs, List<Group> outputs) {
  /** What a method handle may have of the JVM's 255, with room for its adapters. */
  private static final int MOST_SLOTS = 250;

  static boolean fitsAMethod(List<Class<?>> parameters) {
    return parameters.stream()
            .mapToInt(type -> type == double.class || type == long.class ? 2 : 1)
            .sum()
        <= MOST_SLOTS;
  }

  /** Returns how many of the formula's parameters the method has. */
  int givenCount() {
    return inputs.stream().mapToInt(group -> group.members().size()).sum();
  }

  /** Returns the signature, if all members are fixed. */
  Signature signature(Kernel kernel, ExecutionContext context) {
    return new Signature(
        type,
        Signature.plain(kernel, context).filter(plain -> plain.type().equals(type)).isPresent(),
        inputs.stream().map(Group::port).toList(),
        outputs.stream().map(Group::port).toList(),
        context);
  }
}
