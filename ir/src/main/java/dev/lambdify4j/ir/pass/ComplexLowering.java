package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Replaces each complex value by two reals, so that no backend knows of complex numbers. */
public final class ComplexLowering {
  private static final Type REAL = Type.scalar(ElementType.F64);

  private final Graph graph;
  private final Folder folder;

  /** By id: two nodes for a complex value, the results for a loop, and else one node. */
  private final List<List<Node>> parts;

  private ComplexLowering(Program program, boolean reproducible) {
    graph = new Graph(program.limits());
    folder = new Folder(graph, reproducible);
    parts = new ArrayList<>(Collections.nCopies(program.idLimit(), List.of()));
  }

  public static Program run(Program program, boolean reproducible) {
    if (program.nodes().stream().noneMatch(ComplexLowering::isComplex)
        && program.parameters().stream().noneMatch(ComplexLowering::isComplex)) {
      return program;
    }
    ComplexLowering pass = new ComplexLowering(program, reproducible);
    for (Node node : program.allNodes()) {
      pass.parts.set(node.id(), pass.lower(node));
    }
    List<Named> outputs = new ArrayList<>();
    for (Named output : program.outputs()) {
      List<Node> nodes = pass.partsOf(output.node());
      if (isComplex(output.node())) {
        outputs.add(new Named("re(" + output.name() + ")", nodes.get(0)));
        outputs.add(new Named("im(" + output.name() + ")", nodes.get(1)));
      } else {
        outputs.add(new Named(output.name(), nodes.get(0)));
      }
    }
    return new Program(pass.graph, pass.partsOf(program.parameters()), outputs);
  }

  private List<Node> lower(Node node) {
    return switch (node.kind()) {
      case APPLY -> lowerFunction(node);
      case LOOP -> lowerLoop(LoopParts.of(node));
      case LOOP_RESULT -> loopResult(node);
      case CONSTANT, PARAMETER, VARIABLE, LOAD, COMPUTE, CHECK, CALL, SIZE, TEXT ->
          isComplex(node) ? split(node) : List.of(folder.rebuild(node, partsOf(node.operands())));
    };
  }

  private List<Node> split(Node node) {
    return switch (node.kind()) {
      case CONSTANT -> {
        Complex value = (Complex) node.value();
        yield List.of(graph.f64(value.re()), graph.f64(value.im()));
      }
      case PARAMETER ->
          node.type().form() == Type.Form.TABLE
              ? List.of(graph.parameter(node.name(), Type.table(ElementType.F64)))
              : partNames(node).stream().map(name -> graph.parameter(name, REAL)).toList();
      case VARIABLE -> partNames(node).stream().map(name -> graph.variable(name, REAL)).toList();
      case LOAD -> load(partsOf(node.operand(0)).get(0), partsOf(node.operand(1)).get(0));
      case COMPUTE, CHECK -> List.of(onPart(node, 0), onPart(node, 1));
      case SIZE, TEXT, APPLY, CALL, LOOP, LOOP_RESULT ->
          throw new IllegalArgumentException("cannot split " + node);
    };
  }

  private static List<String> partNames(Node node) {
    return List.of("re(" + node.name() + ")", "im(" + node.name() + ")");
  }

  private List<Node> load(Node table, Node index) {
    Node even = folder.compute(Operation.ADD, List.of(index, index));
    Node odd = folder.compute(Operation.ADD, List.of(even, graph.i64(1)));
    return List.of(graph.load(table, even), graph.load(table, odd));
  }

  /** Applies a select or a check to one part of its complex operands. */
  private Node onPart(Node node, int part) {
    return folder.rebuild(
        node, node.operands().stream().map(x -> partsOf(x).get(isComplex(x) ? part : 0)).toList());
  }

  private List<Node> lowerFunction(Node node) {
    List<ComplexValue> operands = node.operands().stream().map(this::valueOf).toList();
    return ScalarFunction.of(node).lowerComplex(operands).stream().map(Value::node).toList();
  }

  /** Returns an operand as a complex number. A condition rides in the real part. */
  private ComplexValue valueOf(Node node) {
    Value re = new Value(folder, partsOf(node).get(0));
    return isComplex(node)
        ? new ComplexValue(re, new Value(folder, partsOf(node).get(1)))
        : ComplexValue.ofReal(re);
  }

  private List<Node> lowerLoop(LoopParts loop) {
    return graph.loop(
        new LoopParts(
            partsOf(loop.index()).get(0),
            partsOf(loop.from()).get(0),
            partsOf(loop.to()).get(0),
            partsOf(loop.carried()),
            partsOf(loop.initial()),
            partsOf(loop.next()),
            loop.exit() == null ? null : partsOf(loop.exit()).get(0)));
  }

  private List<Node> loopResult(Node result) {
    Node loop = result.operand(0);
    int start = partsOf(LoopParts.of(loop).carried().subList(0, result.resultIndex())).size();
    return partsOf(loop).subList(start, start + (isComplex(result) ? 2 : 1));
  }

  private List<Node> partsOf(Node node) {
    return parts.get(node.id());
  }

  private List<Node> partsOf(List<Node> nodes) {
    return nodes.stream().flatMap(node -> partsOf(node).stream()).toList();
  }

  private static boolean isComplex(Node node) {
    return node.element() == ElementType.C128;
  }
}
