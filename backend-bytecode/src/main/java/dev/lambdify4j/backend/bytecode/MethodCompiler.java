package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.ClassGenerator;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.objectweb.asm.Opcodes;

/**
 * Writes the classes behind {@code applyAsDouble}, {@code methodHandle}, {@code as} and {@code
 * export}.
 */
final class MethodCompiler implements ClassGenerator {
  private final boolean reproducible;

  MethodCompiler(Settings settings) {
    reproducible = settings.get(Setting.REPRODUCIBLE);
  }

  MethodHandle compile(Kernel kernel, ScalarMethod method) {
    HiddenClass file = CallWriter.write(kernel, method, () -> new HiddenClass(linkage(method)));
    file.finish();
    return file.handle(CallWriter.METHOD, method.type());
  }

  /** This defines no class, so it works even where the backend is unavailable. */
  @Override
  public Optional<List<String>> export(
      Kernel kernel, ScalarMethod method, String className, BiConsumer<String, byte[]> files) {
    CallWriter.write(
            kernel, method, () -> new NamedClass(className.replace('.', '/'), files, reproducible))
        .finish();
    return Optional.of(List.of());
  }

  /** The class names only the interface and the JDK, and the JIT inlines its constant target. */
  @Override
  public Object implement(
      Class<?> functionalInterface, String method, MethodHandle target, Optional<Lookup> access) {
    HiddenClass file =
        new HiddenClass(Hosts.of(functionalInterface, access), "Formula$", functionalInterface);
    Code code = file.method(Opcodes.ACC_PUBLIC, method, target.type());
    file.call(code, target, Code::loadParameters);
    code.finish(target.type().returnType());
    return file.instantiate();
  }

  private Linkage linkage(ScalarMethod method) {
    return new Linkage(
        watch -> {
          Runnable checkpoint = watch == null ? method.newCheckpoint() : (Runnable) watch;
          checkpoint.run();
          return checkpoint;
        },
        reproducible ? LibraryMethods::substituteFor : Linkage.NONE.substitutes());
  }
}
