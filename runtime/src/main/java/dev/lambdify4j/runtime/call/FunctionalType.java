package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.runtime.ForeignArray;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A functional interface, with the name and type of its one abstract method. */
record FunctionalType(Class<?> owner, String name, MethodType type) {
  private static final List<Class<?>> SMALL_INTEGERS = List.of(int.class, short.class, byte.class);

  static FunctionalType of(Class<?> owner) {
    if (!owner.isInterface() || owner.isAnnotation()) {
      throw refusal(owner, "it is not an interface", null);
    }
    if (owner.isSealed() || owner.isHidden()) {
      throw refusal(owner, "it is " + (owner.isSealed() ? "sealed" : "hidden"), null);
    }
    List<FunctionalType> methods =
        Arrays.stream(owner.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
            .map(
                method ->
                    new FunctionalType(
                        owner,
                        method.getName(),
                        MethodType.methodType(method.getReturnType(), method.getParameterTypes())))
            .distinct()
            .toList();
    if (methods.size() != 1) {
      List<String> names = methods.stream().map(FunctionalType::name).sorted().toList();
      throw refusal(
          owner,
          "a functional interface has one abstract method, and it has "
              + (names.isEmpty() ? "none" : String.join(", ", names)),
          null);
    }
    return methods.get(0);
  }

  private static boolean isOfObject(Method method) {
    return switch (method.getName()) {
      case "equals" -> Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
      case "hashCode", "toString" -> method.getParameterCount() == 0;
      default -> false;
    };
  }

  private static FormulaException refusal(Class<?> owner, String why, @Nullable Throwable cause) {
    return new FormulaException(
        ErrorKind.ARGUMENT, "a formula cannot implement " + owner.getName() + ": " + why, cause);
  }

  /** Returns the method's type with a {@link JavaType} for each small integer and foreign array. */
  MethodType widenedType() {
    return MethodType.methodType(
        type.returnType(),
        type.parameterList().stream().<Class<?>>map(FunctionalType::widened).toList());
  }

  private static Class<?> widened(Class<?> type) {
    ElementType foreign = ForeignArray.typeOf(type);
    if (foreign != null) {
      return new JavaType(foreign, 1).toClass();
    }
    return SMALL_INTEGERS.contains(type) ? long.class : type;
  }

  /** Returns private access to the interface, or nothing if any class may implement it. */
  Optional<Lookup> access(Lookup trusted) {
    return isOpenToAll(owner) ? Optional.empty() : Optional.of(privateAccess(owner, trusted));
  }

  private static boolean isOpenToAll(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }

  private static Lookup privateAccess(Class<?> type, Lookup trusted) {
    Module own = trusted.lookupClass().getModule();
    try {
      return MethodHandles.privateLookupIn(type, trusted);
    } catch (IllegalAccessException closed) {
      throw refusal(
          type,
          "make it public in an exported package, or let "
              + type.getModule()
              + " open "
              + type.getPackageName()
              + (own.isNamed() ? " to " + own.getName() : ""),
          closed);
    }
  }

  /** Implements the interface with no class of our own, for a backend that may define none. */
  Object proxy(Function<Object[], @Nullable Object> body, Lookup trusted) {
    InvocationHandler handler =
        (proxy, method, given) -> {
          Object[] arguments = given == null ? new Object[0] : given;
          if (method.isDefault()) {
            return invokeDefault(proxy, method, arguments, trusted);
          }
          if (!isOfObject(method)) {
            return body.apply(arguments);
          }
          return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            default -> "a formula as " + owner.getName();
          };
        };
    return Proxy.newProxyInstance(owner.getClassLoader(), new Class<?>[] {owner}, handler);
  }

  private static @Nullable Object invokeDefault(
      Object proxy, Method method, Object[] arguments, Lookup trusted) throws Throwable {
    Class<?> declarer = method.getDeclaringClass();
    return isOpenToAll(declarer)
        ? InvocationHandler.invokeDefault(proxy, method, arguments)
        : privateAccess(declarer, trusted)
            .unreflectSpecial(method, declarer)
            .asFixedArity()
            .bindTo(proxy)
            .invokeWithArguments(arguments);
  }

  @Override
  public String toString() {
    List<String> parameters = type.parameterList().stream().map(Class::getSimpleName).toList();
    return type.returnType().getSimpleName()
        + " "
        + owner.getSimpleName()
        + "."
        + name
        + "("
        + String.join(", ", parameters)
        + ")";
  }
}
