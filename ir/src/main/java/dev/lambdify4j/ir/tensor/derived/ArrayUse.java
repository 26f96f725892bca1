package dev.lambdify4j.ir.tensor.derived;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Agreement;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Primitive;
import dev.lambdify4j.ir.tensor.Shapes;
import dev.lambdify4j.ir.tensor.Signature;
import dev.lambdify4j.ir.tensor.Sizes;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One use of a derived function, as its definition sees it: the arguments, by name. */
public final class ArrayUse {
  /** An array in place of a list is taken apart, with a node for each part. */
  private static final int MOST_UNPACKED = 64;

  private final RowOperator operator;
  private final Graph graph;

  /** The operands that settings are read from. They may belong to another graph. */
  private final List<Node> written;

  private final List<Node> values;
  private final Sizes sizes;
  private final Agreement agreement;

  ArrayUse(RowOperator operator, Graph graph, List<Node> written, List<Node> values, Sizes sizes) {
    this.operator = operator;
    this.graph = graph;
    this.written = written;
    this.values = values;
    this.sizes = sizes;
    agreement = new Agreement(operator.canonicalName());
  }

  Agreement agreement() {
    return agreement;
  }

  /** Returns the result. A Matrix that is the first argument keeps a result of two axes one. */
  Node finish(ArrayTerm result) {
    ArrayTerm strong = result.to(result.element());
    boolean keepsMatrix =
        !written.isEmpty()
            && Operands.entries(written.get(0)).stream().anyMatch(Operands::isMatrix)
            && result.rank() == 2
            && result.isInexact();
    return (keepsMatrix ? strong.call("Matrix") : strong).node();
  }

  /** Tells whether an argument or its default is other than None. */
  boolean has(String name) {
    return !Signature.isNone(setting(name));
  }

  /** Returns an argument as a plain array, or as a scalar that is not weak. */
  ArrayTerm array(String name) {
    return plain(operand(name, values), name);
  }

  /** Returns an argument that stays weak if it is a literal. */
  ArrayTerm value(String name) {
    Node node = operand(name, values);
    return node.type().weak() ? new ArrayTerm(this, node) : plain(node, name);
  }

  ArrayTerm scalar(String name) {
    return ofRank(value(name), name, 0, "a scalar");
  }

  ArrayTerm vector(String name) {
    return ofRank(array(name), name, 1, "a vector");
  }

  ArrayTerm matrix(String name) {
    return ofRank(array(name), name, 2, "a matrix");
  }

  private ArrayTerm ofRank(ArrayTerm argument, String name, int rank, String wanted) {
    requireShape(argument.rank() == rank, wanted + " as " + name + ", not " + argument.type());
    return argument;
  }

  /** Returns an argument that has some axes, or more. */
  ArrayTerm array(String name, int fewestAxes) {
    ArrayTerm array = array(name);
    String axes = fewestAxes == 1 ? "an axis" : fewestAxes + " axes";
    requireShape(array.rank() >= fewestAxes, axes + " in " + name + ", which is " + array.type());
    return array;
  }

  boolean isMatrix(String name) {
    return Operands.isMatrix(setting(name));
  }

  /** Returns the arrays of a tuple, or those along the first axis of an array. */
  List<ArrayTerm> arrays(String name) {
    return arrays(operand(name, values), name);
  }

  /** Returns the arrays of a tuple of tuples. */
  List<List<ArrayTerm>> rows(String name) {
    List<Node> entries = Operands.entries(operand(name, values));
    return !entries.isEmpty() && entries.stream().allMatch(entry -> entry.applies("()"))
        ? entries.stream().map(row -> arrays(row, name)).toList()
        : List.of(arrays(name));
  }

  private List<ArrayTerm> arrays(Node given, String name) {
    if (given.applies("()")) {
      require(!given.operands().isEmpty(), "at least one array");
      return given.operands().stream().map(entry -> plain(entry, name)).toList();
    }
    ArrayTerm whole = plain(given, name);
    int count =
        whole.rank() > 0 && whole.size(0) instanceof Dimension.Fixed fixed ? fixed.size() : 0;
    require(count > 0 && count <= MOST_UNPACKED, "its arrays in a list, as in [A, B]");
    return IntStream.range(0, count).mapToObj(i -> whole.entry(0, i)).toList();
  }

  private ArrayTerm plain(Node node, String name) {
    require(
        node.type().form() != Type.Form.SYNTAX,
        "a number or an array as " + name + ", not None, a string or a tuple");
    ArrayTerm term = new ArrayTerm(this, node);
    return Operands.isMatrix(node) ? term.call("array") : term.to(node.element());
  }

  /** Returns an argument as it is written, to read and not to compute with. */
  Node setting(String name) {
    return operand(name, written);
  }

  int integer(String name) {
    return integer(setting(name), name);
  }

  int integer(Node given, String name) {
    if (sizes.of(given).orElse(null) instanceof Dimension.Fixed fixed) {
      return fixed.size();
    }
    throw refusal("a constant integer as " + name);
  }

  List<Integer> integers(String name) {
    return Operands.entries(setting(name)).stream().map(entry -> integer(entry, name)).toList();
  }

  boolean flag(String name) {
    Node given = setting(name);
    require(given.isConstant() && !given.type().isInexact(), "True or False as " + name);
    return given.longValue() != 0;
  }

  /** Returns a string, which must be one of some. */
  String choice(String name, String... known) {
    Node given = setting(name);
    if (given.kind() != Node.Kind.TEXT || !List.of(known).contains(given.name())) {
      throw unsupported("this " + name + "; it takes '" + String.join("', '", known) + "'");
    }
    return given.name();
  }

  /** Returns a value with the type that {@code dtype} names, if that is given. */
  ArrayTerm typed(ArrayTerm value) {
    if (!has("dtype")) {
      return value;
    }
    String type = choice("dtype", "bool", "i64", "f32", "f64", "c128");
    return value.to(ElementType.valueOf(type.toUpperCase(Locale.ROOT)));
  }

  /** Returns an axis among so many, counted from 0. */
  int axis(String name, int rank) {
    List<Integer> axes = axes(setting(name), rank);
    require(axes.size() == 1, "one axis as " + name);
    return axes.get(0);
  }

  /** Returns some axes in their given order, or all for None. */
  List<Integer> axes(String name, int rank) {
    return has(name) ? axes(setting(name), rank) : ArrayTerm.range(0, rank);
  }

  List<Integer> axes(Node given, int rank) {
    return Operands.axes(operator.canonicalName(), given, rank);
  }

  /** Returns a whole number that follows from constants and sizes. */
  Dimension offset(Node given, String name) {
    double real = Sizes.constant(given).orElse(Double.NaN);
    return real == (int) real
        ? Dimensions.of((int) real)
        : sizes.of(given).orElseThrow(() -> notKnown(name));
  }

  Dimension size(String name) {
    return checked(offset(setting(name), name));
  }

  /** Returns sizes that may be negative. */
  List<Dimension> offsets(String name) {
    List<Node> entries = Operands.entries(setting(name));
    // A variadic parameter wraps the one tuple that it is given in another.
    return sizes
        .shape(entries.size() == 1 ? entries.get(0) : setting(name))
        .orElseThrow(() -> notKnown(name));
  }

  List<Dimension> shape(String name) {
    return offsets(name).stream().map(this::checked).toList();
  }

  /** Returns a size that must not be negative. */
  Dimension checked(Dimension size) {
    requireShape(size, length -> length >= 0, "sizes that are not negative");
    return size;
  }

  private FormulaException notKnown(String name) {
    return refusal(
        "to know "
            + name
            + " before the data: write a constant integer, a named size or len(X), and no parameter or array");
  }

  private Node operand(String name, List<Node> operands) {
    int position = operator.signature().indexOf(name);
    if (position < operands.size() && !Signature.isAbsent(operands.get(position))) {
      return operands.get(position);
    }
    Signature.Parameter parameter = operator.signature().parameters().get(position);
    String text = parameter.byDefault();
    require(!text.isEmpty(), "the argument " + name + "; it takes (" + operator.signature() + ")");
    if (text.equals("True") || text.equals("False")) {
      return graph.bool(text.equals("True"));
    }
    if (text.startsWith("'") || text.equals(Signature.NONE)) {
      return graph.text(text.replace("'", ""));
    }
    return text.contains(".")
        ? graph.literal(Double.parseDouble(text))
        : graph.literal(Long.parseLong(text));
  }

  /** Returns the term for a term, a literal or a size. */
  ArrayTerm term(Object value) {
    if (value instanceof Dimension size) {
      return size instanceof Dimension.Fixed fixed
          ? new ArrayTerm(this, graph.i64(fixed.size()))
          : primitive(Primitive.Kind.EXTENT, ElementType.I64, List.of(), size);
    }
    if (value instanceof Integer integer) {
      return new ArrayTerm(this, graph.literal(integer.longValue()));
    }
    if (value instanceof Double real) {
      return new ArrayTerm(this, graph.literal(real));
    }
    return value instanceof String text ? new ArrayTerm(this, graph.text(text)) : (ArrayTerm) value;
  }

  ArrayTerm variable(String name, Type type) {
    return new ArrayTerm(this, graph.variable(name, type));
  }

  ArrayTerm constant(ElementType type, double value) {
    return new ArrayTerm(this, graph.constant(type, value));
  }

  /** Applies a function of the language that is not derived. */
  ArrayTerm call(String function, List<?> operands) {
    List<Node> nodes = operands.stream().map(operand -> term(operand).node()).toList();
    return new ArrayTerm(this, graph.apply(operator.function(function), nodes));
  }

  ArrayTerm primitive(
      Primitive.Kind kind,
      ElementType element,
      List<Dimension> shape,
      Object attribute,
      ArrayTerm... operands) {
    Primitive primitive = new Primitive(kind, Shapes.of(element, shape, false), attribute);
    return new ArrayTerm(
        this, graph.apply(primitive, Stream.of(operands).map(ArrayTerm::node).toList()));
  }

  /** Returns, for each axis of a shape, an array of that shape with the positions along it. */
  List<ArrayTerm> positions(List<Dimension> shape) {
    return IntStream.range(0, shape.size())
        .mapToObj(axis -> primitive(Primitive.Kind.POSITION, ElementType.I64, shape, axis))
        .toList();
  }

  /** Returns 0, 1, 2 and so on. */
  ArrayTerm positions(Dimension size) {
    return positions(List.of(size)).get(0);
  }

  /** Returns the shape that some arrays must broadcast to. */
  List<Dimension> broadcast(List<ArrayTerm> arrays) {
    return agreement.broadcast(arrays.stream().map(ArrayTerm::node).toList());
  }

  /** Returns some arrays with their common type. */
  static List<ArrayTerm> promoted(List<ArrayTerm> arrays) {
    ElementType type = Operands.common(arrays.stream().map(ArrayTerm::node).toList());
    return arrays.stream().map(array -> array.to(type)).toList();
  }

  /** Returns the size of two axes that must be equally long. */
  Dimension equal(ArrayTerm first, int firstAxis, ArrayTerm second, int secondAxis) {
    return agreement.equal(first.node(), firstAxis, second.node(), secondAxis);
  }

  void require(boolean holds, String wanted) {
    if (!holds) {
      throw refusal(wanted);
    }
  }

  /** Refuses what other ranks or sizes might mend. */
  void requireShape(boolean holds, String wanted) {
    if (!holds) {
      throw Operands.shapeError(needs(wanted));
    }
  }

  void requireShape(Dimension size, IntPredicate fits, String wanted) {
    agreement.require(
        List.of(size),
        named -> requireShape(fits.test(size.size(named)), wanted + ", not " + size.size(named)));
  }

  /** Takes what is wanted with a {@code %d} for each size. */
  void requireShape(
      Dimension first, Dimension second, BiPredicate<Integer, Integer> fit, String wanted) {
    agreement.require(
        List.of(first, second),
        named ->
            requireShape(
                fit.test(first.size(named), second.size(named)),
                wanted
                    .replaceFirst("%d", "" + first.size(named))
                    .replaceFirst("%d", "" + second.size(named))));
  }

  FormulaException refusal(String wanted) {
    return Operands.typeError(needs(wanted));
  }

  FormulaException unsupported(String what) {
    return Operands.typeError("'" + operator.canonicalName() + "' does not support " + what);
  }

  String needs(String wanted) {
    return "'" + operator.canonicalName() + "' needs " + wanted;
  }
}
