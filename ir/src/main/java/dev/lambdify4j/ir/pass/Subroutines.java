package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.JavaFunction;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Value;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Lowers the uses of functions, and keeps a long function from being written out without end. Once
 * its copies are many, it is compiled by itself and further uses call it: the JIT would take far
 * longer over the copies than their vector code could gain.
 */
final class Subroutines {
  /** A lowering of fewer nodes is no longer than a call. */
  private static final int LONG_LOWERING = 32;

  /** How many nodes the copies of one function may take. */
  private static final int MOST_COPIED = 3_000;

  /** Only {@code Max} and its like have more, and they are long for that reason alone. */
  private static final int MOST_OPERANDS = 4;

  private final Folder folder;
  private final Function<Program, Optional<MethodHandle>> compiler;
  private final Map<ScalarFunction, Map<List<Object>, Copies>> longFunctions = new HashMap<>();

  /** The uses of a function that have one type and the same constant operands. */
  private static final class Copies {
    int nodes;
    boolean asked;
    Optional<JavaFunction> subroutine = Optional.empty();
  }

  /** Takes what compiles a kernel-level program of {@code f64}s, if the backend can call that. */
  Subroutines(Folder folder, Function<Program, Optional<MethodHandle>> compiler) {
    this.folder = folder;
    this.compiler = compiler;
  }

  Value lower(ScalarFunction function, List<Value> operands) {
    if (longFunctions.containsKey(function)) {
      Copies copies = copiesOf(function, operands);
      if (copies.nodes > MOST_COPIED && !copies.asked) {
        copies.asked = true;
        copies.subroutine = compile(function, operands);
      }
      if (copies.subroutine.isPresent()) {
        return folder.call(
            copies.subroutine.get(),
            operands.stream().filter(x -> !x.node().isConstant()).toList());
      }
    }
    int before = folder.graph().idLimit();
    Value result = function.lower(folder, operands);
    int nodes = folder.graph().idLimit() - before;
    if (nodes >= LONG_LOWERING && !result.node().isConstant() && canCall(operands, result)) {
      copiesOf(function, operands).nodes += nodes;
    }
    return result;
  }

  private static boolean canCall(List<Value> operands, Value result) {
    return operands.size() <= MOST_OPERANDS
        && result.element().isFloating()
        && operands.stream().allMatch(x -> x.element() == result.element())
        && operands.stream().anyMatch(x -> !x.node().isConstant());
  }

  private Copies copiesOf(ScalarFunction function, List<Value> operands) {
    List<Object> pattern =
        operands.stream().<Object>map(x -> x.node().isConstant() ? x.node() : x.element()).toList();
    return longFunctions
        .computeIfAbsent(function, key -> new HashMap<>())
        .computeIfAbsent(pattern, key -> new Copies());
  }

  private Optional<JavaFunction> compile(ScalarFunction function, List<Value> operands) {
    Folder body = new Folder(new Graph(folder.graph().limits()), folder.reproducible());
    List<Node> parameters = new ArrayList<>();
    List<Value> inside = new ArrayList<>();
    for (Value operand : operands) {
      if (operand.node().isConstant()) {
        inside.add(new Value(body, body.graph().rebuild(operand.node(), List.of())));
      } else {
        Node parameter = body.graph().parameter("x", Type.scalar(ElementType.F64));
        parameters.add(parameter);
        inside.add(new Value(body, parameter).to(operand.element()));
      }
    }
    Node result = function.lower(body, inside).to(ElementType.F64).node();
    Program program = returning(result, body.graph(), parameters);
    if (program.nodes().stream().anyMatch(node -> node.kind() == Node.Kind.CHECK)) {
      return Optional.empty();
    }
    // The name is none that a backend knows, since constant operands are left out.
    String name = "(" + function.canonicalName() + ")";
    return compiler
        .apply(program)
        .map(handle -> new JavaFunction(name, true, handle))
        .filter(
            call ->
                // A backend may compile scalar methods, and yet decline calls.
                compiler
                    .apply(returning(body.graph().call(call, parameters), body.graph(), parameters))
                    .isPresent());
  }

  private static Program returning(Node result, Graph graph, List<Node> parameters) {
    return new Program(graph, parameters, List.of(new Named("result", result)));
  }
}
