package dev.lambdify4j.store;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.FunctionTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;

/** The envelope of a saved formula: magic bytes, a version, a length and two checksums. */
public final class SavedFormat {
  private static final byte[] MAGIC = {(byte) 0x89, 'L', 'M', 'B', '\r', '\n', 0x1A, '\n'};
  private static final int VERSION = 2;
  private static final int CHECKED_HEADER = MAGIC.length + 3 * Integer.BYTES;
  private static final int HEADER = CHECKED_HEADER + Integer.BYTES;

  private SavedFormat() {}

  public static byte[] encode(Program program) {
    byte[] body = ProgramEncoder.encode(program);
    ByteBuffer file = ByteBuffer.allocate(HEADER + body.length);
    file.put(MAGIC)
        .putInt(ProgramEncoder.version(program))
        .putInt(body.length)
        .putInt(checksum(body, 0, body.length));
    return file.putInt(checksum(file.array(), 0, CHECKED_HEADER)).put(body).array();
  }

  /** Reads no more of a file than its header announces, so a huge foreign one costs nothing. */
  public static byte[] readFile(Path file, Limits limits) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] header = in.readNBytes(HEADER);
      byte[] rest = in.readNBytes(bodyLength(header, limits) + 1);
      return ByteBuffer.allocate(HEADER + rest.length).put(header).put(rest).array();
    }
  }

  public static Program decode(byte[] file, FunctionTable functions, Limits limits) {
    int length = bodyLength(file, limits);
    if (file.length - HEADER < length) {
      throw refusal(
          "the saved formula is cut short: it has "
              + file.length
              + " of "
              + (HEADER + length)
              + " bytes");
    }
    if (file.length - HEADER > length) {
      throw damaged("it goes on after its end");
    }
    if (ByteBuffer.wrap(file).getInt(CHECKED_HEADER - Integer.BYTES)
        != checksum(file, HEADER, length)) {
      throw damaged("its checksum does not match");
    }
    return new ProgramDecoder(ByteBuffer.wrap(file, HEADER, length), functions, limits).decode();
  }

  private static int bodyLength(byte[] file, Limits limits) {
    int compared = Math.min(file.length, MAGIC.length);
    if (file.length == 0) {
      throw refusal("this is not a saved formula: it is empty");
    }
    if (!Arrays.equals(file, 0, compared, MAGIC, 0, compared)) {
      boolean named = file.length >= 4 && Arrays.equals(file, 0, 4, MAGIC, 0, 4);
      throw named
          ? damaged("its first bytes are changed, as by a transfer in text mode")
          : refusal("this is not a saved formula");
    }
    if (file.length < HEADER) {
      throw refusal("the saved formula is cut short within its header");
    }
    ByteBuffer header = ByteBuffer.wrap(file);
    if (header.getInt(CHECKED_HEADER) != checksum(file, 0, CHECKED_HEADER)) {
      throw damaged("its header's checksum does not match");
    }
    int version = header.getInt(MAGIC.length);
    int length = header.getInt(MAGIC.length + Integer.BYTES);
    if (version > VERSION) {
      throw refusal(
          "the formula was saved by a newer lambdify4j, in format version "
              + version
              + "; this one reads up to version "
              + VERSION);
    }
    if (version < 1 || length < 0) {
      throw damaged("its header is impossible");
    }
    limits.require(Limit.TEXT, length);
    return length;
  }

  private static int checksum(byte[] bytes, int from, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, from, length);
    return (int) sum.getValue();
  }

  static FormulaException damaged(String how) {
    return refusal("the saved formula is damaged: " + how);
  }

  private static FormulaException refusal(String reason) {
    return new FormulaException(ErrorKind.ARGUMENT, reason);
  }
}
