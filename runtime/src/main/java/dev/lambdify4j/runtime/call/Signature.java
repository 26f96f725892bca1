package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.spi.ScalarMethod;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;

/** The method that a backend is asked to compile a kernel to. */
record Signature(
    MethodType type,
    boolean isPlain,
    List<Port> inputs,
    List<Port> outputs,
    ExecutionContext context)
    implements ScalarMethod {
  record JavaPort(ElementType element, List<Integer> shape, String description) implements Port {
    @Override
    public int size() {
      return shape.stream().reduce(1, Math::multiplyExact);
    }

    @Override
    public String describe(int axis) {
      return Flat.describe(description, axis);
    }
  }

  /** Returns the plain method of a kernel, unless it has several outputs or too many inputs. */
  static Optional<Signature> plain(Kernel kernel, ExecutionContext context) {
    List<ElementType> inputs = kernel.inputs().stream().map(Kernel.Input::type).toList();
    List<Class<?>> types = inputs.stream().<Class<?>>map(Signature::classOf).toList();
    if (kernel.outputs().size() != 1 || !MethodMatch.fitsAMethod(types)) {
      return Optional.empty();
    }
    ElementType result = kernel.outputs().get(0).type();
    return Optional.of(
        new Signature(
            MethodType.methodType(classOf(result), types),
            true,
            inputs.stream().map(Signature::primitive).toList(),
            List.of(primitive(result)),
            context));
  }

  static Port primitive(ElementType type) {
    return new JavaPort(type, List.of(), "a " + type);
  }

  private static Class<?> classOf(ElementType type) {
    return new JavaType(type, 0).toClass();
  }

  Optional<MethodHandle> compile(Kernel kernel) {
    return context.backend().compileScalar(kernel, this, context.settings());
  }

  /** Asks for the plain method, if casts make it one of these parameters and this result. */
  Optional<MethodHandle> compilePlain(Kernel kernel, List<Class<?>> parameters) {
    Class<?> result = type.returnType();
    return plain(kernel, context)
        .filter(plain -> result.isPrimitive() && parameters.stream().allMatch(Class::isPrimitive))
        .flatMap(plain -> plain.compile(kernel))
        .map(
            handle ->
                MethodHandles.explicitCastArguments(
                    handle, MethodType.methodType(result, parameters)));
  }

  @Override
  public Runnable newCheckpoint() {
    return context.begin()::checkpoint;
  }
}
