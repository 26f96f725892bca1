package dev.lambdify4j.parser.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The statements of a text.
 *
 * @param definitions in the order of the text
 * @param result the final bare expression
 * @param definitionBeforeMinus the definition that the result would continue, were its leading
 *     minus indented
 * @param indexNames the names that any series binds
 */
public record Script(
    List<Input> inputs,
    List<Output> outputs,
    List<Definition> definitions,
    Optional<Syntax> result,
    Optional<Definition> definitionBeforeMinus,
    Set<String> indexNames) {

  /** A declaration. The type and the default may be {@link Syntax.Kind#ABSENT}. */
  public record Input(Syntax name, Syntax type, Syntax defaultValue) {}

  /** A listed output. Its value is {@link Syntax.Kind#ABSENT} if it is that of its name. */
  public record Output(Syntax name, Syntax value) {}

  /** A value, or a helper with its parameters. */
  public record Definition(
      String name, int offset, boolean isHelper, List<String> parameters, Syntax body) {}
}
