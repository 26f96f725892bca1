import org.jspecify.annotations.NullMarked;

/**
 * Element types, errors and the kernel level. The IR above it is shared with sibling modules only.
 */
@NullMarked
@SuppressWarnings("module")
module dev.lambdify4j.ir {
  requires static transitive org.jspecify;

  exports dev.lambdify4j.core;
  exports dev.lambdify4j.kernel;
  exports dev.lambdify4j.ir to
      dev.lambdify4j.parser,
      dev.lambdify4j.runtime,
      dev.lambdify4j;
  exports dev.lambdify4j.ir.function to
      dev.lambdify4j.parser,
      dev.lambdify4j.runtime,
      dev.lambdify4j;
  exports dev.lambdify4j.ir.tensor to
      dev.lambdify4j.parser,
      dev.lambdify4j.runtime,
      dev.lambdify4j;
  exports dev.lambdify4j.ir.pass to
      dev.lambdify4j;
  exports dev.lambdify4j.ir.math to
      dev.lambdify4j.runtime;
  exports dev.lambdify4j.ir.pipeline to
      dev.lambdify4j.runtime;
  exports dev.lambdify4j.ir.interpret to
      dev.lambdify4j.runtime,
      dev.lambdify4j;
  exports dev.lambdify4j.ir.schedule to
      dev.lambdify4j.runtime;
  exports dev.lambdify4j.ir.tensor.indexed to
      dev.lambdify4j.runtime,
      dev.lambdify4j;
  exports dev.lambdify4j.ir.tensor.lower to
      dev.lambdify4j.runtime;
}
