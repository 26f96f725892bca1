package dev.lambdify4j.backend.opencl.source;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Writes each form of statement once, as a case in a loop that follows a script, so that a huge
 * kernel builds as fast as a small one. For each statement the script has its case, and then its
 * numbers and the columns of its variables. It lies at the start of the buffer {@code tables}.
 */
final class ScriptedBody implements Body {
  /** A variable, or the stand-in for a number. */
  private static final Pattern FIELD = Pattern.compile("\\b[a-z]\\d+\\b");

  private static final String NUMBER = "n";

  private final Dialect dialect;
  private final BufferLayout.Place scratch;
  private final Map<String, Variable> variables = new HashMap<>();
  private final Map<String, Integer> cases = new LinkedHashMap<>();
  private final List<Long> numbers = new ArrayList<>();
  private final Columns columns = new Columns();
  private long[] script = new long[Byte.SIZE];
  private int length;

  private record Variable(ElementType type, Columns.Tenant tenant) {}

  /** Starts a body whose variables lie in the frame's buffer, from some place on. */
  ScriptedBody(Dialect dialect, BufferLayout.Place scratch) {
    this.dialect = dialect;
    this.scratch = scratch;
  }

  @Override
  public void declare(ElementType type, String name) {
    variables.put(name, new Variable(type, new Columns.Tenant()));
  }

  @Override
  public String number(long value) {
    numbers.add(value);
    return NUMBER + (numbers.size() - 1);
  }

  @Override
  public String constant(Instruction constant) {
    return switch (constant.type()) {
      case F64 -> "as_double(" + number(Double.doubleToRawLongBits(constant.doubleValue())) + ")";
      case F32 ->
          "as_float((int)" + number(Float.floatToRawIntBits((float) constant.doubleValue())) + ")";
      case BOOL -> "(int)" + number(dialect.truth(constant.longValue() != 0));
      default -> number(constant.longValue());
    };
  }

  @Override
  public void statement(String template) {
    int start = append(0);
    String form = FIELD.matcher(template).replaceAll(field -> field(field.group(), length - start));
    String advancing = "next += " + (length - start) + "; " + form;
    script[start] = cases.computeIfAbsent(advancing, unused -> cases.size());
  }

  /** Adds a field to the script, and returns how its statement reads it. */
  private String field(String name, int place) {
    String word = "step[" + place + "]";
    if (name.startsWith(NUMBER)) {
      append(numbers.get(Integer.parseInt(name.substring(NUMBER.length()))));
      return word;
    }
    Variable variable = requireNonNull(variables.get(name));
    columns.mention(variable.tenant(), append(0));
    return "(*(global " + Dialect.scalar(variable.type()) + "#*)(own + " + word + " * capacity))";
  }

  private int append(long word) {
    script = length < script.length ? script : Arrays.copyOf(script, 2 * length);
    script[length] = word;
    return length++;
  }

  /** Never skips, since a variable that was not set would hold the bits of some other type. */
  @Override
  public void maybeIf(String mask, Runnable statements) {
    statements.run();
  }

  @Override
  public void repeatWhile(String mask, Runnable statements) {
    int test = length;
    statement("if (!any(" + mask + ")) next = " + number(0) + ";");
    int exit = length - 1;
    statements.run();
    statement("next = " + number(test) + ";");
    script[exit] = length;
    columns.repeat(test, length);
  }

  @Override
  public String finish() {
    statement("next = -1;");
    columns.assign((position, column) -> script[position] = (long) column * Long.BYTES);
    StringBuilder text = new StringBuilder();
    cases.forEach(
        (form, number) -> text.append("      case " + number + ": " + form + " break;\n"));
    return dialect.fill(
        "  global uchar* own = (global uchar*)("
            + scratch.pointer("long#")
            + " + item);\n"
            + "  for (long next = 0; next >= 0; ) {\n"
            + "    global const long* step = (global const long*)tables + next;\n"
            + "    switch (step[0]) {\n"
            + text
            + "    }\n  }\n");
  }

  /** Returns the script, once finished. */
  long[] script() {
    return Arrays.copyOf(script, length);
  }

  long scratchBytesPerElement() {
    return (long) columns.count() * Long.BYTES;
  }
}
