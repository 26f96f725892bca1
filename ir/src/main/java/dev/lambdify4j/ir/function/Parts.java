package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import java.util.List;
import java.util.stream.Stream;

/** A scalar-level number as a list of {@code f64}s: itself, or its real and imaginary parts. */
public final class Parts {
  private Parts() {}

  public static List<Node> of(Graph graph, Node number) {
    Term whole = new Term(graph, number);
    return (whole.isComplex() ? Stream.of(whole.call("re"), whole.call("im")) : Stream.of(whole))
        .map(part -> part.to(ElementType.F64).node())
        .toList();
  }

  public static Node join(Graph graph, List<Node> parts) {
    Term re = new Term(graph, parts.get(0));
    return parts.size() == 1
        ? re.node()
        : re.plus(re.imaginary(1).times(new Term(graph, parts.get(1)))).node();
  }
}
