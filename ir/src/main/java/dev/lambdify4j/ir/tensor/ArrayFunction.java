package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The array functions that {@code Indexing} lowers, with their operands and types. All others are
 * {@link DerivedFunction}s.
 */
@SuppressWarnings("ImmutableEnumChecker") // The rules are static methods.
public enum ArrayFunction implements ArrayOperator {
  LIST("[]", 0, Integer.MAX_VALUE, Takes.VALUES, ArrayTypes::commonOfLeaves, ArrayTypes::list),
  INDEX("index", 2, Integer.MAX_VALUE, Takes.SUBSCRIPTS, Operands::common, Selection::typeOf),
  SLICE("slice", 3, 3, Takes.SYNTAX, Operands::common, Selection::typeOfSlice),
  TUPLE("()", 0, Integer.MAX_VALUE, Takes.SYNTAX, Operands::common, (a, b, c) -> Type.SYNTAX),
  MATRIX("Matrix", 1, 1, Takes.ARRAYS, Operands::inexact, ArrayTypes::matrix),
  ARRAY("array", 1, 1, Takes.ARRAYS, Operands::common, ArrayTypes::plain),
  TRANSPOSE("transpose", 1, 1, Takes.ARRAYS, Operands::common, Products::transpose),
  MATMUL("@", 2, 2, Takes.ARRAYS, Operands::arithmetic, Products::matrixProduct),
  DOT("dot", 2, 2, Takes.ARRAYS, Operands::arithmetic, Products::dot),
  OUTER("outer", 2, 2, Takes.ARRAYS, Operands::arithmetic, Products::outer),
  TRACE("trace", 1, 1, Takes.ARRAYS, Operands::arithmetic, Products::trace),
  SUM("sum", 1, 2, Takes.AXIS, Operands::arithmetic, Products::reduction),
  PROD("prod", 1, 2, Takes.AXIS, Operands::arithmetic, Products::reduction),
  MEAN("mean", 1, 2, Takes.AXIS, Operands::inexact, Products::reduction),
  AMIN("amin", 1, 2, Takes.AXIS, Operands::ordered, Products::reduction),
  AMAX("amax", 1, 2, Takes.AXIS, Operands::ordered, Products::reduction),
  ANY("any", 1, 2, Takes.AXIS, values -> ElementType.BOOL, Products::reduction),
  ALL("all", 1, 2, Takes.AXIS, values -> ElementType.BOOL, Products::reduction),
  EINSUM("einsum", 2, Integer.MAX_VALUE, Takes.LETTERS, Operands::arithmetic, Products::einsum),
  MULTIPLY("multiply", 2, 2, Takes.VALUES, Operands::arithmetic, Shapes::broadcast),
  CROSS("cross", 2, 2, Takes.ARRAYS, Operands::arithmetic, ArrayTypes::cross),
  NORM("norm", 1, 2, Takes.AXIS, Operands::real, Products::reduction),
  DET("det", 1, 1, Takes.ARRAYS, Operands::inexact, ArrayTypes::determinant),
  INV("inv", 1, 1, Takes.ARRAYS, Operands::inexact, ArrayTypes::inverse),
  SOLVE("solve", 2, 2, Takes.ARRAYS, Operands::inexact, ArrayTypes::solve),
  GRAD("grad", 2, 2, Takes.VARIABLES, Operands::inexact, ArrayTypes::derivative),
  JACOBIAN("jacobian", 2, 2, Takes.VARIABLES, Operands::inexact, ArrayTypes::derivative),
  HESSIAN("hessian", 2, 2, Takes.VARIABLES, Operands::inexact, ArrayTypes::derivative);

  public static final Map<String, ArrayFunction> ALIASES =
      Map.of(
          "matmul",
          MATMUL,
          "Trace",
          TRACE,
          "Determinant",
          DET,
          "Inverse",
          INV,
          "Transpose",
          TRANSPOSE,
          "Array",
          ARRAY,
          "ImmutableDenseNDimArray",
          ARRAY,
          "ImmutableMatrix",
          MATRIX,
          "ImmutableDenseMatrix",
          MATRIX,
          "MutableDenseMatrix",
          MATRIX);

  private static final Set<String> TAKE_AXIS =
      Stream.of(values())
          .filter(row -> row.takes == Takes.AXIS)
          .map(row -> row.name)
          .collect(Collectors.toSet());

  /** These give a Matrix of Matrix operands, whatever the sizes. */
  private static final Set<ArrayFunction> KEEP_MATRICES =
      Set.of(TRANSPOSE, MATMUL, MULTIPLY, INV, SOLVE);

  /** What the operands are. */
  enum Takes {
    /** Scalars or arrays, whose axes it leaves alone. */
    VALUES,
    ARRAYS,
    /** An array to reduce, and perhaps an axis or a tuple of them. */
    AXIS,
    /** An array, and its subscripts. */
    SUBSCRIPTS,
    /** The parts of a slice or of a tuple, which only another operator gives a meaning. */
    SYNTAX,
    /** Einsum's text, and arrays. */
    LETTERS,
    /** A function, and what to differentiate it by. */
    VARIABLES
  }

  private interface ShapeRule {
    Type typeOf(Agreement agreement, List<Node> operands, ElementType element);
  }

  /** Describes a contraction, and so gives its shape too. */
  private interface Labelling {
    Subscripts of(String name, List<Node> operands);
  }

  private final String name;
  private final int fewest;
  private final int most;
  private final Takes takes;
  private final Function<List<Node>, ElementType> elements;
  private final @Nullable ShapeRule shape;
  private final @Nullable Labelling labelling;

  ArrayFunction(
      String name,
      int fewest,
      int most,
      Takes takes,
      Function<List<Node>, ElementType> elements,
      ShapeRule shape) {
    this(name, fewest, most, takes, elements, shape, null);
  }

  ArrayFunction(
      String name,
      int fewest,
      int most,
      Takes takes,
      Function<List<Node>, ElementType> elements,
      Labelling labelling) {
    this(name, fewest, most, takes, elements, null, labelling);
  }

  ArrayFunction(
      String name,
      int fewest,
      int most,
      Takes takes,
      Function<List<Node>, ElementType> elements,
      @Nullable ShapeRule shape,
      @Nullable Labelling labelling) {
    this.name = name;
    this.fewest = fewest;
    this.most = most;
    this.takes = takes;
    this.elements = elements;
    this.shape = shape;
    this.labelling = labelling;
  }

  /** Tells whether the function of a name has a second operand that is written {@code axis=}. */
  public static boolean takesAxis(String name) {
    return TAKE_AXIS.contains(name);
  }

  /**
   * Tells whether a node is a derivative of its first operand by its second, {@code diff} included.
   */
  public static boolean isDerivative(Node node) {
    return node.applies("diff")
        || (ArrayOperator.isApplied(node)
            && node.operator() instanceof ArrayFunction row
            && row.takes == Takes.VARIABLES);
  }

  /** Returns the scalar parameters that a derivative lists, or else its one array parameter. */
  public static List<Node> variables(Node operand) {
    Node list = operand;
    while (list.applies("Matrix") || list.applies("array")) {
      list = list.operand(0);
    }
    return list.applies("[]") ? list.operands() : List.of(operand);
  }

  /** Returns what a source-level application leaves to be checked when the sizes are bound. */
  public static List<Agreement.Requirement> requirements(Node application) {
    if (ArrayOperator.isApplied(application)) {
      return ((ArrayOperator) application.operator()).requirementsOf(application);
    }
    Agreement agreement = new Agreement(application.name());
    if (!application.applies("mark")
        && application.operands().stream().anyMatch(node -> node.type().rank() > 0)) {
      Shapes.elementwise(agreement, application.operands(), application.element());
    }
    return agreement.deferred();
  }

  @Override
  public String canonicalName() {
    return name;
  }

  @Override
  public List<Agreement.Requirement> requirementsOf(Node use) {
    Agreement agreement = new Agreement(name);
    typeOf(agreement, use.operands(), use.element());
    return agreement.deferred();
  }

  @Override
  public List<Node> arraysAmong(List<Node> operands) {
    return switch (takes) {
      case VALUES, SYNTAX -> List.of();
      case ARRAYS, AXIS, SUBSCRIPTS -> valuesAmong(operands);
      case VARIABLES -> operands.subList(1, 2);
      case LETTERS -> withSubscripts(operands);
    };
  }

  /** Leaves out einsum's operands that have no letters, where batch axes give NumPy's result. */
  private static List<Node> withSubscripts(List<Node> operands) {
    EinsumText text = EinsumText.parse(operands.get(0).name());
    String batchOnly = text.output().startsWith(".") ? "." : "";
    return IntStream.range(0, Math.min(text.inputs().size(), operands.size() - 1))
        .filter(i -> !text.inputs().get(i).isEmpty() && !text.inputs().get(i).equals(batchOnly))
        .mapToObj(i -> operands.get(i + 1))
        .toList();
  }

  /** Returns the operands that the result's elements are made of. */
  public List<Node> valuesAmong(List<Node> operands) {
    return switch (takes) {
      case VALUES, ARRAYS, VARIABLES -> operands;
      case AXIS, SUBSCRIPTS -> operands.subList(0, 1);
      case LETTERS -> operands.subList(1, operands.size());
      case SYNTAX -> List.of();
    };
  }

  /** Returns the subscripts of a contraction or a reduction. */
  public Subscripts subscripts(List<Node> operands) {
    return Objects.requireNonNull(labelling, name).of(name, operands).normalised();
  }

  @Override
  public Node apply(Graph graph, List<Node> operands) {
    if (this == EINSUM) {
      graph.limits().require(Limit.EINSUM_OPERANDS, operands.size() - 1L);
    }
    return graph.application(this, operands);
  }

  @Override
  public Type resultType(List<Node> operands) {
    Operands.requireCount(name, operands, fewest, most);
    Operands.requireValues(name, valuesAmong(operands));
    ElementType element = elements.apply(valuesAmong(operands));
    if (takes == Takes.SYNTAX || operands.stream().noneMatch(ArrayFunction::waitsForRanks)) {
      return typeOf(new Agreement(name), operands, element);
    }
    // The shapes are checked once the ranks are known.
    return takes == Takes.AXIS && operands.size() == 1
        ? Type.scalar(element)
        : Type.unranked(
            element,
            this == MATRIX
                || (KEEP_MATRICES.contains(this)
                    && operands.stream().allMatch(Operands::isMatrix)));
  }

  private static boolean waitsForRanks(Node operand) {
    return operand.type().isUnranked()
        || (operand.applies("slice")
            && operand.operands().stream().anyMatch(ArrayFunction::waitsForRanks));
  }

  private Type typeOf(Agreement agreement, List<Node> operands, ElementType element) {
    return shape != null
        ? shape.typeOf(agreement, operands, element)
        : Products.type(agreement, subscripts(operands), valuesAmong(operands), element);
  }
}
