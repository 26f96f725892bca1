package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.spi.ClassGenerator;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * {@code applyAsDouble} for real scalars on compiled code. It fills in defaults. A call that is
 * wrong or would lose a digit goes to the array runtime, which reports the error.
 */
final class DoubleCall implements ToDoubleFunction<double[]> {
  private final ToDoubleFunction<double[]> compiled;
  private final ToDoubleFunction<double[]> general;
  private final ElementType[] types;
  private final double[] defaults;
  private final int required;
  private final boolean allFloating;

  DoubleCall(
      Executable executable,
      ToDoubleFunction<double[]> compiled,
      ToDoubleFunction<double[]> general) {
    this.compiled = compiled;
    this.general = general;
    List<Node> parameters = executable.program().parameters();
    types = new ElementType[parameters.size()];
    defaults = new double[types.length];
    int count = 0;
    boolean floating = true;
    for (int i = 0; i < types.length; i++) {
      types[i] = parameters.get(i).element();
      View value = executable.defaultOf(i);
      defaults[i] =
          value == null
              ? 0
              : Semantics.real(
                  Conversion.element(value, value.offset(), ElementType.F64, "a default"));
      count = value == null || !isExact(defaults[i], types[i]) ? i + 1 : count;
      floating &= types[i].isFloating();
    }
    required = count;
    allFloating = floating;
  }

  static Signature signature(int arity, ExecutionContext context) {
    return new Signature(
        MethodType.methodType(double.class, double[].class),
        false,
        List.of(new Signature.JavaPort(ElementType.F64, List.of(arity), "the list of arguments")),
        List.of(Signature.primitive(ElementType.F64)),
        context);
  }

  static ToDoubleFunction<double[]> invoker(MethodHandle handle) {
    return arguments -> {
      try {
        return (double) handle.invokeExact(arguments);
      } catch (RuntimeException | Error unchecked) {
        throw unchecked;
      } catch (Throwable checked) {
        throw Faults.reported(checked);
      }
    };
  }

  @SuppressWarnings("unchecked") // The handle takes this type argument.
  static ToDoubleFunction<double[]> inlined(MethodHandle handle, ClassGenerator generator) {
    MethodHandle erased = handle.asType(handle.type().erase());
    return (ToDoubleFunction<double[]>)
        generator.implement(ToDoubleFunction.class, "applyAsDouble", erased, Optional.empty());
  }

  private static boolean isExact(double value, ElementType type) {
    return switch (type) {
      case BOOL -> value == 0 || value == 1;
      case I64 -> value == Math.rint(value) && Math.abs(value) < 0x1p53;
      case F32, F64, C128 -> true;
    };
  }

  @Override
  public double applyAsDouble(double[] arguments) {
    return allFloating && arguments.length == types.length
        ? compiled.applyAsDouble(arguments)
        : complete(arguments);
  }

  private double complete(double[] arguments) {
    if (arguments.length < required || arguments.length > types.length) {
      return general.applyAsDouble(arguments);
    }
    double[] all = defaults.clone();
    for (int i = 0; i < arguments.length; i++) {
      all[i] = arguments[i];
      if (!isExact(all[i], types[i])) {
        return general.applyAsDouble(arguments);
      }
    }
    return compiled.applyAsDouble(all);
  }
}
