package dev.lambdify4j.ir;

import dev.lambdify4j.kernel.HostFunction;
import java.lang.invoke.MethodHandle;

/** The one implementation of {@link HostFunction}. */
public record JavaFunction(String name, boolean isBuiltIn, MethodHandle handle)
    implements HostFunction {
  @Override
  public String toString() {
    return name;
  }
}
