package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** What a backend has compiled for one formula, so that a user can ask about it. Thread-safe. */
public final class RunningCode {
  private static final String ONLY_CODE = "the backend's only code";

  /** Weak, since the formula's caches drop kernels. */
  private final List<WeakReference<CompiledKernel>> kernels = new ArrayList<>();

  private final Map<ElementType, MatrixProduct> products = new ConcurrentHashMap<>();
  private int sizeToPruneAt = 16;

  synchronized void add(CompiledKernel kernel) {
    if (kernels.size() >= sizeToPruneAt) {
      kernels.removeIf(known -> known.get() == null);
      sizeToPruneAt = 2 * kernels.size() + 1;
    }
    kernels.add(new WeakReference<>(kernel));
  }

  void add(ElementType type, MatrixProduct product) {
    if (!products.containsKey(type)) {
      products.put(type, product);
    }
  }

  /** Returns a line for each kernel, in the order of their compilation, and for each product. */
  public synchronized List<String> describe() {
    List<String> lines = new ArrayList<>();
    for (WeakReference<CompiledKernel> known : kernels) {
      CompiledKernel kernel = known.get();
      if (kernel != null) {
        lines.add(
            "kernel " + (lines.size() + 1) + ": " + kernel.describeRunningCode().orElse(ONLY_CODE));
      }
    }
    new TreeMap<>(products)
        .forEach(
            (type, product) ->
                lines.add(type + " products: " + product.describeRunningCode().orElse(ONLY_CODE)));
    return lines;
  }
}
