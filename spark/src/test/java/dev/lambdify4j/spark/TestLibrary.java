package dev.lambdify4j.spark;

import dev.lambdify4j.spi.FunctionLibrary;
import dev.lambdify4j.spi.UserFunction;
import java.util.List;

/** A function that cannot be serialized, so each JVM has to find it by itself. */
public final class TestLibrary implements FunctionLibrary {
  @Override
  public List<UserFunction> functions() {
    return List.of(UserFunction.of("triple", x -> 3 * x));
  }
}
