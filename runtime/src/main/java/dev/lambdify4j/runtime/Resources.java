package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.RowBatch;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What one engine has to release. A backend's closeable object is closed once, after its last run,
 * when the engine closes or nothing can reach the object any more.
 */
public final class Resources {
  private final Set<Lease> open = ConcurrentHashMap.newKeySet();
  private final Workers workers;
  private volatile boolean closed;

  public Resources(int threads) {
    workers = new Workers(threads);
  }

  /** Its thread starts only once a backend has something to close. */
  private static final class Cleanup {
    static final Cleaner CLEANER = Cleaner.create();
  }

  Workers workers() {
    return workers;
  }

  public void requireOpen() {
    if (closed) {
      throw closedError();
    }
  }

  static FormulaException closedError() {
    return new FormulaException(ErrorKind.ARGUMENT, "the engine is closed");
  }

  public void close() {
    closed = true;
    workers.close();
    open.forEach(Lease::end);
  }

  CompiledKernel manage(CompiledKernel kernel) {
    if (!(kernel instanceof AutoCloseable closeable)) {
      return kernel;
    }
    Lease lease = new Lease(closeable);
    return lease.endWith(
        new CompiledKernel() {
          @Override
          public void run(Batch batch) {
            lease.use(this, () -> kernel.run(batch));
          }

          @Override
          public void runRows(RowBatch rows) {
            lease.use(this, () -> kernel.runRows(rows));
          }

          @Override
          public boolean isOffloaded() {
            return kernel.isOffloaded();
          }

          @Override
          public Optional<String> describeRunningCode() {
            return lease.ended.get() ? Optional.empty() : kernel.describeRunningCode();
          }
        });
  }

  MatrixProduct manageProduct(MatrixProduct product) {
    if (!(product instanceof AutoCloseable closeable)) {
      return product;
    }
    Lease lease = new Lease(closeable);
    return lease.endWith(new LeasedProduct(product, lease, lease));
  }

  /**
   * A product that keeps its lease alive.
   *
   * @param parent what must stay reachable for that, besides this
   */
  private record LeasedProduct(MatrixProduct product, Lease lease, Object parent)
      implements MatrixProduct {
    @Override
    public void multiply(Task task) {
      lease.use(this, () -> product.multiply(task));
    }

    @Override
    public boolean isOffloaded() {
      return product.isOffloaded();
    }

    @Override
    public Optional<String> describeRunningCode() {
      return lease.ended.get() ? Optional.empty() : product.describeRunningCode();
    }

    @Override
    public Optional<MatrixProduct> accumulating() {
      return product.accumulating().map(adding -> new LeasedProduct(adding, lease, this));
    }
  }

  private final class Lease {
    private final AutoCloseable resource;

    /** The runs under way, plus one until the lease ends. */
    private final AtomicInteger users = new AtomicInteger(1);

    private final AtomicBoolean ended = new AtomicBoolean();

    Lease(AutoCloseable resource) {
      this.resource = resource;
    }

    <T> T endWith(T owner) {
      open.add(this);
      Cleanup.CLEANER.register(owner, this::end);
      if (closed) {
        end();
      }
      return owner;
    }

    void use(Object owner, Runnable run) {
      if (users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
        throw closedError();
      }
      try {
        run.run();
      } finally {
        leave();
        Reference.reachabilityFence(owner);
      }
    }

    void end() {
      if (!ended.getAndSet(true)) {
        open.remove(this);
        leave();
      }
    }

    private void leave() {
      if (users.decrementAndGet() == 0) {
        try {
          resource.close();
        } catch (Exception failure) {
          System.getLogger("dev.lambdify4j")
              .log(System.Logger.Level.WARNING, "a backend failed to release a kernel", failure);
        }
      }
    }
  }
}
