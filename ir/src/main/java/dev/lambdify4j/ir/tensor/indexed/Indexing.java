package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DERIVATIVE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DETERMINANT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.INPUT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.MARKED;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.SOLVE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.STACK;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.function.ResultTypes;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Primitive;
import dev.lambdify4j.ir.tensor.Shapes;
import dev.lambdify4j.ir.tensor.Subscripts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Lowers the source level to the index level. Each array lies along {@link Axes#of} its shape. */
public final class Indexing {
  /** Lists of lists merge up to this many entries; repeated rows could ask for billions. */
  private static final long MOST_MERGED_ENTRIES = 1 << 20;

  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final ScalarBuilder scalars;
  private final Algebra algebra;
  private final Node[] lowered;
  private final Recurrences recurrences;
  private final Set<Node> inSeries;
  private final Set<Node> differentiated;

  private Indexing(Program source, IndexGraph index) {
    this.index = index;
    graph = index.graph();
    axes = index.axes();
    scalars = index.scalars();
    algebra = new Algebra(index);
    lowered = new Node[source.idLimit()];
    recurrences = new Recurrences(index, source, this::of);
    inSeries = normsWithin(source, Binder::isApplied);
    differentiated = normsWithin(source, ArrayFunction::isDerivative);
  }

  private static Set<Node> normsWithin(Program source, Predicate<Node> encloses) {
    return Nodes.reachable(source.nodes().stream().filter(encloses).toList()).stream()
        .filter(node -> node.applies("norm"))
        .collect(Collectors.toSet());
  }

  /** Returns the outputs at the index level, each of its strong type. */
  public static IndexedProgram run(Program source) {
    IndexGraph index = new IndexGraph(Graph.extending(source));
    Indexing pass = new Indexing(source, index);
    for (Node node : source.nodes()) {
      pass.lowered[node.id()] = pass.lower(node);
    }
    List<Node> results =
        source.results().stream().map(n -> pass.as(n, ResultTypes.of(n).element())).toList();
    return new IndexedProgram(source, index, results, Map.of(), Map.of());
  }

  private Node lower(Node node) {
    if (node.kind() == Node.Kind.SIZE) {
      return index.extent(new Dimension.Named(node.name()));
    }
    if (node.kind() == Node.Kind.PARAMETER && node.type().rank() > 0) {
      return graph.apply(Form.along(INPUT, List.of(), axesOf(node)), node);
    }
    if (Recurrences.lowers(node)) {
      return recurrences.lower(node);
    }
    if (node.kind() != Node.Kind.APPLY) {
      return node;
    }
    if (node.operator() instanceof Primitive primitive) {
      return new Primitives(index, this::of).lower(node, primitive);
    }
    return node.operator() instanceof ArrayFunction function
        ? arrayFunction(node, function)
        : scalarFunction(node);
  }

  private Node scalarFunction(Node node) {
    List<Node> operands = node.operands();
    if (node.applies("diff")) {
      return repeatedDerivative(node);
    }
    if (node.applies("**")
        && operands.get(0).applies("norm")
        && node.type().isScalar()
        && ScalarBuilder.isConstant(operands.get(1), 2)) {
      // Unlike the norm, its square is smooth at 0.
      return scalars.cast(norm(operands.get(0)).squared(), node.element());
    }
    if (operands.stream().allMatch(operand -> operand.type().rank() == 0)) {
      return graph.rebuild(node, operands.stream().map(this::of).toList());
    }
    if (node.applies("mark")) {
      Form marked = Form.along(MARKED, List.of(), axesOf(node), node.operand(1).name());
      return graph.apply(marked, as(operands.get(0), node.element()));
    }
    if (Shapes.isExtreme(node.name(), operands)) {
      Node array = operands.get(0);
      return index.reduce(
          node.applies("Min") ? Combiner.MIN : Combiner.MAX,
          as(array, node.element()),
          axesOf(array));
    }
    if (Shapes.isMatrixProduct(node.name(), operands)) {
      return labelled(node, ArrayFunction.MATMUL, index::contract);
    }
    if (Shapes.isMatrixPower(node.name(), operands)) {
      long exponent = Shapes.exponent(operands.get(1));
      return algebra.power(aligned(operands.get(0), node), axesOf(node), exponent);
    }
    List<Node> entries = operands.stream().map(operand -> aligned(operand, node)).toList();
    return scalars.cast(graph.apply(node.operator(), entries), node.element());
  }

  private Node arrayFunction(Node node, ArrayFunction function) {
    List<Node> operands = node.operands();

    return switch (function) {
      case SLICE, TUPLE -> node;
      case LIST -> list(node);
      case INDEX -> new Subscripting(index, this::of).select(node);
      case ARRAY -> as(operands.get(0), node.element());
      case MATRIX -> {
        Node list = operands.get(0);
        yield along(as(list, node.element()), list, axesOf(node).subList(0, list.type().rank()));
      }
      case MULTIPLY ->
          scalars.times(
              scalars.cast(aligned(operands.get(0), node), node.element()),
              scalars.cast(aligned(operands.get(1), node), node.element()));
      case CROSS -> cross(node);
      // A series within another would turn the outer one from a loop into an axis.
      case NORM ->
          index.at(
              norm(node).value(!inSeries.contains(node), differentiated.contains(node)),
              keptByNorm(node),
              axesOf(node).stream().map(index::positionAlong).toList());
      case DET, INV, SOLVE -> linear(node);
      case GRAD, JACOBIAN, HESSIAN -> derivative(node);
      case TRANSPOSE, MATMUL, DOT, OUTER, TRACE, SUM, EINSUM ->
          labelled(node, function, index::contract);
      case PROD -> labelled(node, function, folding(Combiner.PRODUCT));
      case AMIN -> labelled(node, function, folding(Combiner.MIN));
      case AMAX -> labelled(node, function, folding(Combiner.MAX));
      case ANY -> labelled(node, function, (truths, over) -> any(truths.get(0), over));
      case ALL ->
          labelled(
              node,
              function,
              (truths, over) -> scalars.call("not", any(scalars.call("not", truths.get(0)), over)));
      case MEAN -> labelled(node, function, this::mean);
    };
  }

  private Node list(Node node) {
    if (node.operands().isEmpty()) {
      return graph.constant(node.element(), 0);
    }
    List<Node> own = axesOf(node);
    List<Node> entries =
        node.operands().stream().map(n -> index.cast(aligned(n, node), node.element())).toList();
    Form row = Form.of(entries.get(0));
    if (row.is(STACK)
        && own.subList(1, own.size()).containsAll(row.produced())
        && entries.stream().allMatch(entry -> row.equals(Form.of(entry)))
        && (long) entries.size() * entries.get(0).operands().size() <= MOST_MERGED_ENTRIES) {
      List<Node> stacked = new ArrayList<>(own.subList(0, 1));
      stacked.addAll(row.produced());
      return index.stack(stacked, entries.stream().flatMap(n -> n.operands().stream()).toList());
    }
    return index.stack(own.subList(0, 1), entries);
  }

  /**
   * Lays the operands along their labels' axes, and joins them over those that the result lacks.
   */
  private Node labelled(
      Node node, ArrayFunction function, BiFunction<List<Node>, List<Node>, Node> join) {
    Subscripts subscripts = function.subscripts(node.operands());
    List<Node> arrays = function.valuesAmong(node.operands());
    Map<Integer, Node> labelled = labelAxes(node, subscripts, arrays);
    List<Node> factors = new ArrayList<>();
    for (int i = 0; i < arrays.size(); i++) {
      List<Node> targets = subscripts.inputs().get(i).stream().map(labelled::get).toList();
      factors.add(along(as(arrays.get(i), node.element()), arrays.get(i), targets));
    }
    return join.apply(
        factors, Nodes.without(Nodes.union(List.of(), labelled.values()), axesOf(node)));
  }

  private BiFunction<List<Node>, List<Node>, Node> folding(Combiner combiner) {
    return (arrays, over) -> index.reduce(combiner, arrays.get(0), over);
  }

  /** Counts, since backends add in vectors. */
  private Node any(Node truths, List<Node> over) {
    return scalars.call(
        ">", index.contract(List.of(scalars.cast(truths, ElementType.I64)), over), graph.i64(0));
  }

  private Node mean(List<Node> factors, List<Node> over) {
    Node sum = index.contract(factors, over);
    ElementType real = sum.element() == ElementType.F32 ? ElementType.F32 : ElementType.F64;
    return scalars.call("/", sum, scalars.cast(index.count(over), real));
  }

  /** Gives the result's labels its own axes, and each summed label a new one. */
  private Map<Integer, Node> labelAxes(Node node, Subscripts subscripts, List<Node> arrays) {
    Map<Integer, Dimension> sizes = new HashMap<>();
    for (int i = 0; i < arrays.size(); i++) {
      List<Integer> term = subscripts.inputs().get(i);
      for (int axis = 0; axis < term.size(); axis++) {
        sizes.merge(term.get(axis), arrays.get(i).type().shape().get(axis), Dimensions::broadcast);
      }
    }
    Map<Integer, Node> labelled = new HashMap<>();
    sizes.forEach(
        (label, size) -> {
          int axis = subscripts.output().indexOf(label);
          labelled.put(label, axis < 0 ? axes.fresh(size) : axesOf(node).get(axis));
        });
    return labelled;
  }

  private Norm norm(Node node) {
    Node array = node.operand(0);
    return new Norm(
        index, of(array), Nodes.without(axesOf(array), keptByNorm(node)), node.element());
  }

  private List<Node> keptByNorm(Node node) {
    List<Node> own = axesOf(node.operand(0));
    return ArrayFunction.NORM.subscripts(node.operands()).output().stream().map(own::get).toList();
  }

  private Node cross(Node node) {
    List<Node> own = axesOf(node);
    int along = Operands.isMatrix(node) ? Operands.vectorAxis(node) : own.size() - 1;
    List<Node> entries = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      int next = (i + 1) % 3;
      int last = (i + 2) % 3;
      entries.add(
          scalars.call(
              "-",
              scalars.times(component(node, 0, next), component(node, 1, last)),
              scalars.times(component(node, 0, last), component(node, 1, next))));
    }
    return index.stack(List.of(own.get(along)), entries);
  }

  private Node component(Node cross, int operand, int position) {
    Node vector = cross.operand(operand);
    List<Node> own = axesOf(vector);
    Node axis = own.get(Operands.isMatrix(vector) ? Operands.vectorAxis(vector) : own.size() - 1);
    Node entry = index.at(as(vector, cross.element()), List.of(axis), List.of(graph.i64(position)));
    return Operands.isMatrix(cross) ? entry : along(entry, vector, trailing(cross, own.size()));
  }

  private Node linear(Node node) {
    Node matrix = node.operand(0);
    List<Node> own = axesOf(node);
    Node entries = as(matrix, node.element());
    if (node.applies("inv")) {
      return algebra.inverse(entries, own.get(own.size() - 2), own.get(own.size() - 1));
    }
    Dimension order = matrix.type().shape().get(matrix.type().rank() - 1);
    Node row = axes.fresh(order);
    Node column = axes.fresh(order);
    int solved = node.applies("det") ? 0 : Math.min(2, node.operand(1).type().rank());
    List<Node> stacked = own.subList(0, own.size() - solved);
    Node square = along(entries, matrix, ending(stacked, matrix, List.of(row, column)));
    if (node.applies("det")) {
      return graph.apply(Form.along(DETERMINANT, List.of(row, column), List.of()), square);
    }
    Node right = node.operand(1);
    List<Node> last = solved == 1 ? List.of(row) : List.of(row, own.get(own.size() - 1));
    Node sides = along(as(right, node.element()), right, ending(stacked, right, last));
    Node solution = graph.apply(Form.along(SOLVE, List.of(row), List.of(column)), square, sides);
    return index.at(solution, List.of(column), List.of(own.get(stacked.size())));
  }

  /** Returns an axis for each of an array's: the last of the stacked ones, then the given ones. */
  private static List<Node> ending(List<Node> stacked, Node array, List<Node> last) {
    int leading = array.type().rank() - last.size();
    List<Node> targets = new ArrayList<>(stacked.subList(stacked.size() - leading, stacked.size()));
    targets.addAll(last);
    return targets;
  }

  private Node repeatedDerivative(Node node) {
    Node result = as(node.operand(0), ResultTypes.of(node).element());
    for (long order = 0; order < node.operand(2).longValue(); order++) {
      result =
          graph.apply(
              Form.along(DERIVATIVE, List.of(), List.of(), false), result, of(node.operand(1)));
    }
    return result;
  }

  private Node derivative(Node node) {
    Node function = node.operand(0);
    List<Node> own = axesOf(node);
    Node variables = node.operand(1);
    int rank = Operands.vectorAxis(variables) >= 0 ? 1 : variables.type().rank();
    List<Node> leading = own.subList(0, own.size() - rank);
    Node value = as(function, node.element());
    if (node.applies("jacobian") && !function.type().isScalar()) {
      value = along(value, function, spread(function, leading));
    } else {
      value = along(value, function, axesOf(function));
    }
    if (node.applies("hessian")) {
      value = derivative(value, variables, leading, true);
    }
    return derivative(value, variables, trailing(node, rank), leading.isEmpty());
  }

  private Node derivative(Node value, Node variables, List<Node> targets, boolean reverse) {
    List<Node> parameters = ArrayFunction.variables(variables);
    if (parameters.isEmpty()) {
      return graph.constant(value.element(), 0);
    }
    boolean listed = parameters.get(0).type().isScalar();
    List<Node> places = listed ? targets : spread(variables, targets);
    List<Node> seeds = places.stream().map(axes::like).toList();
    List<Node> operands = new ArrayList<>(List.of(value));
    parameters.forEach(parameter -> operands.add(of(parameter)));
    List<Node> positions = places.stream().map(index::positionAlong).toList();
    return index.at(
        graph.apply(Form.along(DERIVATIVE, List.of(), seeds, reverse), operands), seeds, positions);
  }

  /** Returns an axis for each of an array's, where a one-row or one-column Matrix is given one. */
  private List<Node> spread(Node array, List<Node> targets) {
    if (targets.size() == array.type().rank()) {
      return targets;
    }
    List<Node> places = new ArrayList<>(axesOf(array));
    places.set(Operands.vectorAxis(array), targets.get(0));
    return places;
  }

  private Node aligned(Node operand, Node user) {
    return along(of(operand), operand, trailing(user, operand.type().rank()));
  }

  private List<Node> trailing(Node array, int count) {
    return axesOf(array).subList(array.type().rank() - count, array.type().rank());
  }

  private Node along(Node value, Node array, List<Node> targets) {
    return targets.isEmpty() ? value : index.place(value, array.type().shape(), targets);
  }

  private List<Node> axesOf(Node array) {
    return axes.of(array.type().shape());
  }

  private Node as(Node source, ElementType type) {
    return index.cast(of(source), type);
  }

  private Node of(Node source) {
    return Objects.requireNonNull(lowered[source.id()]);
  }
}
