package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.indexed.Form;
import java.util.List;

/**
 * What a {@link Form.Kind#SCAN} repeats. Its operands are the first states, the first index, and
 * then the arrays that a step reads.
 *
 * @param program takes the states, the index and the arguments, and gives the next states
 * @param states how many there are; they are real or integer, and all of one type
 */
public record Steps(Program program, int states, List<Argument> arguments) {
  /**
   * An argument of a step.
   *
   * @param operand the operand that it is, or that holds its tables
   * @param table the axes of each of those tables
   */
  public record Argument(ArrayPlan.Role role, int operand, List<Node> table) {}

  public static Steps of(Node scan) {
    return (Steps) Form.of(scan).attribute();
  }

  @Override
  public String toString() {
    return "of " + program.nodes().size() + " operations";
  }
}
