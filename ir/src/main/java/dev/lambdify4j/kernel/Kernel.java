package dev.lambdify4j.kernel;

import dev.lambdify4j.core.ElementType;
import java.util.List;

/**
 * How one element of each output follows from one element of each input. {@code where(x > 0,
 * log(x), 1)} is:
 *
 * <pre>{@code
 * v0: f64 = input 0
 * v1: f64 = 0.0
 * v2: bool = less v1, v0
 * when v2
 *   v3: f64 = log v0
 * v4: f64 = 1.0
 * v5: f64 = select v2, v3, v4
 * output v5
 * }</pre>
 *
 * <p>Blocks run in order, and an operand comes before its users. Branches never nest: the guard of
 * an inner branch includes the conditions around it. Only loops nest, at most 64 deep. A kernel is
 * immutable, and may have millions of instructions.
 */
public interface Kernel {
  /** Returns the inputs by slot. Each has at most one {@link Operation#INPUT} instruction. */
  List<Input> inputs();

  /** Returns the element types of the tables that {@link Operation#LOAD} reads, by slot. */
  List<ElementType> tables();

  /** Returns the blocks in the order in which they run. */
  List<Block> blocks();

  /** Returns the value of each output by slot. It may be an input, a constant, or repeated. */
  List<Instruction> outputs();

  /** Returns every instruction, those of loops included, so that each stands at its id. */
  List<Instruction> instructions();

  /** Tells whether the user allowed fused multiply-adds and reassociation. */
  boolean fastMath();

  /** An input of a kernel. */
  interface Input {
    /** Returns the type of its elements. */
    ElementType type();

    /** Tells whether one value serves all elements of a batch. */
    boolean isUniform();
  }
}
