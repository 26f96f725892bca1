package dev.lambdify4j.ir.tensor.derived;

import dev.lambdify4j.ir.Operator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One derived function.
 *
 * @param names the canonical name and then any aliases, with spaces between
 * @param signature see {@link Signature}
 */
public record Row(String names, String signature, Function<ArrayUse, ArrayTerm> definition) {
  /**
   * Returns some rows' operators under all their names.
   *
   * @param functions finds the operators that definitions call
   */
  public static Map<String, Operator> operators(
      List<Row> rows, Function<String, Operator> functions) {
    Map<String, Operator> operators = new HashMap<>();
    for (Row row : rows) {
      String[] names = row.names().split(" ", -1);
      Operator operator = new RowOperator(names[0], row, functions);
      Stream.of(names).forEach(name -> operators.put(name, operator));
    }
    return operators;
  }
}
