package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.MathLibrary;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.Set;

/** Writes out, from the math library, the kernel operations that a backend lacks. */
public final class LibraryLowering {
  private LibraryLowering() {}

  /** Returns the program itself if it needs nothing that the library has and the backend lacks. */
  public static Program run(Program program, Set<Operation> operations) {
    for (Node node : program.nodes()) {
      if (isLacking(node, operations)) {
        return lower(program, operations);
      }
    }
    return program;
  }

  private static boolean isLacking(Node node, Set<Operation> operations) {
    return node.kind() == Node.Kind.COMPUTE
        && !operations.contains(node.operation())
        && MathLibrary.defines(node.operation());
  }

  private static Program lower(Program program, Set<Operation> operations) {
    Graph graph = Graph.extending(program);
    Folder folder = new Folder(graph);
    return Nodes.rewrite(
        program,
        graph,
        (node, operands) ->
            isLacking(node, operations)
                ? MathLibrary.write(
                        node.operation(), operands.stream().map(x -> new Value(folder, x)).toList())
                    .node()
                : graph.rebuild(node, operands));
  }
}
