package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.internal.ScalarCompiler;
import dev.lambdify4j.internal.Signature;
import dev.lambdify4j.kernel.Kernel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.objectweb.asm.Opcodes;

/** Compiles the methods behind {@code applyAsDouble}, {@code methodHandle} and {@code as}. */
final class MethodCompiler implements ScalarCompiler {
  @Override
  public MethodHandle handle(Kernel kernel, Signature signature, Supplier<Runnable> checkpoints) {
    HiddenClass file =
        CallWriter.write(kernel, signature, () -> new HiddenClass(linkage(checkpoints)));
    file.finish();
    return file.handle(CallWriter.METHOD, signature.type());
  }

  @Override
  @SuppressWarnings("unchecked") // The class was written for this type argument.
  public ToDoubleFunction<double[]> function(
      Kernel kernel, Signature signature, Supplier<Runnable> checkpoints) {
    HiddenClass file =
        CallWriter.write(
            kernel, signature, () -> new HiddenClass(linkage(checkpoints), ToDoubleFunction.class));
    Code bridge =
        file.method(
            Opcodes.ACC_PUBLIC, "applyAsDouble", MethodType.methodType(double.class, Object.class));
    bridge.loadParameters();
    bridge.cast(double[].class);
    bridge.invokeStatic(file.name, CallWriter.METHOD, signature.type());
    bridge.finish(double.class);
    return (ToDoubleFunction<double[]>) file.instantiate();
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

  private static Linkage linkage(Supplier<Runnable> checkpoints) {
    return new Linkage(
        watch -> {
          Runnable checkpoint = watch == null ? checkpoints.get() : (Runnable) watch;
          checkpoint.run();
          return checkpoint;
        },
        Linkage.NONE.substitutes());
  }
}
