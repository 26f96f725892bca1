package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.runtime.View;
import java.lang.invoke.MethodType;
import java.util.List;

/** Reads the ranks of a formula's whole arrays from the method that is to call it. */
public final class MethodRanks {
  private MethodRanks() {}

  /** Returns the code in which each whole array has the rank of its Java parameter. */
  public static Executable executableFor(Executables formula, Class<?> functionalInterface) {
    MethodType type = FunctionalType.of(functionalInterface).widenedType();
    List<Integer> ranks =
        type.parameterList().stream()
            .map(each -> JavaType.of(each).map(JavaType::rank).orElse(0))
            .toList();
    List<Node> parameters = formula.source().parameters();
    int required = parameters.size();
    while (required > 0 && formula.defaultOf(required - 1) != null) {
      required--;
    }
    int inputs = ranks.size();
    if (type.returnType() == void.class) {
      // The last arrays receive the outputs: one for each if there are enough, or else one for all.
      int beforeEach = inputs - formula.source().outputs().size();
      inputs =
          beforeEach >= required && !ranks.subList(beforeEach, inputs).contains(0)
              ? beforeEach
              : inputs - 1;
    }
    if (inputs < required) {
      // One array then holds several parameters, which must be scalars.
      return formula.forScalars();
    }
    int given = inputs;
    return formula.forRanks(
        i -> {
          View standard = formula.defaultOf(i);
          int parts = parameters.get(i).element() == ElementType.C128 ? 1 : 0;
          return i >= given && standard != null
              ? standard.rank()
              : Math.max(0, ranks.get(i) - parts);
        });
  }
}
