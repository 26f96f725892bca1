module example {
  requires dev.lambdify4j;
}
