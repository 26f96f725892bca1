import org.jspecify.annotations.NullMarked;

/** The interfaces that backends, passes and function libraries implement. */
@NullMarked
module dev.lambdify4j.spi {
  requires transitive dev.lambdify4j.ir;

  exports dev.lambdify4j.spi;
}
