package dev.lambdify4j.parser;

import dev.lambdify4j.ir.Program;
import dev.lambdify4j.parser.print.LatexPrinter;
import dev.lambdify4j.parser.print.TextPrinter;

/**
 * Prints a source-level program. The output is linear in the DAG: what is shared gets a name.
 *
 * <pre>{@code
 * FormulaPrinter.text(program);  // a*exp(-x**2/2)
 * FormulaPrinter.latex(program); // a \, \exp\left(\frac{-x^{2}}{2}\right)
 * }</pre>
 */
public final class FormulaPrinter {
  private FormulaPrinter() {}

  /** Returns canonical text, which {@link FormulaReader} reads back as the same program. */
  public static String text(Program program) {
    return TextPrinter.print(program);
  }

  /** Returns LaTeX for math mode: one expression, or an {@code aligned} system. */
  public static String latex(Program program) {
    return LatexPrinter.print(program);
  }
}
