package dev.lambdify4j.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class OverlapTest {
  @Test
  void directBuffersAreToldApartByTheirAddresses() {
    ByteBuffer memory = ByteBuffer.allocateDirect(64);
    View first = ForeignArray.viewOf(memory.slice(0, 32).asDoubleBuffer());
    View shifted = ForeignArray.viewOf(memory.slice(31, 8));
    assertThat(Overlap.isPossible(first, shifted)).isTrue();
    assertThat(Overlap.startTogether(first, shifted)).isFalse();
    assertThat(Overlap.startTogether(first, ForeignArray.viewOf(memory.asDoubleBuffer()))).isTrue();
    assertThat(
            Overlap.isPossible(first, ForeignArray.viewOf(memory.slice(32, 32).asDoubleBuffer())))
        .isFalse();
    assertThat(Overlap.isPossible(first, View.scalar(1.0))).isFalse();
  }
}
