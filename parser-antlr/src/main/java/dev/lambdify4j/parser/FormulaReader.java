package dev.lambdify4j.parser;

import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.parser.syntax.ScriptParser;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.translate.Names;
import dev.lambdify4j.parser.translate.ProgramBuilder;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * Reads formula text.
 *
 * <pre>{@code
 * Program program =
 *     FormulaReader.read("a*sin(x)", Optional.empty(), FunctionTable.standard(), Limits.STANDARD);
 * }</pre>
 */
public final class FormulaReader {
  private FormulaReader() {}

  /**
   * Returns the source-level program of a text.
   *
   * @param parameters the names that the caller gives. If the text has {@code inputs}, each must be
   *     one of those, which remain the parameters.
   * @throws dev.lambdify4j.core.FormulaException if the text is wrong or passes a limit
   */
  public static Program read(
      String text, Optional<List<String>> parameters, FunctionTable functions, Limits limits) {
    Source source = new Source(text, limits);
    return ProgramBuilder.build(
        new Names(
            source,
            ScriptParser.parse(source, parameters.orElse(List.of())),
            parameters,
            List.of(),
            functions));
  }

  /**
   * Returns the parameters that a text has when the caller names none, without checking types.
   *
   * @param offered names that count if the text reads them, though spelled like a constant or a
   *     call
   */
  public static List<String> freeNames(
      String text, Collection<String> offered, FunctionTable functions, Limits limits) {
    Source source = new Source(text, limits);
    return new Names(
            source, ScriptParser.parse(source, offered), Optional.empty(), offered, functions)
        .parameters();
  }
}
