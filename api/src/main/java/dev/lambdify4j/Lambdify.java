package dev.lambdify4j;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way in.
 *
 * <pre>{@code
 * Formula f = Lambdify.compile("a*exp(-x**2/2)");   // parameters a, x
 * double y = f.applyAsDouble(2.0, 0.5);
 *
 * Engine engine = Lambdify.builder().threads(4)
 *     .function("smoothstep", t -> t * t * (3 - 2 * t)).build();
 * }</pre>
 *
 * <p>The static methods share one engine, configured at its first use by system properties, the
 * environment and {@code lambdify.properties}.
 */
public final class Lambdify {
  private static volatile @Nullable Engine shared;

  private Lambdify() {}

  /** Compiles text on the shared engine; see {@link Engine#compile(String)}. */
  public static Formula compile(String text) {
    return engine().compile(text);
  }

  /** Compiles text on the shared engine; see {@link Engine#compile(String, List)}. */
  public static Formula compile(String text, List<String> parameters) {
    return engine().compile(text, parameters);
  }

  /** Loads a saved formula on the shared engine; see {@link Engine#load(Path)}. */
  public static Formula load(Path file) throws IOException {
    return engine().load(file);
  }

  /** Starts an engine with settings, functions or extensions of its own. */
  public static Engine.Builder builder() {
    return new Engine.Builder();
  }

  static Engine engine() {
    Engine known = shared;
    return known != null ? known : createShared();
  }

  private static synchronized Engine createShared() {
    Engine engine = shared;
    if (engine == null) {
      engine = builder().build();
      shared = engine;
    }
    return engine;
  }
}
