package dev.lambdify4j.tck.rules;

import java.util.List;

/** One element of each parameter that the kit's formulas may use. */
record Point(
    double x, double y, double z, float u, float v, float w, long i, long j, boolean p, boolean q) {
  static final List<String> NAMES = List.of("x", "y", "z", "u", "v", "w", "i", "j", "p", "q");

  Object get(String name) {
    return List.<Object>of(x, y, z, u, v, w, i, j, p, q).get(NAMES.indexOf(name));
  }
}
