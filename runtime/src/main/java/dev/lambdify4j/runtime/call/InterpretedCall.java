package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Interpreter;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.spi.Setting;
import java.util.function.ToDoubleFunction;

/**
 * A formula's first calls of {@code applyAsDouble}, on the interpreter. Generating code takes as
 * long as a hundred of them, and in a fresh JVM as a hundred thousand.
 */
final class InterpretedCall implements ToDoubleFunction<double[]> {
  private final Kernel kernel;
  private final Interpreter interpreter;

  InterpretedCall(Kernel kernel, ExecutionContext context) {
    this.kernel = kernel;
    interpreter = new Interpreter(kernel, context.settings().get(Setting.REPRODUCIBLE));
  }

  /** Tells whether no caller could tell. Without effects, a call is short and cannot fail. */
  static boolean canStandIn(Kernel kernel, ExecutionContext context) {
    for (Block block : kernel.blocks()) {
      if (block.hasEffects()) {
        return false;
      }
    }
    return context.settings().get(Setting.TIERING)
        && context.backend().scalarCallsMatchInterpreter(context.settings());
  }

  @Override
  public double applyAsDouble(double[] arguments) {
    long[] cells = new long[Math.max(1, arguments.length)];
    for (int i = 0; i < arguments.length; i++) {
      cells[i] =
          convert(Semantics.bits(arguments[i]), ElementType.F64, kernel.inputs().get(i).type());
    }
    interpreter.run(cells);
    return Semantics.real(convert(cells[0], kernel.outputs().get(0).type(), ElementType.F64));
  }

  private static long convert(long value, ElementType from, ElementType to) {
    return Semantics.apply(Operation.CONVERT, from, to, value, 0, 0);
  }
}
