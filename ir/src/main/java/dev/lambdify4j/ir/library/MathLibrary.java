package dev.lambdify4j.ir.library;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;

/** The kernel operations that can be written in arithmetic, selects and bit operations. */
public final class MathLibrary {
  private MathLibrary() {}

  /** Tells whether an operation is written here. */
  public static boolean defines(Operation operation) {
    return switch (operation) {
      case REMAINDER, COPY_SIGN, FLOOR, CEIL, ROUND -> true;
      default -> operation.isApproximate();
    };
  }

  /** Applies an operation to constants, in a graph of its own that takes the steps between. */
  static double evaluate(Operation operation, List<Node> constants) {
    Folder folder = new Folder(new Graph(Limits.STANDARD));
    List<Value> operands =
        constants.stream()
            .map(x -> new Value(folder, folder.graph().rebuild(x, List.of())))
            .toList();
    return write(operation, operands).node().doubleValue();
  }

  /** Returns an operation's value for all operands. */
  public static Value write(Operation operation, List<Value> operands) {
    return write(operation, operands, Domain.ALL).get(0);
  }

  /** Returns an operation's value, and then the conditions under which that is wrong. */
  public static List<Value> write(Operation operation, List<Value> operands, Domain domain) {
    Cases cases = new Cases(domain);
    List<Value> results = new ArrayList<>();
    results.add(write(operation, operands.get(0), operands.get(operands.size() - 1), cases));
    results.addAll(cases.leftOut());
    return results;
  }

  private static Value write(Operation operation, Value x, Value y, Cases cases) {
    return switch (operation) {
      case COPY_SIGN -> Bits.negatedBy(x.abs(), y);
      case FLOOR -> Rounding.floor(x);
      case CEIL -> Rounding.floor(x.negated()).negated();
      case ROUND -> Rounding.round(x);
      case REMAINDER -> Rounding.remainder(x, y, cases);
      case CBRT -> Powers.cbrt(x, cases);
      case HYPOT -> Powers.hypot(x, y, cases);
      case POW -> Powers.pow(x, y, cases);
      case EXP -> Exponentials.exp(x, cases);
      case EXP2 -> Exponentials.exp2(x, cases);
      case EXPM1 -> Exponentials.expm1(x, cases);
      case LOG -> Logarithms.log(x, cases);
      case LOG2 -> Logarithms.log2(x, cases);
      case LOG10 -> Logarithms.log10(x, cases);
      case LOG1P -> Logarithms.log1p(x, cases);
      case SIN -> Turn.of(x, cases).sin();
      case COS -> Turn.of(x, cases).cos();
      case TAN -> Turn.of(x, cases).tan();
      case ASIN -> Arcs.asin(x);
      case ACOS -> Arcs.acos(x);
      case ATAN -> Arcs.atan(x);
      case ATAN2 -> Arcs.atan2(x, y, cases);
      case SINH -> Exponentials.sinh(x, cases);
      case COSH -> Exponentials.cosh(x, cases);
      case TANH -> Exponentials.tanh(x);
      default -> throw new IllegalArgumentException(operation + " is not in the library");
    };
  }
}
