package dev.lambdify4j.backend.vector;

import dev.lambdify4j.backend.bytecode.code.PairwiseFold;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.code.StageWriter;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import dev.lambdify4j.backend.bytecode.plan.BlockCompiler;
import dev.lambdify4j.backend.bytecode.plan.Strategy;
import dev.lambdify4j.backend.bytecode.run.ReducingKernel;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Makes code that stores every output of a kernel reduce some.
 *
 * @param operations by slot, that of each output which is reduced
 */
record Reductions(Kernel kernel, Map<Integer, Operation> operations) {
  CompiledKernel inScalarCode(CompiledKernel storing) {
    return operations.isEmpty()
        ? storing
        : new ReducingKernel(kernel, storing, null, folds(StageWriter.PLAIN));
  }

  /**
   * Returns what gives the same bits in vector code.
   *
   * @param warming prepares routines, and tells whether they may be used
   */
  UnaryOperator<CompiledKernel> inVectorCode(Strategy strategy, Predicate<List<Routine>> warming) {
    if (operations.isEmpty()) {
      return UnaryOperator.identity();
    }
    Map<Integer, PairwiseFold> folds = folds(strategy.writer());
    if (!folds.values().stream().allMatch(fold -> warming.test(fold.routines()))) {
      return this::inScalarCode;
    }
    CompiledKernel joining =
        BlockCompiler.joining(kernel, strategy, folds)
            .filter(code -> warming.test(code.routines()))
            .map(BlockCompiler.CompiledCode::kernel)
            .orElse(null);
    return storing -> new ReducingKernel(kernel, storing, joining, folds);
  }

  private Map<Integer, PairwiseFold> folds(StageWriter writer) {
    Map<Integer, PairwiseFold> folds = new TreeMap<>();
    operations.forEach(
        (slot, operation) -> {
          Kind kind = Kind.of(kernel.outputs().get(slot).type());
          folds.put(slot, PairwiseFold.of(kind, Primitive.valueOf(operation.name()), writer));
        });
    return folds;
  }
}
