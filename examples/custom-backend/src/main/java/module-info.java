/** A backend that exports nothing: users reach it by its name. */
module example.strict {
  requires dev.lambdify4j;

  provides dev.lambdify4j.spi.Backend with
      example.strict.StrictBackend;
}
