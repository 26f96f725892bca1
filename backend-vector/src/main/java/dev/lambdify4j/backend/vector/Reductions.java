package dev.lambdify4j.backend.vector;

import dev.lambdify4j.backend.vector.code.Fold;
import dev.lambdify4j.backend.vector.code.Routine;
import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Primitive;
import dev.lambdify4j.backend.vector.run.ReducingKernel;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is done with a kernel's outputs.
 *
 * @param operations by slot, that of each output which is reduced
 */
record Reductions(Kernel kernel, Map<Integer, Operation> operations) {
  /** Makes code that stores every output reduce these: in vectors of a width, or 0 for none. */
  CompiledKernel around(CompiledKernel storing, int bits) {
    return operations.isEmpty() ? storing : new ReducingKernel(kernel, storing, folds(bits));
  }

  /** Returns the routines that need warming. */
  List<Routine> routines(int bits) {
    return folds(bits).values().stream().flatMap(fold -> fold.routines().stream()).toList();
  }

  private Map<Integer, Fold> folds(int bits) {
    Map<Integer, Fold> folds = new TreeMap<>();
    operations.forEach(
        (slot, operation) -> {
          Kind kind = Kind.of(kernel.outputs().get(slot).type());
          folds.put(slot, Fold.of(kind, Primitive.valueOf(operation.name()), bits));
        });
    return folds;
  }
}
