package dev.lambdify4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Lambdify;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.Float8Vector;
import org.junit.jupiter.api.Test;

class ArrowColumnsTest {
  @Test
  void nullsStayNull() {
    try (BufferAllocator memory = new RootAllocator();
        Float8Vector x = new Float8Vector("x", memory);
        Float8Vector y = new Float8Vector("y", memory);
        Float8Vector z = new Float8Vector("z", memory)) {
      for (int row = 0; row < 10; row++) {
        x.setSafe(row, row);
        y.setSafe(row, 2);
      }
      x.setNull(1);
      y.setNull(9);
      x.setValueCount(10);
      y.setValueCount(10);
      ArrowColumns.evaluate(Lambdify.compile("x*y"), List.of(x, y), z);
      assertThat(z).hasToString("[0.0, null, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0, null]");
    }
  }
}
