package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.core.ElementType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Spells OpenCL C for one vector width, where 1 means scalars.
 *
 * <p>A boolean is an {@code int} as comparisons give it: true is -1 in a vector and 1 in a scalar.
 * Templates are written once for all widths and types, with these placeholders:
 *
 * <ul>
 *   <li>{@code #} is the width: {@code double#} is {@code double8} or {@code double};
 *   <li>{@code $t} is the type, such as {@code float}, and {@code $i} the integer of its size;
 *   <li>{@code any(mask)} is left out for a scalar, whose 1 OpenCL's {@code any} takes for false;
 *   <li><code>each{x[i@]}</code> lists the lanes: {@code x[i.s0], x[i.s1]}.
 * </ul>
 */
record Dialect(int width) {
  private static final Pattern EACH = Pattern.compile("each\\{([^}]*)}");

  String fill(String template, ElementType type) {
    boolean wide = type == ElementType.F64 || type == ElementType.I64;
    return fill(template.replace("$t", scalar(type)).replace("$i", wide ? "long" : "int"));
  }

  String fill(String template) {
    String sized =
        width == 1
            ? template.replace("#", "").replace("any(", "(")
            : template.replace("#", Integer.toString(width));
    return sized.contains("each{")
        ? EACH.matcher(sized).replaceAll(each -> Matcher.quoteReplacement(lanes(each.group(1))))
        : sized;
  }

  private String lanes(String expression) {
    return IntStream.range(0, width)
        .mapToObj(
            lane -> expression.replace("@", width == 1 ? "" : ".s" + Integer.toHexString(lane)))
        .collect(Collectors.joining(", "));
  }

  int truth(boolean value) {
    return !value ? 0 : width == 1 ? 1 : -1;
  }

  /** Returns the vector 0, 1, 2 and so on. */
  String laneNumbers() {
    return IntStream.range(0, width)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "(int#)(", ")"));
  }

  static String scalar(ElementType type) {
    return switch (type) {
      case F64 -> "double";
      case F32 -> "float";
      case I64 -> "long";
      case BOOL -> "int";
      case C128 -> throw new IllegalArgumentException("a kernel has no complex values");
    };
  }

  /** Returns the type that holds an element in a buffer. */
  static String stored(ElementType type) {
    return type == ElementType.BOOL ? "char" : scalar(type);
  }

  static String pragmas(boolean usesDoubles, boolean contracts) {
    return (usesDoubles ? "#pragma OPENCL EXTENSION cl_khr_fp64 : enable\n" : "")
        + "#pragma OPENCL FP_CONTRACT "
        + (contracts ? "ON" : "OFF")
        + "\n";
  }
}
