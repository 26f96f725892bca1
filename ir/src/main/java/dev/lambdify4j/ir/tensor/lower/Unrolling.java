package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DERIVATIVE;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.pass.Derivatives;
import dev.lambdify4j.ir.tensor.ContractionOrder;
import dev.lambdify4j.ir.tensor.indexed.Affine;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Contraction;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.Norm;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import dev.lambdify4j.ir.tensor.lower.Entries.Table;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Rewrites a program with small arrays as one scalar-level program, in which each parameter and
 * each output is replaced by its entries in row-major order.
 */
public final class Unrolling {
  private static final int MOST_IN_A_ROW = 8;

  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final ScalarBuilder scalars;
  private final ToIntFunction<String> sizes;
  private final Entries entries;
  private final StaticIntegers statics;
  private final UnrolledRoutines routines;
  private final Table[] tables;

  /** By id, the most derivatives that are taken of each node, one within another. */
  private final int[] derivatives;

  private Unrolling(IndexGraph index, List<Node> nodes, ToIntFunction<String> sizes) {
    this.index = index;
    this.sizes = sizes;
    graph = index.graph();
    axes = index.axes();
    scalars = index.scalars();
    entries = new Entries(axis -> axes.size(axis).size(sizes));
    statics = new StaticIntegers(axes, nodes);
    routines = new UnrolledRoutines(index);
    tables = new Table[graph.idLimit()];
    derivatives = new int[graph.idLimit()];
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      int taken = derivatives[node.id()] + (Form.of(node).is(DERIVATIVE) ? 1 : 0);
      node.operands().forEach(x -> derivatives[x.id()] = Math.max(derivatives[x.id()], taken));
    }
  }

  /** Unrolls a program for sizes that agree with it, and that {@link UnrollingCost} accepts. */
  public static Program run(IndexedProgram program, ToIntFunction<String> sizes) {
    List<Node> nodes = Nodes.reachable(program.results());
    return new Unrolling(program.index(), nodes, sizes).unroll(program, nodes);
  }

  private Program unroll(IndexedProgram program, List<Node> nodes) {
    List<Node> parameters = new ArrayList<>();
    for (Node parameter : program.source().parameters()) {
      List<Node> own = axes.of(parameter.type().shape());
      Type type = Type.scalar(parameter.element());
      tables[parameter.id()] =
          entries.tabulate(
              own,
              () ->
                  own.isEmpty() ? parameter : graph.parameter(named(parameter.name(), own), type));
      parameters.addAll(tables[parameter.id()].entries());
    }
    for (Node node : nodes) {
      if (node.kind() != Node.Kind.PARAMETER) {
        tables[node.id()] = table(node);
      }
    }
    List<Named> outputs = new ArrayList<>();
    for (int i = 0; i < program.results().size(); i++) {
      Named output = program.source().outputs().get(i);
      Node result = program.results().get(i);
      List<Node> own = axes.of(output.node().type().shape());
      entries.forEach(own, () -> outputs.add(new Named(named(output.name(), own), read(result))));
    }
    return new Program(graph, parameters, outputs);
  }

  private String named(String array, List<Node> own) {
    return own.isEmpty()
        ? array
        : array + own.stream().map(axis -> entries.offset(List.of(axis))).toList();
  }

  private Table table(Node node) {
    Form form = Form.of(node);
    return switch (form.kind()) {
      case INPUT -> tables[node.operand(0).id()];
      case CONTRACT -> contraction(node);
      case NONE -> tabulate(node, () -> scalarEntry(node));
      case EXTENT -> tabulate(node, () -> graph.i64(entries.extent(form.bound().get(0))));
      case STACK -> tabulate(node, () -> read(node.operand(entries.offset(form.produced()))));
      case AT ->
          tabulate(
              node,
              () ->
                  entryAt(
                      node.operand(0),
                      form.bound(),
                      IndexGraph.positions(node).stream().map(this::read).toList()));
      case AFFINE -> tabulate(node, () -> position(form.affine(), read(node.operand(0))));
      case MARKED ->
          tabulate(
              node,
              () ->
                  scalars.call(
                      "mark",
                      read(node.operand(0)),
                      graph.text(named(form.label(), form.produced()))));
      case FOLD -> tabulate(node, () -> fold(node, form));
      case DETERMINANT -> tabulate(node, () -> determinant(node, form));
      case SOLVE -> tabulate(node, solution(node, form));
      case DERIVATIVE -> tabulate(node, derivative(node, form));
      case RESHAPE -> blockwise(node, form.consumed(), UnaryOperator.identity());
      case CONCATENATE -> tabulate(node, () -> concatenated(node, form));
      case ACCUMULATE ->
          blockwise(node, form.produced(), line -> routines.accumulate(form.combiner(), line));
      case ARGSORT -> blockwise(node, form.produced(), routines::argsort);
      case CHOLESKY ->
          blockwise(
              node,
              form.produced(),
              matrix -> routines.cholesky(matrix, entries.extent(form.row())));
      case OTHERS, SCATTER, FLAT_SCATTER, COFACTORS, GATHER, SCAN -> throw form.misplaced();
    };
  }

  private Table tabulate(Node node, Supplier<Node> entry) {
    return entries.tabulate(axes.along(node), entry);
  }

  /** Returns the entries of a value along some axes, at the current position of the others. */
  private List<Node> block(Node value, List<Node> along) {
    return entries.tabulate(along, () -> read(value)).entries();
  }

  /** Turns the operand's entries along some axes into a form's along those that it produces. */
  private Table blockwise(Node node, List<Node> along, UnaryOperator<List<Node>> routine) {
    List<Node> produced = Form.of(node).produced();
    List<Node> others = Nodes.without(axes.along(node), produced);
    Map<Integer, List<Node>> done = new HashMap<>();
    Supplier<List<Node>> results = () -> routine.apply(block(node.operand(0), along));
    return tabulate(
        node,
        () ->
            done.computeIfAbsent(entries.offset(others), unused -> results.get())
                .get(entries.offset(produced)));
  }

  private Node concatenated(Node node, Form form) {
    int position = entries.offset(form.produced());
    int part = 0;
    while (position >= entries.extent(form.consumed().get(part))) {
      position -= entries.extent(form.consumed().get(part++));
    }
    Node operand = node.operand(part);
    return entries.with(form.consumed().get(part), position, () -> read(operand));
  }

  private Node read(Node node) {
    return entries.read(tables[node.id()]);
  }

  private Node scalarEntry(Node node) {
    // Within one kernel, a choice skips a norm's second pass for less than a loop would.
    if (Norm.isPassIndex(node)) {
      return graph.i64(1);
    }
    if (node.applies("Sum") && Norm.isPassIndex(node.operand(1))) {
      return read(node.operand(0));
    }
    if (axes.isAxis(node)) {
      return graph.i64(entries.offset(List.of(node)));
    }
    List<Node> operands = node.operands().stream().map(this::read).toList();
    return statics.evaluate(graph, node, operands).orElseGet(() -> graph.rebuild(node, operands));
  }

  private Node position(Affine affine, Node inner) {
    if (inner.isConstant()) {
      return graph.i64(affine.at(inner.longValue(), sizes));
    }
    long first = affine.at(0, sizes);
    return scalars.plus(
        graph.i64(first), scalars.times(graph.i64(affine.at(1, sizes) - first), inner));
  }

  private Node determinant(Node node, Form square) {
    Node[][] rows =
        entries.matrix(tables[node.operand(0).id()], square.row(), List.of(square.column()));
    return new Elimination(scalars, rows, node).determinant(derivatives[node.id()]);
  }

  private Node fold(Node node, Form form) {
    Combiner combiner = form.combiner();
    List<Node> all = block(node.operand(0), form.consumed());
    if (all.isEmpty()) {
      return scalars.requireTerms(
          combiner, scalars.like(node, combiner.identity().orElse(0)), graph.i64(0));
    }
    // One call for all the entries, so that those which tie share a derivative equally.
    return combiner == Combiner.PRODUCT
        ? all.stream().reduce(scalars::times).orElseThrow()
        : scalars.call(combiner.function(), all.toArray(Node[]::new));
  }

  private Node entryAt(Node array, List<Node> bound, List<Node> positions) {
    if (bound.isEmpty()) {
      return read(array);
    }
    Node position = positions.get(0);
    Supplier<Node> rest =
        () -> entryAt(array, bound.subList(1, bound.size()), positions.subList(1, bound.size()));
    if (position.isConstant()) {
      // Only a branch that is not taken reads out of range.
      return position.longValue() >= 0 && position.longValue() < entries.extent(bound.get(0))
          ? entries.with(bound.get(0), (int) position.longValue(), rest)
          : scalars.like(array, 0);
    }
    List<Node> choices = new ArrayList<>(entries.tabulate(bound.subList(0, 1), rest).entries());
    // Something must read the position even with nothing to choose between, or its check is lost.
    while (choices.size() < 2) {
      choices.add(scalars.like(array, choices.size()));
    }
    return choose(position, choices, 0, choices.size());
  }

  private Node choose(Node position, List<Node> choices, int from, int to) {
    int middle = (from + to) >>> 1;
    return middle == from
        ? choices.get(from)
        : scalars.where(
            graph.compute(Operation.LESS, position, graph.i64(middle)),
            choose(position, choices, from, middle),
            choose(position, choices, middle, to));
  }

  private Table contraction(Node node) {
    Contraction contraction = Contraction.of(index, node);
    List<Table> values = new ArrayList<>();
    node.operands().forEach(factor -> values.add(tables[factor.id()]));
    List<Node> unseen = Nodes.without(contraction.labelled(), axes.along(node));
    for (ContractionOrder.Step step : contraction.order(entries::extent).steps()) {
      List<Table> factors = step.operands().stream().map(values::get).toList();
      List<Node> kept = step.kept().stream().map(contraction.labelled()::get).toList();
      List<Node> used = factors.stream().flatMap(factor -> factor.axes().stream()).toList();
      List<Node> summed =
          unseen.stream().filter(a -> used.contains(a) && !kept.contains(a)).toList();
      unseen = Nodes.without(unseen, summed);
      values.add(sum(node, factors, kept, summed));
    }
    Table last = values.get(values.size() - 1);
    return sum(node, List.of(last), last.axes(), unseen);
  }

  private Table sum(Node like, List<Table> factors, List<Node> kept, List<Node> summed) {
    Supplier<Node> term =
        () -> factors.stream().map(entries::read).reduce(scalars::times).orElseThrow();
    return entries.tabulate(kept, () -> total(like, entries.tabulate(summed, term).entries()));
  }

  /** Adds pairwise, so that the rounding hardly grows with the number of terms. */
  private Node total(Node like, List<Node> terms) {
    if (terms.size() <= MOST_IN_A_ROW) {
      return terms.stream().reduce(scalars::plus).orElse(scalars.like(like, 0));
    }
    int half = terms.size() / 2;
    return scalars.plus(
        total(like, terms.subList(0, half)), total(like, terms.subList(half, terms.size())));
  }

  private Supplier<Node> solution(Node node, Form solve) {
    Table matrix = tables[node.operand(0).id()];
    Table right = tables[node.operand(1).id()];
    List<Node> stacked = Nodes.without(matrix.axes(), List.of(solve.row(), solve.column()));
    List<Node> sides = Nodes.without(Nodes.without(axes.along(node), stacked), solve.produced());
    Map<Integer, Node[][]> solved = new HashMap<>();
    Supplier<Node[][]> eliminate =
        () -> {
          Node[][] rows = entries.matrix(matrix, solve.row(), solve.produced());
          Node[][] more = entries.matrix(right, solve.row(), sides);
          for (int i = 0; i < rows.length; i++) {
            rows[i] = Stream.concat(Stream.of(rows[i]), Stream.of(more[i])).toArray(Node[]::new);
          }
          return new Elimination(scalars, rows, node).solve();
        };
    return () ->
        solved
            .computeIfAbsent(entries.offset(stacked), unused -> eliminate.get())[
            entries.offset(solve.produced())][entries.offset(sides)];
  }

  private Stream<Node> variablesIn(Node variable) {

    return entries.tabulate(Form.of(variable).produced(), () -> read(variable)).entries().stream();
  }

  /** Sweeps back once for each function, or forward once for each variable, whichever is less. */
  private Supplier<Node> derivative(Node node, Form form) {
    Table functions = tables[node.operand(0).id()];
    List<Node> variables = IndexGraph.positions(node).stream().flatMap(this::variablesIn).toList();
    boolean reverse =
        functions.entries().size() < variables.size() && node.element() != ElementType.C128;
    List<List<Node>> sweeps =
        reverse
            ? functions.entries().stream()
                .map(f -> Derivatives.gradient(graph, f, variables))
                .toList()
            : variables.stream()
                .map(v -> Derivatives.forward(graph, functions.entries(), v))
                .toList();
    return () -> {
      int function = entries.offset(functions.axes());
      int variable = entries.offset(form.produced());
      Node slope =
          reverse ? sweeps.get(function).get(variable) : sweeps.get(variable).get(function);
      return scalars.cast(slope, node.element());
    };
  }
}
