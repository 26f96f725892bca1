package dev.lambdify4j.ir.library;

import dev.lambdify4j.ir.JavaFunction;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A public static method of doubles in {@code ir.math}, which kernels call. It must return promptly
 * and never throw. Exported jars get a copy, so it may use no lambdas and no instances.
 *
 * @param name the function of the language that a backend names when it cannot call Java
 */
public record Host(String name, Class<?> owner, String method) {
  /** Equal calls are shared only if they have the same handle. */
  private static final Map<List<Object>, JavaFunction> LINKED = new ConcurrentHashMap<>();

  /** Calls the method that has as many parameters as there are arguments. */
  public Value call(Value... arguments) {
    JavaFunction function =
        LINKED.computeIfAbsent(
            List.of(name, owner, method, arguments.length), key -> link(arguments.length));
    return arguments[0].folder().call(function, List.of(arguments));
  }

  private JavaFunction link(int arity) {
    MethodType type = MethodType.methodType(double.class, Collections.nCopies(arity, double.class));
    try {
      return new JavaFunction(name, true, MethodHandles.lookup().findStatic(owner, method, type));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner.getSimpleName() + "." + method + " is missing", e);
    }
  }
}
