package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.MathLibrary;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The math library's functions as kernels: see {@link Instruction#definition}. */
final class Definitions {
  /** By operation, type and domain. */
  private static final Map<List<Enum<?>>, Kernel> KERNELS = new ConcurrentHashMap<>();

  private Definitions() {}

  static Kernel of(Instruction instruction, Domain domain) {
    List<Enum<?>> key = List.of(instruction.operation(), instruction.type(), domain);
    Kernel known = KERNELS.get(key);
    if (known == null) {
      Program program = write(instruction, domain);
      KERNELS.putIfAbsent(
          key,
          domain == Domain.ALL
              ? PiecewiseLaziness.run(program, new BitSet(), false)
              : PiecewiseLaziness.eager(program));
    }
    return Objects.requireNonNull(KERNELS.get(key));
  }

  private static Program write(Instruction instruction, Domain domain) {
    Graph graph = new Graph(Limits.STANDARD);
    List<Node> parameters = new ArrayList<>();
    List<Value> operands = new ArrayList<>();
    for (Instruction operand : instruction.operands()) {
      Node parameter = graph.parameter("operand", Type.scalar(operand.type()));
      parameters.add(parameter);
      operands.add(new Value(new Folder(graph), parameter));
    }
    List<Named> outputs = new ArrayList<>();
    for (Value result : MathLibrary.write(instruction.operation(), operands, domain)) {
      outputs.add(new Named("result", result.node()));
    }
    return new Program(graph, parameters, outputs);
  }
}
