package dev.lambdify4j.examples;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decodes fixed-size packets from a description of their fields, one at a time or a recording at
 * once.
 */
public final class PacketDecoder {
  /**
   * An unsigned field of up to 56 bits. Bits count from the highest of the packet's first byte.
   *
   * @param name a name as formulas have them
   * @param calibration a formula of {@code raw}, the field's integer
   */
  public record Field(String name, int firstBit, int bits, String calibration) {}

  /** Reads one integer from a packet. */
  public interface Reader {
    /** Takes a whole packet. */
    long read(byte[] packet);
  }

  private final int packetBytes;
  private final Formula formula;

  /** Compiles one formula with an output for each field. */
  public PacketDecoder(int packetBytes, List<Field> fields) {
    this.packetBytes = packetBytes;
    StringBuilder text = new StringBuilder("inputs packet: i64[" + packetBytes + "]\n");
    for (Field field : fields) {
      String helper = "calibrated_" + field.name();
      text.append(helper + "(raw) = " + field.calibration() + "\n");
      text.append(field.name() + " = " + helper + "(" + bitsOf(field) + ")\n");
    }
    formula = Lambdify.compile(text.toString());
  }

  private static String bitsOf(Field field) {
    int end = field.firstBit() + field.bits();
    int last = (end - 1) / Byte.SIZE;
    // Java's bytes are signed, hence the mask.
    String bytes =
        IntStream.rangeClosed(field.firstBit() / Byte.SIZE, last)
            .mapToObj(i -> "((packet[" + i + "] & 255) << " + Byte.SIZE * (last - i) + ")")
            .collect(Collectors.joining(" | "));
    return "(("
        + bytes
        + ") >> "
        + (Byte.SIZE * (last + 1) - end)
        + ") & "
        + ((1L << field.bits()) - 1);
  }

  /**
   * Returns a column for each field, from packets that follow one another. The bytes are not
   * copied.
   */
  public Outputs decode(ByteBuffer recording) {
    NdArray packets =
        NdArray.wrap(recording).reshape(recording.remaining() / packetBytes, packetBytes);
    return formula.call().with("packet", packets).evaluate();
  }

  /** Returns a generated method for a field whose calibration is an integer. */
  public Reader reader(String field) {
    return formula.select(field).as(Reader.class);
  }

  /** Decodes two packets. */
  public static void main(String[] arguments) {
    PacketDecoder decoder =
        new PacketDecoder(
            4,
            List.of(
                new Field("counter", 2, 14, "raw"), new Field("celsius", 20, 12, "raw/16 - 40")));
    System.out.println(
        decoder.decode(ByteBuffer.wrap(HexFormat.of().parseHex("c00103c8c00203d0"))));
  }
}
