package dev.lambdify4j.spi;

/**
 * How far apart the elements lie in every batch of a kernel from {@link Backend#compileStrided}.
 * lambdify4j alone implements this, and it is immutable.
 *
 * <pre>{@code
 * int from = strides.stride(0);
 * int to = strides.stride(kernel.inputs().size());
 * for (int i = 0; i < batch.length(); i++) {
 *   y[batch.outputOffset(0) + i * to] = 2 * x[batch.inputOffset(0) + i * from];
 * }
 * }</pre>
 *
 * <p>Operands are numbered from 0: the inputs by slot, and then the outputs. A backend needs only
 * {@link #stride}. The other methods let interleaved operands, such as the entries of a batch of
 * small matrices, share one address register.
 */
public interface Strides {
  /** Returns the distance from one element to the next. It may be negative, or for an input 0. */
  int stride(int operand);

  /** Returns the first operand that this one is interleaved with, which may be itself. */
  int leader(int operand);

  /** Returns an operand's offset less that of its leader, whose array and stride it shares. */
  int distance(int operand);
}
