import org.jspecify.annotations.NullMarked;

/** Runs what the pipeline compiles. It is shared with the API module only. */
@NullMarked
@SuppressWarnings("module")
module dev.lambdify4j.runtime {
  requires transitive dev.lambdify4j.spi;

  exports dev.lambdify4j.runtime to
      dev.lambdify4j;
  exports dev.lambdify4j.runtime.call to
      dev.lambdify4j;
}
