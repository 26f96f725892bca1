package dev.lambdify4j.ir.tensor.derived;

import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.joined;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.range;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.with;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Primitive;
import dev.lambdify4j.ir.tensor.Subscripts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** NumPy's products and factorisations. */
public final class MatrixFunctions {
  private MatrixFunctions() {}

  public static List<Row> rows() {
    return List.of(
        outer("np.add.outer", "+"),
        outer("np.subtract.outer", "-"),
        outer("np.multiply.outer", "*"),
        new Row("inner", "@a, @b", MatrixFunctions::inner),
        new Row(
            "vdot",
            "@a, @b",
            use -> use.array("a").flat().conjugate().call("@", use.array("b").flat())),
        new Row("vecdot", "@x1, @x2, *, axis=-1", MatrixFunctions::vectorDot),
        new Row("matvec", "@x1, @x2", use -> applied(use.array("x1", 2), use.array("x2", 1))),
        new Row(
            "vecmat",
            "@x1, @x2",
            use -> applied(use.array("x2", 2).transposed(), use.array("x1", 1).conjugate())),
        new Row("tensordot", "@a, @b, axes=2", MatrixFunctions::tensorDot),
        new Row("multi_dot", "#arrays", use -> fold(use, (left, right) -> left.call("dot", right))),
        new Row("kron", "@a, @b", use -> kronecker(use.array("a"), use.array("b"))),
        new Row(
            "np.trace",
            "@a, offset=0, axis1=0, axis2=1",
            use -> sumOfLast(Constructors.diagonal(use))),
        new Row("matrix_power MatPow", "@a, n", MatrixFunctions::power),
        new Row("cholesky", "@a, *, upper=False", MatrixFunctions::cholesky));
  }

  private static Row outer(String name, String operator) {
    return new Row(
        name,
        "@a, @b",
        use -> use.array("a").followedBy(use.array("b").rank()).call(operator, use.array("b")));
  }

  /** Joins the argument {@code arrays} from the left. */
  static ArrayTerm fold(ArrayUse use, BinaryOperator<ArrayTerm> join) {
    return use.arrays("arrays").stream().reduce(join).orElseThrow();
  }

  private static ArrayTerm sumOfLast(ArrayTerm array) {
    return array.reduce("sum", List.of(array.lastAxis()));
  }

  private static ArrayTerm inner(ArrayUse use) {
    ArrayTerm left = use.array("a");
    ArrayTerm right = use.array("b");
    return left.rank() == 0 || right.rank() == 0
        ? left.times(right)
        : contract(left, List.of(left.lastAxis()), right, List.of(right.lastAxis()));
  }

  private static ArrayTerm vectorDot(ArrayUse use) {
    ArrayTerm left = use.array("x1", 1);
    ArrayTerm right = use.array("x2", 1);
    int leftAxis = use.axis("axis", left.rank());
    int rightAxis = use.axis("axis", right.rank());
    use.equal(left, leftAxis, right, rightAxis);
    return sumOfLast(
        left.conjugate().movedLast(List.of(leftAxis)).times(right.movedLast(List.of(rightAxis))));
  }

  private static ArrayTerm applied(ArrayTerm matrices, ArrayTerm vectors) {
    ArrayUse use = matrices.use();
    use.equal(matrices, matrices.lastAxis(), vectors, vectors.lastAxis());
    return use.call("einsum", List.of("...ij,...j->...i", matrices, vectors));
  }

  private static ArrayTerm tensorDot(ArrayUse use) {
    ArrayTerm left = use.array("a");
    ArrayTerm right = use.array("b");
    List<Node> sides = Operands.entries(use.setting("axes"));
    if (sides.size() == 2) {
      return contract(
          left, use.axes(sides.get(0), left.rank()), right, use.axes(sides.get(1), right.rank()));
    }
    int count = use.integer("axes");
    use.requireShape(
        count >= 0 && count <= Math.min(left.rank(), right.rank()), count + " axes in each array");
    return contract(left, range(left.rank() - count, left.rank()), right, range(0, count));
  }

  /** Sums over pairs of axes. The others are the left array's and then the right one's. */
  static ArrayTerm contract(
      ArrayTerm left, List<Integer> leftAxes, ArrayTerm right, List<Integer> rightAxes) {
    ArrayUse use = left.use();
    use.require(leftAxes.size() == rightAxes.size(), "equally many axes of each array");
    use.requireShape(left.rank() + right.rank() <= Subscripts.LETTERS.length(), "fewer axes");
    List<Integer> labels = new ArrayList<>(range(left.rank(), left.rank() + right.rank()));
    for (int i = 0; i < leftAxes.size(); i++) {
      use.equal(left, leftAxes.get(i), right, rightAxes.get(i));
      labels.set(rightAxes.get(i), leftAxes.get(i));
    }
    List<Integer> kept =
        joined(
            left.axesOtherThan(leftAxes),
            labels.stream().filter(label -> label >= left.rank()).toList());
    String subscripts = new Subscripts(List.of(left.axes(), labels), kept).toString();
    return use.call("einsum", List.of(subscripts, left, right));
  }

  static ArrayTerm kronecker(ArrayTerm first, ArrayTerm second) {
    ArrayTerm left = first.withRank(second.rank());
    ArrayTerm right = second.withRank(first.rank());
    return Rearrangements.inBlocks(
        left.shape(),
        right.shape(),
        shape ->
            Rearrangements.spread(left, shape, 0).times(Rearrangements.spread(right, shape, 1)));
  }

  /** Returns the argument {@code a}, whose last two axes are equally long. */
  private static ArrayTerm square(ArrayUse use) {
    ArrayTerm matrices = use.array("a", 2);
    int rows = matrices.rank() - 2;
    Dimension order = use.equal(matrices, rows, matrices, rows + 1);
    return matrices.laidOut(
        with(with(matrices.shape(), rows, order), rows + 1, order), matrices.axes());
  }

  private static ArrayTerm power(ArrayUse use) {
    int exponent = use.integer("n");
    ArrayTerm square = exponent < 0 ? square(use).call("inv") : square(use);
    ArrayTerm result = null;
    for (long bits = Math.abs((long) exponent); bits != 0; bits >>>= 1) {
      if ((bits & 1) != 0) {
        result = result == null ? square : result.call("@", square);
      }
      square = square.call("@", square);
    }
    return result != null
        ? result
        : Constructors.identity(use, square.size(square.lastAxis()))
            .to(square.element())
            .broadcastTo(square.shape());
  }

  /** Like NumPy's, this reads only the triangle that it returns. */
  private static ArrayTerm cholesky(ArrayUse use) {
    ArrayTerm given = use.flag("upper") ? square(use).transposed() : square(use);
    if (given.isComplex()) {
      throw use.unsupported("complex matrices");
    }
    ArrayTerm lower =
        given.positions(given.rank() - 2).call(">=", given.positions(given.lastAxis()));
    ArrayTerm symmetric = lower.where(given, given.transposed()).to(ElementType.F64);
    ArrayTerm factor =
        use.primitive(Primitive.Kind.CHOLESKY, ElementType.F64, given.shape(), "", symmetric)
            .to(given.inexact().element());
    return use.flag("upper") ? factor.transposed() : factor;
  }
}
