import org.jspecify.annotations.NullMarked;

/** What users call. It passes on the SPI, so that an extension may require either module. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module dev.lambdify4j {
  requires transitive dev.lambdify4j.ir;
  requires transitive dev.lambdify4j.spi;
  requires transitive com.google.guice;
  requires dev.lambdify4j.parser;
  requires dev.lambdify4j.runtime;
  // Guice is an automatic module, so it cannot ask for the named ones that it needs.
  requires com.google.common;
  requires jakarta.inject;

  exports dev.lambdify4j;

  uses dev.lambdify4j.spi.Backend;
  uses dev.lambdify4j.spi.FunctionLibrary;
  uses dev.lambdify4j.spi.Pass;
}
