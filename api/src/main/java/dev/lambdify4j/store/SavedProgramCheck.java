package dev.lambdify4j.store;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks of a loaded program what the parser guarantees of one from text: names and scopes. */
final class SavedProgramCheck {
  private SavedProgramCheck() {}

  static void verify(Program program) {
    Set<String> names = new HashSet<>();
    Set<Dimension> sizes = new HashSet<>();
    for (Node parameter : program.parameters()) {
      require(
          parameter.kind() == Node.Kind.PARAMETER
              && !parameter.type().weak()
              && names.add(parameter.name()),
          "a parameter is wrong or repeated");
      sizes.addAll(parameter.type().shape());
    }
    require(names.containsAll(program.defaults().keySet()), "a default has no parameter");
    require(
        !program.outputs().isEmpty()
            && program.outputs().stream().map(Named::name).distinct().count()
                == program.outputs().size(),
        "its outputs are missing or repeated");
    Set<Node> parameters = new HashSet<>(program.parameters());
    for (Node node : program.allNodes()) {
      require(
          node.kind() != Node.Kind.PARAMETER || parameters.contains(node),
          "it uses a parameter that it does not list");
      require(
          node.kind() != Node.Kind.SIZE || sizes.contains(new Dimension.Named(node.name())),
          "it uses a size that no parameter has");
    }
    List<Node> defaults = List.copyOf(program.defaults().values());
    require(
        Nodes.reachable(defaults).stream()
            .noneMatch(node -> node.kind() == Node.Kind.PARAMETER || node.kind() == Node.Kind.SIZE),
        "a default depends on a parameter");
    requireValues(program.results(), program.nodes());
    requireValues(defaults, Nodes.reachable(defaults));
  }

  /** Requires that the roots are values in which every series binds its own index. */
  private static void requireValues(List<Node> roots, List<Node> nodes) {
    FreeVariables free = new FreeVariables(nodes);
    require(
        roots.stream()
            .noneMatch(root -> !free.of(root).isEmpty() || root.type().form() == Type.Form.SYNTAX),
        "an output or a default is no value");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw SavedFormat.damaged(otherwise);
    }
  }
}
