package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.RowBatch;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Notes what closing throws, which the runtime would only log. It can also make the backend's own
 * checkpoints fail, which tells them from the runtime's and needs no clock.
 */
final class WatchedBackend extends ForwardingBackend {
  static final String STOPPED = "stopped at a checkpoint";

  private final boolean stopsAtCheckpoint;
  private final List<Exception> closeFailures = new CopyOnWriteArrayList<>();
  private volatile boolean multipliedOnHost;

  WatchedBackend(Backend backend, boolean stopsAtCheckpoint) {
    super(backend);
    this.stopsAtCheckpoint = stopsAtCheckpoint;
  }

  List<Exception> closeFailures() {
    return closeFailures;
  }

  boolean multipliedOnHost() {
    return multipliedOnHost;
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return new WatchedKernel(super.compile(kernel, settings));
  }

  @Override
  public Optional<CompiledKernel> compileStrided(
      Kernel kernel, Strides strides, Settings settings) {
    return super.compileStrided(kernel, strides, settings).map(WatchedKernel::new);
  }

  @Override
  public Optional<CompiledKernel> compileReducing(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    return super.compileReducing(kernel, reductions, settings).map(WatchedKernel::new);
  }

  @Override
  public Optional<MethodHandle> compileScalar(
      Kernel kernel, ScalarMethod method, Settings settings) {
    return super.compileScalar(kernel, stopping(ScalarMethod.class, method), settings);
  }

  @Override
  public Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
    return super.matrixProduct(type, settings).map(WatchedProduct::new);
  }

  private <T> T stopping(Class<T> type, T target) {
    if (!stopsAtCheckpoint) {
      return target;
    }
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getName().equals("checkpoint")
                  || method.getName().equals("newCheckpoint")) {
                throw new FormulaException(ErrorKind.EVALUATION, STOPPED);
              }
              return method.invoke(target, arguments);
            }));
  }

  private void release(Object resource) {
    try {
      if (resource instanceof AutoCloseable closeable) {
        closeable.close();
      }
    } catch (Exception failure) {
      closeFailures.add(failure);
    }
  }

  private final class WatchedKernel implements CompiledKernel, AutoCloseable {
    private final CompiledKernel kernel;

    WatchedKernel(CompiledKernel kernel) {
      this.kernel = kernel;
    }

    @Override
    public void run(Batch batch) {
      kernel.run(stopping(Batch.class, batch));
    }

    @Override
    public void runRows(RowBatch rows) {
      kernel.runRows(stopping(RowBatch.class, rows));
    }

    @Override
    public boolean isOffloaded() {
      return kernel.isOffloaded();
    }

    @Override
    public void close() {
      release(kernel);
    }
  }

  private final class WatchedProduct implements MatrixProduct, AutoCloseable {
    private final MatrixProduct product;

    WatchedProduct(MatrixProduct product) {
      this.product = product;
    }

    @Override
    public void multiply(Task task) {
      multipliedOnHost = !product.isOffloaded();
      product.multiply(stopping(Task.class, task));
    }

    @Override
    public boolean isOffloaded() {
      return product.isOffloaded();
    }

    @Override
    public void close() {
      release(product);
    }
  }
}
