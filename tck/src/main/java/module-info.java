import org.jspecify.annotations.NullMarked;

/** The kit that checks a backend against the backend contract. */
@NullMarked
module dev.lambdify4j.tck {
  requires transitive dev.lambdify4j;
  requires org.junit.jupiter.api;

  exports dev.lambdify4j.tck;

  opens dev.lambdify4j.tck to
      org.junit.platform.commons;

  uses dev.lambdify4j.spi.Backend;
}
