package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.tensor.indexed.ArrayDifferentiation;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Writes the arrays within integrals, roots, folds and infinite sums as scalar work. A series can
 * turn its index into an axis, but these take one step after another, so no stage can compute an
 * array that depends on their variables. Afterwards they only read arrays that are computed ahead.
 */
public final class LoopBodies {
  /** A sum with more terms than this becomes a loop, unless its terms are variables themselves. */
  private static final int MOST_UNROLLED = 16;

  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final ScalarBuilder scalars;
  private final Placing placing;

  private LoopBodies(IndexGraph index) {
    this.index = index;
    graph = index.graph();
    axes = index.axes();
    scalars = index.scalars();
    placing = new Placing(index);
  }

  public static IndexedProgram run(IndexedProgram program) {
    LoopBodies pass = new LoopBodies(program.index());
    Set<Node> stepwise = pass.stepwise(Nodes.reachable(program.roots()));
    return stepwise.isEmpty()
        ? program
        : program.withRoots(
            Nodes.rewrite(
                program.roots(),
                (node, operands) -> {
                  Node rebuilt = pass.graph.rebuild(node, operands);
                  return stepwise.contains(node) ? pass.withScalarBody(rebuilt) : rebuilt;
                }));
  }

  /** Returns the binders that take steps, and the series that are among their steps. */
  private Set<Node> stepwise(List<Node> nodes) {
    Set<Node> binders = new HashSet<>();
    Set<Node> variables = new HashSet<>();
    // A derivative within a step is taken here, before any series beneath it has become an axis.
    Set<Node> differentiated = new HashSet<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      boolean isInStep = !variables.isEmpty() && !Collections.disjoint(axes.free(node), variables);
      if (differentiated.contains(node) || (isInStep && Form.of(node).is(Form.Kind.DERIVATIVE))) {
        differentiated.addAll(node.operands());
      }
      boolean binds =
          node.kind() == Node.Kind.LOOP || Binder.isApplied(node) || Binder.isNumerical(node);
      if (binds && (!Binder.isSeries(node) || isInStep || differentiated.contains(node))) {
        binders.add(node);
        variables.addAll(Binding.of(node).variables());
      }
    }
    return binders;
  }

  private Node withScalarBody(Node binder) {
    Binding parts = Binding.of(binder);
    List<Node> variables = parts.variables();
    List<Node> body = rewrite(parts.body(), variables, node -> scalarised(node, variables));
    body = rewrite(body, variables, this::withoutViewOfStack);
    body =
        rewrite(
            body,
            variables,
            node ->
                Form.of(node).is(Form.Kind.STACK)
                    ? placing.choice(node, Form.of(node).produced())
                    : node);
    List<Node> operands = new ArrayList<>(binder.operands());
    int first = binder.kind() == Node.Kind.LOOP ? operands.size() - body.size() : 0;
    for (int i = 0; i < body.size(); i++) {
      operands.set(first + i, body.get(i));
    }
    Node result = graph.rebuild(binder, operands);
    return Binder.isSeries(result) ? Binder.of(result).lower(graph, result) : result;
  }

  /** Applies a rule to each node that depends on some variables, operands first. */
  private List<Node> rewrite(List<Node> roots, List<Node> variables, UnaryOperator<Node> rule) {
    Map<Node, Node> replaced = new HashMap<>();
    Set<Node> wanted = Set.copyOf(variables);
    for (Node node : Nodes.within(roots, x -> !Collections.disjoint(wanted, axes.free(x)))) {
      Node rebuilt =
          graph.rebuild(
              node, node.operands().stream().map(x -> replaced.getOrDefault(x, x)).toList());
      replaced.put(
          node, Form.of(node).is(Form.Kind.DERIVATIVE) ? rule.apply(node) : rule.apply(rebuilt));
    }
    return roots.stream().map(root -> replaced.getOrDefault(root, root)).toList();
  }

  /**
   * A stack of scalars stays one for now, since most reads of it turn out to have fixed positions.
   */
  private Node scalarised(Node node, List<Node> variables) {
    Form form = Form.of(node);
    return switch (form.kind()) {
      case NONE, AFFINE -> node;
      case MARKED -> node.operand(0);
      case AT ->
          Collections.disjoint(axes.free(node.operand(0)), variables)
              ? node
              : placing.at(node.operand(0), form.bound(), IndexGraph.positions(node));
      case STACK -> stack(form.produced(), node.operands());
      case CONTRACT -> join(Combiner.SUM, product(node), form.consumed());
      case FOLD ->
          scalars.requireTerms(
              form.combiner(),
              join(form.combiner(), node.operand(0), form.consumed()),
              index.count(form.consumed()));
      case DETERMINANT -> new Elimination(scalars, rows(node, List.of()), node).determinant(2);
      case SOLVE ->
          stack(
              form.produced(),
              Stream.of(
                      new Elimination(scalars, rows(node, List.of(node.operand(1))), node).solve())
                  .map(row -> row[0])
                  .toList());
      case DERIVATIVE ->
          rewrite(
                  ArrayDifferentiation.expand(index, List.of(forward(node))),
                  variables,
                  x -> scalarised(x, variables))
              .get(0);
      case RESHAPE -> reshaped(node.operand(0), form);
      case CONCATENATE -> concatenated(node, form);
      case ACCUMULATE -> accumulated(node, form);

      case SCATTER -> scattered(node, form);
      case OTHERS, COFACTORS, ARGSORT, CHOLESKY ->
          throw unsupported(form.kind().name().toLowerCase(Locale.ROOT));
      case INPUT, EXTENT, GATHER, FLAT_SCATTER, SCAN -> throw form.misplaced();
    };
  }

  private static FormulaException unsupported(String work) {
    return new FormulaException(
        ErrorKind.UNSUPPORTED,
        "an array operation ("
            + work
            + ") depends on the variable of an integral, a root, a fold or an infinite sum; that needs a formula whose arrays are all small and of fixed sizes");
  }

  /** A sweep back would scatter, which no kernel can. */
  private Node forward(Node derivative) {
    Form form = Form.of(derivative);
    return graph.apply(
        new Form(form.kind(), form.bound(), form.consumed(), form.produced(), false),
        derivative.operands());
  }

  private Node stack(List<Node> stacked, List<Node> entries) {
    Node stack = graph.apply(Form.along(Form.Kind.STACK, List.of(), stacked), entries);
    return entries.stream().allMatch(entry -> axes.along(entry).isEmpty())
        ? stack
        : placing.choice(stack, stacked);
  }

  private Node withoutViewOfStack(Node node) {
    Form form = Form.of(node);
    if (!form.is(Form.Kind.AT)
        || !Form.of(node.operand(0)).is(Form.Kind.STACK)
        || axes.isClosed(node.operand(0))) {
      return node;
    }
    Node stack = node.operand(0);
    List<Node> stacked = Form.of(stack).produced();
    return axes.along(stack).stream().allMatch(stacked::contains)
            && stack.operands().stream().allMatch(entry -> axes.along(entry).isEmpty())
        ? placing.choice(
            stack,
            stacked.stream()
                .map(
                    axis ->
                        form.bound().contains(axis)
                            ? node.operand(1 + form.bound().indexOf(axis))
                            : axis)
                .toList())
        : node;
  }

  /** Returns an axis as a number. One of length 1 must not be free in anything. */
  private Node positionOn(Node axis) {
    return axes.isUnit(axis) ? graph.i64(0) : axis;
  }

  private Node reshaped(Node array, Form form) {
    Node flat = graph.i64(0);
    for (Node axis : form.produced()) {
      flat =
          graph.compute(
              Operation.ADD,
              graph.compute(Operation.MULTIPLY, flat, index.length(axis)),
              positionOn(axis));
    }
    Node[] positions = new Node[form.consumed().size()];
    for (int i = positions.length - 1; i >= 0; i--) {
      Node length = index.length(form.consumed().get(i));
      positions[i] = graph.compute(Operation.FLOOR_MODULO, flat, length);
      flat = graph.compute(Operation.FLOOR_DIVIDE, flat, length);
    }
    return placing.at(array, form.consumed(), List.of(positions));
  }

  private Node concatenated(Node node, Form form) {
    List<Node> positions = new ArrayList<>(List.of(positionOn(form.produced().get(0))));
    for (Node axis : form.consumed()) {
      positions.add(
          graph.compute(
              Operation.SUBTRACT, positions.get(positions.size() - 1), index.length(axis)));
    }
    Node rest = scalars.like(node, 0);
    for (int i = node.operands().size() - 1; i >= 0; i--) {
      Node part =
          placing.at(node.operand(i), List.of(form.consumed().get(i)), List.of(positions.get(i)));
      rest =
          scalars.where(
              graph.compute(Operation.LESS, positions.get(i + 1), graph.i64(0)), part, rest);
    }
    return rest;
  }

  private Node accumulated(Node node, Form form) {
    Node axis = form.produced().get(0);
    return loop(
        none(form.combiner(), node),
        positionOn(axis),
        (total, position) -> {
          Function<Integer, Node> entry =
              operand -> placing.at(node.operand(operand), List.of(axis), List.of(position));
          Node earlier =
              node.operands().size() == 1 ? total : zeroWins(List.of(total, entry.apply(1)));
          return scalars.call(form.combiner().function(), earlier, entry.apply(0));
        });
  }

  private Node scattered(Node node, Form form) {
    Node arrives =
        index.coincide(
            IndexGraph.positions(node).stream().map(index::valueOf).toList(),
            form.produced().stream().map(this::positionOn).toList());
    return join(
        Combiner.SUM,
        scalars.where(arrives, node.operand(0), scalars.like(node, 0)),
        form.consumed());
  }

  private Node product(Node contraction) {
    return Form.of(contraction).zeroWins()
        ? zeroWins(contraction.operands())
        : index.contract(contraction.operands(), List.of());
  }

  /**
   * Returns a product in which 0 times anything is 0. It may be differentiated again, and a factor
   * can be 0 where its slope is not. So it is cut short only before a factor that might fail.
   */
  private Node zeroWins(List<Node> factors) {
    Node product = index.contract(factors, List.of());
    Node zero = scalars.like(product, 0);
    boolean mayFail = false;
    for (int i = factors.size() - 1; i >= 0; i--) {
      Node wins = scalars.isZero(factors.get(i));
      product =
          scalars.where(
              mayFail ? wins : scalars.call("&", wins, scalars.call("isnan", product)),
              zero,
              product);
      mayFail |=
          Nodes.within(List.of(factors.get(i)), node -> !axes.isClosed(node)).stream()
              .anyMatch(node -> node.kind() == Node.Kind.CHECK);
    }
    return product;
  }

  private Node join(Combiner combiner, Node terms, List<Node> over) {
    Node total = terms;
    for (Node axis : over) {
      total = join(combiner, total, axis);
    }
    return total;
  }

  private Node join(Combiner combiner, Node terms, Node axis) {
    Node start = none(combiner, terms);
    BinaryOperator<Node> step = (total, term) -> scalars.call(combiner.function(), total, term);
    Function<Node, Node> term = position -> placing.at(terms, List.of(axis), List.of(position));
    Node length = index.length(axis);
    if (length.isConstant()
        && length.longValue() <= Math.max(MOST_UNROLLED, axes.free(terms).size())) {
      return LongStream.range(0, length.longValue())
          .mapToObj(graph::i64)
          .map(term)
          .reduce(step)
          .orElse(start);
    }
    return loop(start, lastOf(axis), (total, position) -> step.apply(total, term.apply(position)));
  }

  /** Returns the total of no terms. */
  private Node none(Combiner combiner, Node like) {
    double extreme = combiner == Combiner.MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    return scalars.like(like, combiner.identity().orElse(extreme));
  }

  private Node lastOf(Node axis) {
    return scalars.plus(index.length(axis), graph.i64(-1));
  }

  /** Returns a total after a step for each position from 0 to the last. */
  private Node loop(Node start, Node last, BinaryOperator<Node> step) {
    Node position = graph.variable("position", Type.scalar(ElementType.I64));
    Node total = graph.variable("total", start.type());
    return graph
        .loop(
            new LoopParts(
                position,
                graph.i64(0),
                last,
                List.of(total),
                List.of(start),
                List.of(step.apply(total, position))))
        .get(0);
  }

  /** Returns the rows of a form's square matrix, each followed by its entry of the right sides. */
  private Node[][] rows(Node node, List<Node> sides) {
    Form form = Form.of(node);
    Node order = index.length(form.row());
    if (!order.isConstant()) {
      throw unsupported("a matrix's determinant or inverse");
    }
    Node[][] rows = new Node[(int) order.longValue()][];
    for (int i = 0; i < rows.length; i++) {
      Node row = graph.i64(i);
      Stream<Node> entries =
          IntStream.range(0, rows.length)
              .mapToObj(
                  j ->
                      placing.at(
                          node.operand(0),
                          List.of(form.row(), form.column()),
                          List.of(row, graph.i64(j))));
      rows[i] =
          Stream.concat(
                  entries,
                  sides.stream().map(side -> placing.at(side, List.of(form.row()), List.of(row))))
              .toArray(Node[]::new);
    }
    return rows;
  }
}
