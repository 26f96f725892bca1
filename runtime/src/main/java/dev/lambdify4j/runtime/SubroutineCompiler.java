package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.ScalarMethod;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Compiles a long function of {@code f64}s by itself, on a backend that has scalar calls. */
final class SubroutineCompiler implements Function<Program, Optional<MethodHandle>> {
  private final ExecutionContext context;

  SubroutineCompiler(ExecutionContext context) {
    this.context = context;
  }

  @Override
  public Optional<MethodHandle> apply(Program body) {
    Kernel kernel = context.schedule(body, new BitSet());
    return context.declines(kernel).isPresent()
        ? Optional.empty()
        : context
            .backend()
            .compileScalar(kernel, new OfDoubles(kernel.inputs().size()), context.settings());
  }

  private record OfDoubles(int arity) implements ScalarMethod {
    @Override
    public MethodType type() {
      return MethodType.methodType(double.class, Collections.nCopies(arity, double.class));
    }

    @Override
    public boolean isPlain() {
      return true;
    }

    @Override
    public List<Port> inputs() {
      return Collections.nCopies(arity, new DoublePort());
    }

    @Override
    public List<Port> outputs() {
      return List.of(new DoublePort());
    }

    /** The loops of a built-in function are short. */
    @Override
    public Runnable newCheckpoint() {
      return () -> {};
    }
  }

  private record DoublePort() implements ScalarMethod.Port {
    @Override
    public ElementType element() {
      return ElementType.F64;
    }

    @Override
    public List<Integer> shape() {
      return List.of();
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public String describe(int axis) {
      return "an f64";
    }
  }
}
