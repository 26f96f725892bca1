package dev.lambdify4j;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import dev.lambdify4j.engine.Extensions;
import dev.lambdify4j.engine.Providers;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.FunctionLibrary;
import dev.lambdify4j.spi.Pass;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Binds {@link Engine} as a singleton, with the extensions that {@link java.util.ServiceLoader}
 * finds and those that the application binds.
 *
 * <pre>{@code
 * Injector injector = Guice.createInjector(new LambdifyModule(), binder ->
 *     Multibinder.newSetBinder(binder, FunctionLibrary.class).addBinding().to(Shading.class));
 * Engine engine = injector.getInstance(Engine.class);
 * }</pre>
 *
 * <p>There is a multibinder for each of {@link Backend}, {@link Pass} and {@link FunctionLibrary}.
 */
public final class LambdifyModule implements Module {
  /** Makes the module. Installing it twice is the same as once. */
  public LambdifyModule() {}

  /** The first injector of a JVM is slow to build, so all builders share this one. */
  private static final class Standard {
    static final Extensions EXTENSIONS =
        Guice.createInjector(new LambdifyModule()).getInstance(Extensions.class);
  }

  static Extensions standardExtensions() {
    return Standard.EXTENSIONS;
  }

  // Providers instead of annotations: Guice then needs no reflective access, and defines no class.
  @Override
  public void configure(Binder binder) {
    List<String> problems = new ArrayList<>();
    Multibinder.newSetBinder(binder, Backend.class)
        .addBinding()
        .toProvider((Provider<Backend>) InterpreterBackend::new);
    Provider<Set<Backend>> backends =
        discover(binder, Backend.class, new TypeLiteral<>() {}, problems);
    Provider<Set<Pass>> passes = discover(binder, Pass.class, new TypeLiteral<>() {}, problems);
    Provider<Set<FunctionLibrary>> libraries =
        discover(binder, FunctionLibrary.class, new TypeLiteral<>() {}, problems);
    Provider<Extensions> extensions =
        () -> Extensions.of(backends.get(), passes.get(), libraries.get(), problems);
    binder.bind(Extensions.class).toProvider(extensions);
    Provider<Engine> engine = () -> new Engine(extensions.get(), Map.of());
    binder.bind(Engine.class).toProvider(engine).in(Scopes.SINGLETON);
  }

  private static <T> Provider<Set<T>> discover(
      Binder binder, Class<T> service, TypeLiteral<Set<T>> all, List<String> problems) {
    Multibinder<T> set = Multibinder.newSetBinder(binder, service);
    for (T found : Providers.load(service, problems)) {
      set.addBinding().toProvider((Provider<T>) () -> found);
    }
    return binder.getProvider(Key.get(all));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LambdifyModule;
  }

  @Override
  public int hashCode() {
    return LambdifyModule.class.hashCode();
  }
}
