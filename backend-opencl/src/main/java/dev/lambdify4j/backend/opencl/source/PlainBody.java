package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;

/** Writes each statement as it is. */
final class PlainBody implements Body {
  private final Dialect dialect;
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder text = new StringBuilder();
  private int depth = 1;

  PlainBody(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Declared ahead, since a value is read after the block that may have skipped it. */
  @Override
  public void declare(ElementType type, String name) {
    declarations.append(dialect.fill("  $t# " + name + " = 0;\n", type));
  }

  @Override
  public String number(long value) {
    return Long.toString(value);
  }

  /** Reals are in hexadecimal, which no compiler rounds. */
  @Override
  public String constant(Instruction constant) {
    if (constant.type() == ElementType.BOOL) {
      return Long.toString(dialect.truth(constant.longValue() != 0));
    }
    if (constant.type() == ElementType.I64) {
      return constant.longValue() == Long.MIN_VALUE ? "LONG_MIN" : constant.longValue() + "L";
    }
    double value = constant.doubleValue();
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NAN" : value > 0 ? "INFINITY" : "-INFINITY";
    }
    return constant.type() == ElementType.F32
        ? Float.toHexString((float) value) + "f"
        : Double.toHexString(value);
  }

  @Override
  public void statement(String template) {
    text.append("  ".repeat(depth)).append(dialect.fill(template)).append('\n');
  }

  @Override
  public void maybeIf(String mask, Runnable statements) {
    nest("if", mask, statements);
  }

  @Override
  public void repeatWhile(String mask, Runnable statements) {
    nest("while", mask, statements);
  }

  private void nest(String keyword, String mask, Runnable statements) {
    statement(keyword + " (any(" + mask + ")) {");
    depth++;
    statements.run();
    depth--;
    statement("}");
  }

  @Override
  public String finish() {
    return declarations.toString() + text;
  }
}
