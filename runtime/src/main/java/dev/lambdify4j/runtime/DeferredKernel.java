package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import java.util.List;
import java.util.function.Supplier;

/**
 * A kernel that is scheduled only if someone looks at it. A backend that declines nothing never
 * does, and the calls may all need another variant.
 */
record DeferredKernel(Supplier<Kernel> kernel) implements Kernel {
  @Override
  public List<Input> inputs() {
    return kernel.get().inputs();
  }

  @Override
  public List<ElementType> tables() {
    return kernel.get().tables();
  }

  @Override
  public List<Block> blocks() {
    return kernel.get().blocks();
  }

  @Override
  public List<Instruction> outputs() {
    return kernel.get().outputs();
  }

  @Override
  public List<Instruction> instructions() {
    return kernel.get().instructions();
  }

  @Override
  public boolean fastMath() {
    return kernel.get().fastMath();
  }

  @Override
  public String toString() {
    return kernel.get().toString();
  }
}
