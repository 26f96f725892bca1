package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.Regions;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Moves a view beneath the elementwise work that only it reads: {@code exp(x)[1:]} becomes {@code
 * exp(x[1:])}. That work then joins the view's reader in one kernel, instead of being held in
 * memory.
 */
public final class ViewSinking {
  /** Each view copies its work anew, so a chain of views would take quadratic time. */
  private static final int MOST_MOVED = 256;

  private final IndexGraph index;

  /** The nodes that have more than one reader, outside any one expression. */
  private final Set<Node> shared = new HashSet<>();

  /** The nodes whose kernel code may fail, or call the application. */
  private final Set<Node> effects = new HashSet<>();

  private ViewSinking(IndexGraph index) {
    this.index = index;
  }

  public static IndexedProgram run(IndexedProgram program) {
    ViewSinking pass = new ViewSinking(program.index());
    List<Node> roots = program.roots();
    Set<Node> sharedBefore = Regions.shared(roots, node -> !Form.of(node).is(NONE));
    return program.withRoots(
        Nodes.rewrite(
            roots,
            (node, operands) -> {
              Node rebuilt = program.index().graph().rebuild(node, operands);
              Node result = program.index().isView(rebuilt) ? pass.sink(rebuilt) : rebuilt;
              pass.noteEffects(result);
              if (sharedBefore.contains(node)) {
                pass.shared.add(result);
              }
              return result;
            }));
  }

  private void noteEffects(Node node) {
    if (!Staging.isGiven(node, index.axes())
        && (ScalarBuilder.hasEffect(node)
            || Form.of(node).is(Form.Kind.GATHER)
            || node.operands().stream().anyMatch(effects::contains))) {
      effects.add(node);
    }
  }

  /** A view reads its operand whole, so it stays above a conditional that guards an effect. */
  private Node sink(Node view) {
    List<Node> bound = Form.of(view).bound();
    Predicate<Node> moves =
        node ->
            index.isElementwise(node)
                && !shared.contains(node)
                && !(ScalarBuilder.branches(node) && effects.contains(node))
                && !Collections.disjoint(index.axes().along(node), bound);
    return index
        .elementwiseAt(view.operand(0), bound, IndexGraph.positions(view), moves, MOST_MOVED)
        .orElse(view);
  }
}
