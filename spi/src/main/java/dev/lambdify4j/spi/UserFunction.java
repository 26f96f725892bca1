package dev.lambdify4j.spi;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A Java function from doubles to a double, under a name that formulas may call.
 *
 * <pre>{@code
 * UserFunction smoothstep = UserFunction.of("smoothstep", t -> t * t * (3 - 2 * t))
 *     .withDerivatives(UserFunction.of("smoothstep'", t -> 6 * t * (1 - t)));
 * }</pre>
 *
 * <p>It must be thread-safe and depend on its arguments alone, since equal calls are shared. It is
 * never called for an element that does not need it. It can be serialized if it was made from a
 * serializable lambda.
 */
public final class UserFunction implements Serializable {
  private static final long serialVersionUID = 1;

  /** A method has 255 slots, a double takes two, and a handle's adapters need a few. */
  private static final int MOST_ARGUMENTS = 125;

  private final String name;
  private final transient MethodHandle handle;
  private final transient @Nullable Lambda lambda;
  private final transient List<UserFunction> derivatives;

  /** The arity counts only for a lambda over an array, whose type is {@code ToDoubleFunction}. */
  private record Lambda(Class<?> type, Object instance, int arity) {}

  private UserFunction(
      String name, MethodHandle handle, @Nullable Lambda lambda, List<UserFunction> derivatives) {
    this.name = name;
    this.handle = handle;
    this.lambda = lambda;
    this.derivatives = derivatives;
  }

  /** Returns a function of one argument. */
  public static UserFunction of(String name, DoubleUnaryOperator function) {
    return of(name, DoubleUnaryOperator.class, function);
  }

  /** Returns a function of two arguments. */
  public static UserFunction of(String name, DoubleBinaryOperator function) {
    return of(name, DoubleBinaryOperator.class, function);
  }

  /** Returns a function of any arity, from a lambda of your own interface over doubles. */
  public static <T> UserFunction of(String name, Class<T> functionalInterface, T function) {
    return ofLambda(name, new Lambda(functionalInterface, function, 0));
  }

  /** Returns a function of 1 to 125 arguments, which it gets in a new array at each call. */
  public static UserFunction of(String name, int arity, ToDoubleFunction<double[]> function) {
    if (arity < 1 || arity > MOST_ARGUMENTS) {
      throw refusal(
          name, "it must have from 1 to " + MOST_ARGUMENTS + " arguments, not " + arity, null);
    }
    return ofLambda(name, new Lambda(ToDoubleFunction.class, function, arity));
  }

  /** Returns a function of any arity, from a handle that takes doubles and returns a number. */
  public static UserFunction of(String name, MethodHandle function) {
    return new UserFunction(name, overDoubles(name, function), null, List.of());
  }

  private static UserFunction ofLambda(String name, Lambda lambda) {
    List<Method> methods =
        Arrays.stream(lambda.type().getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .filter(method -> !List.of("equals", "hashCode", "toString").contains(method.getName()))
            .toList();
    if (!lambda.type().isInterface() || methods.size() != 1) {
      throw refusal(name, lambda.type().getName() + " is not a functional interface", null);
    }
    try {
      methods.get(0).trySetAccessible();
      MethodHandle bound =
          MethodHandles.publicLookup().unreflect(methods.get(0)).bindTo(lambda.instance());
      if (lambda.arity() > 0) {
        bound = bound.asCollector(double[].class, lambda.arity());
      }
      return new UserFunction(name, overDoubles(name, bound), lambda, List.of());
    } catch (IllegalAccessException hidden) {
      throw refusal(name, lambda.type().getName() + " must be public and exported", hidden);
    }
  }

  private static MethodHandle overDoubles(String name, MethodHandle function) {
    MethodType type = function.type();
    String wrongType = "it must take doubles and return a double, but its type is " + type;
    if (type.returnType() == void.class) {
      throw refusal(name, wrongType, null);
    }
    try {
      return function
          .asFixedArity()
          .asType(
              MethodType.methodType(
                  double.class, Collections.nCopies(type.parameterCount(), double.class)));
    } catch (WrongMethodTypeException mismatch) {
      throw refusal(name, wrongType, mismatch);
    }
  }

  private static FormulaException refusal(String name, String why, @Nullable Throwable cause) {
    return new FormulaException(ErrorKind.ARGUMENT, "function '" + name + "': " + why, cause);
  }

  /**
   * Returns this function with one partial derivative for each argument. Each takes the same
   * arguments, needs a name of its own, and may have derivatives in turn.
   */
  public UserFunction withDerivatives(UserFunction... partials) {
    int arity = handle.type().parameterCount();
    if (partials.length != arity
        || Arrays.stream(partials)
            .anyMatch(partial -> !partial.handle.type().equals(handle.type()))) {
      throw refusal(
          name, "it needs " + arity + " derivatives, each of " + arity + " arguments", null);
    }
    return new UserFunction(name, handle, lambda, List.of(partials));
  }

  /** Returns the name that formulas call. */
  public String name() {
    return name;
  }

  /** Returns a handle that takes doubles and returns a double. */
  public MethodHandle handle() {
    return handle;
  }

  /** Returns the partial derivatives, or none. */
  public List<UserFunction> derivatives() {
    return derivatives;
  }

  private Object writeReplace() throws ObjectStreamException {
    if (lambda == null || !(lambda.instance() instanceof Serializable instance)) {
      throw new NotSerializableException(
          "function '" + name + "' was not made from a serializable lambda");
    }
    return new Serialized(name, lambda.type(), instance, lambda.arity(), derivatives);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a function is read through its serialized form");
  }

  private record Serialized(
      String name, Class<?> type, Serializable instance, int arity, List<UserFunction> derivatives)
      implements Serializable {
    private Object readResolve() {
      UserFunction function = ofLambda(name, new Lambda(type, instance, arity));
      return derivatives.isEmpty()
          ? function
          : function.withDerivatives(derivatives.toArray(UserFunction[]::new));
    }
  }
}
