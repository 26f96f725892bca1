package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.library.Value;
import java.util.Map;
import java.util.Optional;

/** The constants that keep their names until they are lowered, so that they print as written. */
final class NamedConstants {
  private static final Map<String, Operator> ALL =
      Map.ofEntries(
          constant("pi", Math.PI),
          constant("E", Math.E),
          constant("EulerGamma", 0.5772156649015329),
          constant("GoldenRatio", 1.618033988749895),
          constant("Catalan", 0.915965594177219),
          constant("TribonacciConstant", 1.8392867552141612));

  private NamedConstants() {}

  static Optional<Operator> find(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  private static Map.Entry<String, Operator> constant(String name, double value) {
    Entry entry =
        new Entry(name, 0, StandardRule.FLOATING)
            .lowering((folder, operands) -> new Value(folder, folder.graph().f64(value)));
    return Map.entry(name, entry.build());
  }
}
