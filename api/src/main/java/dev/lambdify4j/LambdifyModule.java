package dev.lambdify4j;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import dev.lambdify4j.engine.Extensions;
import dev.lambdify4j.engine.Providers;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.FunctionLibrary;
import dev.lambdify4j.spi.Pass;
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

  // Providers instead of annotations: Guice then needs no reflective access, and defines no class.
  @Override
  public void configure(Binder binder) {
    Providers found = Providers.find();
    Provider<Set<Backend>> backends =
        bindAll(binder, Backend.class, new TypeLiteral<>() {}, found.backends());
    Provider<Set<Pass>> passes =
        bindAll(binder, Pass.class, new TypeLiteral<>() {}, found.passes());
    Provider<Set<FunctionLibrary>> libraries =
        bindAll(binder, FunctionLibrary.class, new TypeLiteral<>() {}, found.libraries());
    Provider<Extensions> extensions =
        () -> Extensions.of(backends.get(), passes.get(), libraries.get(), found.problems());
    binder.bind(Extensions.class).toProvider(extensions);
    Provider<Engine> engine = () -> new Engine(extensions.get(), Map.of());
    binder.bind(Engine.class).toProvider(engine).in(Scopes.SINGLETON);
  }

  private static <T> Provider<Set<T>> bindAll(
      Binder binder, Class<T> service, TypeLiteral<Set<T>> all, List<T> providers) {
    Multibinder<T> set = Multibinder.newSetBinder(binder, service);
    for (T found : providers) {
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
