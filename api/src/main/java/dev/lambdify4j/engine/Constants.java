package dev.lambdify4j.engine;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes an array as a constant of the IR. */
final class Constants {
  private final Graph graph;
  private final FunctionTable functions;

  Constants(Graph graph, FunctionTable functions) {
    this.graph = graph;
    this.functions = functions;
  }

  /** Returns a value of a parameter's type and core shape, or says how it differs. */
  Node argumentFor(Node parameter, View value) {
    if (parameter.type().isUnranked()) {
      return constant(
          Conversion.convert(value, parameter.element(), "argument '" + parameter.name() + "'"));
    }
    Arguments checked = new Arguments(List.of(parameter), new View[] {value});
    if (checked.batchShape().length > 0) {
      throw new FormulaException(
          ErrorKind.SHAPE,
          "bind needs one "
              + parameter.type()
              + " for '"
              + parameter.name()
              + "', not the shape "
              + Extents.format(value.shape()));
    }
    return constant(checked.views()[0]);
  }

  private Node constant(View view) {
    int[] filled = IntStream.of(view.shape()).map(size -> Math.max(1, size)).toArray();
    graph.limits().require(Limit.OPERATIONS, Extents.size(filled));
    if (view.size() > 0) {
      return of(view);
    }
    // An empty list has neither a type nor further axes, but an empty slice of zeros has both.
    List<Node> operands =
        new ArrayList<>(List.of(of(View.allocate(view.type()).broadcastTo(filled))));
    Node absent = graph.text("");
    for (int size : view.shape()) {
      operands.add(
          graph.apply(
              functions.get("slice"), absent, size == 0 ? graph.literal(0) : absent, absent));
    }
    return graph.apply(functions.get("index"), operands);
  }

  private Node of(View view) {
    if (view.rank() > 0) {
      return graph.apply(
          functions.get("[]"),
          IntStream.range(0, view.shape()[0]).mapToObj(row -> of(view.select(0, row))).toList());
    }
    long bits = Storage.read(view.array(), view.offset());
    Object value =
        switch (view.type()) {
          case BOOL -> bits != 0;
          case I64 -> bits;
          case F32, F64 -> Semantics.real(bits);
          case C128 ->
              new Complex(
                  Semantics.real(bits),
                  Semantics.real(Storage.read(view.array(), view.offset() + 1)));
        };
    return graph.constant(Type.scalar(view.type()), value);
  }
}
