package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;
import java.util.stream.Stream;

/**
 * Changes of type above the kernel level, where a value may be weak or complex. Their operators
 * have names such as {@code (f64)}, which no text can call.
 */
public final class Conversions {
  private static final String WEAKEN = "(weak)";

  private Conversions() {}

  /** Returns a value with this element type, and not weak. A complex value must stay complex. */
  public static Node to(Graph graph, Node value, ElementType target) {
    return value.element() == target && !value.type().weak()
        ? value
        : graph.apply(FunctionTable.standard().get(nameOf(target)), value);
  }

  /** Returns a value with the type of the node that it replaces, so that its users keep theirs. */
  public static Node inPlaceOf(Graph graph, Node value, Node replaced) {
    if (value.type().equals(replaced.type())) {
      return value;
    }
    Node strong = to(graph, value, replaced.element());
    return replaced.type().weak()
        ? graph.apply(FunctionTable.standard().get(WEAKEN), strong)
        : strong;
  }

  static List<Entry> entries() {
    return Stream.concat(
            Stream.of(ElementType.values())
                .map(target -> new Entry(nameOf(target), 1, new Cast(target))),
            Stream.of(new Entry(WEAKEN, 1, new Weakening())))
        .map(entry -> entry.lowering(x -> x).complex(z -> z).derivative(Differential::identity))
        .toList();
  }

  private static String nameOf(ElementType target) {
    return "(" + target + ")";
  }

  private record Cast(ElementType target) implements TypeRule {
    @Override
    public Type workingType(String name, List<Node> operands) {
      if (operands.get(0).element() == ElementType.C128 && target != ElementType.C128) {
        throw new FormulaException(
            ErrorKind.TYPE, "a complex value is no " + target + "; take its re, im or Abs");
      }
      return Type.scalar(target);
    }
  }

  private static final class Weakening implements TypeRule {
    @Override
    public Type workingType(String name, List<Node> operands) {
      return Type.scalar(Promotion.of(operands).element());
    }

    @Override
    public Type resultType(Type working) {
      return Type.literal(working.element());
    }
  }
}
