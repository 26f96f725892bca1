package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * The parameters of a derived function, written as in Python: {@code "@a, axis=None, *, $ddof=0"}.
 * A use has an operand for each, in order. One that is left out is the empty text, or is missing at
 * the end.
 *
 * <p>A sign gives each its {@link Role}. Those after {@code *} are given by name only, and one that
 * ends in {@code ...} takes all further arguments as a tuple.
 *
 * @param positional how many may be given without their names
 */
public record Signature(List<Parameter> parameters, int positional) {
  /** The text that stands for Python's None. */
  public static final String NONE = "None";

  /** What a parameter takes. */
  public enum Role {
    /** {@code @a}: an array, whose axes the function works on. */
    ARRAY,
    /** {@code #arrays}: a tuple of arrays, whose shapes may differ. */
    ARRAYS,
    /** {@code %blocks}: such a tuple, or a tuple of them. */
    BLOCKS,
    /** {@code $x}: a value that is taken element by element, so a batch of scalars will do. */
    VALUE,
    /** {@code axis}: known before the data, as a constant, size, string or tuple of those. */
    SETTING
  }

  /** One parameter. Its default is as written, or empty if it has none. */
  public record Parameter(String name, Role role, String byDefault, boolean variadic) {}

  public static Signature parse(String text) {
    List<Parameter> parameters = new ArrayList<>();
    List<String> parts = List.of(text.split(", ", -1));
    for (String part : parts.stream().filter(each -> !each.equals("*")).toList()) {
      Role role =
          switch (part.charAt(0)) {
            case '@' -> Role.ARRAY;
            case '#' -> Role.ARRAYS;
            case '%' -> Role.BLOCKS;
            case '$' -> Role.VALUE;
            default -> Role.SETTING;
          };
      String[] sides = part.substring(role == Role.SETTING ? 0 : 1).split("=", -1);
      parameters.add(
          new Parameter(
              sides[0].replace("...", ""),
              role,
              sides.length > 1 ? sides[1] : "",
              part.endsWith("...")));
    }
    return new Signature(
        List.copyOf(parameters), parts.contains("*") ? parts.indexOf("*") : parts.size());
  }

  /** Returns the position of a parameter, or -1. */
  public int indexOf(String name) {
    return parameters.stream().map(Parameter::name).toList().indexOf(name);
  }

  /** Tells whether an operand stands for an argument that was left out. */
  public static boolean isAbsent(Node operand) {
    return operand.kind() == Node.Kind.TEXT && operand.name().isEmpty();
  }

  public static boolean isNone(Node operand) {
    return operand.kind() == Node.Kind.TEXT && operand.name().equals(NONE);
  }

  /** Returns this as a user would write it. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    for (Parameter each : parameters) {
      String rest = each.byDefault().isEmpty() ? "" : "=" + each.byDefault();
      parts.add(each.name() + (each.variadic() ? "..." : rest));
    }
    if (positional < parts.size()) {
      parts.add(positional, "*");
    }
    return String.join(", ", parts);
  }
}
