package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Under {@code fastMath}, joins a sum and a product that nothing else reads in one FMA. */
final class FmaFusion {
  private final BitSet absorbed = new BitSet();

  FmaFusion(Kernel kernel) {
    if (!kernel.fastMath()) {
      return;
    }
    int[] uses = new int[kernel.instructions().size()];
    kernel.outputs().forEach(output -> uses[output.id()]++);
    for (Instruction instruction : kernel.instructions()) {
      instruction.operands().forEach(operand -> uses[operand.id()]++);
      if (instruction.operation() == Operation.LOOP) {
        instruction.loop().next().forEach(next -> uses[next.id()]++);
      }
    }
    for (Instruction sum : kernel.instructions()) {
      if (sum.type().isFloating()
          && (sum.operation() == Operation.ADD || sum.operation() == Operation.SUBTRACT)) {
        sum.operands().stream()
            .filter(term -> term.operation() == Operation.MULTIPLY && uses[term.id()] == 1)
            .findFirst()
            .ifPresent(product -> absorbed.set(product.id()));
      }
    }
  }

  boolean isAbsorbed(Instruction product) {
    return absorbed.get(product.id());
  }

  boolean absorbsProduct(Instruction sum) {
    return !absorbed.isEmpty() && sum.operands().stream().anyMatch(this::isAbsorbed);
  }

  LaneValue fuse(Instruction sum, Function<Instruction, LaneValue> valueOf) {
    boolean productFirst = isAbsorbed(sum.operands().get(0));
    List<Instruction> factors = sum.operands().get(productFirst ? 0 : 1).operands();
    LaneValue a = valueOf.apply(factors.get(0));
    LaneValue b = valueOf.apply(factors.get(1));
    LaneValue term = valueOf.apply(sum.operands().get(productFirst ? 1 : 0));
    if (sum.operation() == Operation.ADD) {
      return a.fma(b, term);
    }
    if (productFirst) {
      return a.fma(b, term.negate());
    }
    // Negating a uniform value costs nothing for each element.
    return a.isUniform() ? a.negate().fma(b, term) : a.fma(b.negate(), term);
  }
}
