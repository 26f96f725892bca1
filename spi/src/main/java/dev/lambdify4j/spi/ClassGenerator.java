package dev.lambdify4j.spi;

import dev.lambdify4j.kernel.Kernel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Writes the JVM classes around scalar calls, for a backend that generates bytecode anyway.
 *
 * <pre>{@code
 * public Optional<ClassGenerator> classGenerator(Settings settings) {
 *   return Optional.of((type, name, target, access) -> defineClassCalling(type, name, target));
 * }
 * }</pre>
 */
@FunctionalInterface
public interface ClassGenerator {
  /**
   * Returns an instance of an interface whose one abstract method calls a handle of its type.
   *
   * @param access private access to the interface, unless it is public and exported
   */
  Object implement(Class<?> type, String method, MethodHandle target, Optional<Lookup> access);

  /**
   * Writes a public class whose static method {@code apply} needs nothing of lambdify4j. The kernel
   * calls no user's function. By default another backend's generator does it.
   *
   * @param files takes each file's path in a jar, and its content
   * @return the libraries that the files need, each as {@code groupId:artifactId}; or nothing, with
   *     no file written, to leave it to another
   */
  default Optional<List<String>> export(
      Kernel kernel, ScalarMethod method, String className, BiConsumer<String, byte[]> files) {
    return Optional.empty();
  }
}
