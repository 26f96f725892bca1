package dev.lambdify4j.spi;

/**
 * A rewrite of what users wrote, which runs before the built-in passes.
 *
 * <pre>{@code
 * // Turns log(1 + x) into the more accurate log1p(x).
 * public Expression rewrite(Expression node, Expression.Factory factory) {
 *   if (node.operator().equals("log") && node.operands().size() == 1) {
 *     Expression sum = node.operands().get(0);
 *     if (sum.operator().equals("+") && sum.operands().get(0).constant().orElse(0) == 1) {
 *       return factory.apply("log1p", sum.operands().get(1));
 *     }
 *   }
 *   return node;
 * }
 * }</pre>
 *
 * <p>One instance serves many threads.
 */
public interface Pass {
  /** Returns the name that {@code explain} shows. */
  String name();

  /**
   * Returns a node's replacement, of the same type and shape, or the node itself. It is called once
   * for each distinct node, whose operands have already been rewritten.
   */
  Expression rewrite(Expression node, Expression.Factory factory);
}
