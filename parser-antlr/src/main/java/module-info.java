import org.jspecify.annotations.NullMarked;

/** Reads formula text into the IR and prints it back. It is shared with the API module only. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.lambdify4j.parser {
  requires transitive dev.lambdify4j.ir;
  requires org.antlr.antlr4.runtime;

  exports dev.lambdify4j.parser to
      dev.lambdify4j;
}
