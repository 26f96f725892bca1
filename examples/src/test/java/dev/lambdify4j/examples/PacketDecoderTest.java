package dev.lambdify4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Outputs;
import dev.lambdify4j.examples.PacketDecoder.Field;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class PacketDecoderTest {
  @Test
  void fieldsMayCrossBytes() {
    PacketDecoder decoder =
        new PacketDecoder(
            4,
            List.of(
                new Field("counter", 2, 14, "raw"), new Field("celsius", 20, 12, "raw/16 - 40")));
    Outputs columns = decoder.decode(ByteBuffer.wrap(HexFormat.of().parseHex("c001f3c8fffe03d0")));
    assertThat(columns.get("counter").toLongArray()).containsExactly(1, 0x3ffe);
    assertThat(columns.get("celsius").toDoubleArray()).containsExactly(20.5, 21);
    assertThat(decoder.reader("counter").read(HexFormat.of().parseHex("e1800000")))
        .isEqualTo(0x2180);
  }
}
