package dev.lambdify4j.cli.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lambdify4j.cli.io.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The start of a .npy file: a magic string, a version, a length, and a Python dictionary.
 *
 * @param descriptor NumPy's name of the element type, such as {@code <f8}
 */
record NpyHeader(String descriptor, boolean fortranOrder, List<Integer> shape) {
  private static final String MAGIC = "\223NUMPY";
  private static final int ALIGNMENT = 64;
  private static final int LONGEST = 1 << 20;
  private static final int MOST_AXES = 64;
  private static final int MOST_DIGITS = 10;

  static NpyHeader read(InputStream in, String label) throws IOException {
    String start = new String(in.readNBytes(MAGIC.length() + 2), ISO_8859_1);
    if (!start.startsWith(MAGIC) || start.length() < MAGIC.length() + 2) {
      throw Refusal.data(
          label
              + (start.startsWith("PK")
                  ? " is a .npz or other zip archive; unzip it, and give one .npy file"
                  : " is no .npy file; a table is given with --input"));
    }
    int version = start.charAt(MAGIC.length());
    if (version < 1 || version > 3) {
      throw Refusal.data(label + " has .npy version " + version + ", and only 1 to 3 are known");
    }
    byte[] size =
        Arrays.copyOf(in.readNBytes(version == 1 ? Short.BYTES : Integer.BYTES), Integer.BYTES);
    int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
    String dictionary =
        new String(in.readNBytes(length < 0 || length > LONGEST ? 0 : length), ISO_8859_1);
    if (dictionary.length() != length) {
      throw damaged(label);
    }
    String descriptor = entry(dictionary, "descr", "(\\[|['\"][^'\"]*)", label);
    if (descriptor.equals("[")) {
      throw Refusal.data(label + " holds a structured array; save each field as its own array");
    }
    boolean fortranOrder = entry(dictionary, "fortran_order", "(True|False)", label).equals("True");
    return new NpyHeader(
        descriptor.substring(1),
        fortranOrder,
        shape(entry(dictionary, "shape", "\\(([\\d\\s,L]*)\\)", label), label));
  }

  private static List<Integer> shape(String tuple, String label) {
    // Python 2 wrote an L after long integers.
    List<String> sizes =
        Pattern.compile("[\\s,L]+").splitAsStream(tuple).filter(size -> !size.isEmpty()).toList();
    if (sizes.size() > MOST_AXES) {
      throw damaged(label);
    }
    try {
      return sizes.stream().map(Integer::valueOf).toList();
    } catch (NumberFormatException tooLong) {
      throw Refusal.data(label + " has the shape (" + tuple + "), too large for a Java array");
    }
  }

  private static String entry(String dictionary, String key, String value, String label) {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(dictionary);
    if (!entry.find()) {
      throw damaged(label);
    }
    return entry.group(1);
  }

  private static Refusal damaged(String label) {
    return Refusal.data(label + " has a damaged or cut .npy header");
  }

  /** Returns version 1's bytes. Their number does not depend on the first axis, so it can grow. */
  byte[] toBytes() {
    String sizes =
        shape.stream()
            .map(String::valueOf)
            .collect(Collectors.joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
    String dictionary =
        "{'descr': '"
            + descriptor
            + "', 'fortran_order': "
            + (fortranOrder ? "True" : "False")
            + ", 'shape': "
            + sizes
            + ", }";
    int prefix = MAGIC.length() + 2 + Short.BYTES;
    int spare = shape.isEmpty() ? 0 : MOST_DIGITS - shape.get(0).toString().length();
    int total = ((prefix + dictionary.length() + spare) / ALIGNMENT + 1) * ALIGNMENT;
    return ByteBuffer.allocate(total)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((MAGIC + "\1\0").getBytes(ISO_8859_1))
        .putShort((short) (total - prefix))
        .put(
            (dictionary + " ".repeat(total - prefix - dictionary.length() - 1) + "\n")
                .getBytes(ISO_8859_1))
        .array();
  }
}
