package dev.lambdify4j.ir.tensor.derived;

import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.range;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.Operands;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** SymPy's matrix and array expressions, under the names that it prints. */
public final class SymPyArrays {
  private static final String ARRAYS = "#arrays...";

  private SymPyArrays() {}

  public static List<Row> rows() {
    return List.of(
        matrix("Identity", "n", use -> Constructors.identity(use, use.size("n"))),
        matrix("ZeroMatrix", "rows, cols=None", use -> filled(use, 0)),
        matrix("OneMatrix", "rows, cols=None", use -> filled(use, 1)),
        matrix("Adjoint adjoint", "@A", use -> use.matrix("A").transposed().conjugate()),
        matrix("MatMul", ARRAYS, use -> MatrixFunctions.fold(use, SymPyArrays::product)),
        matrix("MatAdd", ARRAYS, use -> ofOneShape(use, "+")),
        matrix("HadamardProduct hadamard_product", ARRAYS, use -> ofOneShape(use, "*")),
        matrix(
            "HadamardPower", "@A, $n", use -> use.array("A").inexact().call("**", use.value("n"))),
        matrix("KroneckerProduct kronecker_product TensorProduct", ARRAYS, SymPyArrays::kronecker),
        matrix("BlockMatrix", "%rows", SymPyArrays::blocks),
        matrix("DiagMatrix", "@v", use -> Constructors.onDiagonal(vector(use, "v"), 0)),
        matrix("DiagonalMatrix", "@A", use -> Constructors.triangle(use.matrix("A"), "==", 0)),
        matrix("DiagonalOf", "@A", use -> Constructors.diagonal(use.matrix("A"), 0, 0, 1)),
        matrix(
            "MatrixSolve LUsolve",
            "@matrix, @vector",
            use -> use.matrix("matrix").call("solve", use.array("vector"))),
        new Row("DotProduct", "@a, @b", use -> vector(use, "a").call("@", vector(use, "b"))),
        new Row("ZeroArray", "shape...", use -> use.term(0.0).broadcastTo(use.shape("shape"))),
        new Row("OneArray", "shape...", use -> use.term(1.0).broadcastTo(use.shape("shape"))),
        new Row("ArrayAdd", ARRAYS, use -> ofOneShape(use, "+")),
        new Row("ArrayTensorProduct tensorproduct", ARRAYS, SymPyArrays::tensorProduct),
        new Row("ArrayContraction tensorcontraction", "@a, axes...", use -> diagonals(use, true)),
        new Row("ArrayDiagonal tensordiagonal", "@a, axes...", use -> diagonals(use, false)));
  }

  private static Row matrix(String names, String signature, Function<ArrayUse, ArrayTerm> entries) {
    return new Row(names, signature, use -> entries.apply(use).call("Matrix"));
  }

  private static ArrayTerm filled(ArrayUse use, double value) {
    return use.term(value)
        .broadcastTo(List.of(use.size("rows"), use.size(use.has("cols") ? "cols" : "rows")));
  }

  private static ArrayTerm product(ArrayTerm left, ArrayTerm right) {
    return left.call(left.rank() == 0 || right.rank() == 0 ? "*" : "@", right);
  }

  /** SymPy prints a constant matrix as I, 0 or 1, without its size. */
  private static ArrayTerm kronecker(ArrayUse use) {
    use.requireShape(
        use.arrays("arrays").stream().allMatch(factor -> factor.rank() > 0),
        "matrices; write Identity(n) for I, and OneMatrix(m, n) for 1");
    return MatrixFunctions.fold(use, MatrixFunctions::kronecker);
  }

  private static ArrayTerm tensorProduct(ArrayUse use) {
    use.require(
        Operands.entries(use.setting("arrays")).stream()
            .noneMatch(factor -> factor.value().equals(new Complex(0, 1))),
        "Identity(n) for the matrix I; the imaginary unit goes before the call");
    return MatrixFunctions.fold(
        use, (a, b) -> MatrixFunctions.contract(a, List.of(), b, List.of()));
  }

  /** SymPy does not broadcast. */
  private static ArrayTerm ofOneShape(ArrayUse use, String operator) {
    return MatrixFunctions.fold(
        use,
        (left, right) -> {
          use.requireShape(left.rank() == right.rank(), "arrays of one shape");
          left.axes().forEach(axis -> use.equal(left, axis, right, axis));
          return left.call(operator, right);
        });
  }

  private static ArrayTerm vector(ArrayUse use, String name) {
    ArrayTerm array = use.array(name, 1);
    use.requireShape(array.rank() <= 2, "a row or a column as " + name);
    if (array.rank() == 2) {
      use.requireShape(
          array.size(0),
          array.size(1),
          (m, n) -> m == 1 || n == 1,
          "a row or a column, not %d by %d");
    }
    return array.flat();
  }

  /** SymPy prints a block of zeros as 0, so that takes its size from its row and its column. */
  private static ArrayTerm blocks(ArrayUse use) {
    List<List<ArrayTerm>> rows = use.rows("rows");
    List<List<ArrayTerm>> filled = new ArrayList<>();
    for (List<ArrayTerm> row : rows) {
      List<ArrayTerm> blocks = new ArrayList<>();
      for (ArrayTerm block : row) {
        int place = blocks.size();
        Stream<ArrayTerm> column =
            rows.stream()
                .filter(other -> other.size() == row.size())
                .map(other -> other.get(place));
        use.requireShape(
            block.rank() == 2 || isZero(rows.indexOf(row), place, use),
            "a matrix or 0 as each block; write Identity(n) for I, and Matrix([[x]]) for a scalar");
        blocks.add(
            block.rank() == 2
                ? block
                : block.broadcastTo(
                    List.of(sizeAmong(use, row.stream(), 0), sizeAmong(use, column, 1))));
      }
      filled.add(blocks);
    }
    return Rearrangements.block(filled, 2);
  }

  private static boolean isZero(int row, int column, ArrayUse use) {
    List<Node> entries = Operands.entries(use.setting("rows"));
    List<Node> blocks = entries.get(row).applies("()") ? entries.get(row).operands() : entries;
    return column < blocks.size() && Operands.integer(blocks.get(column)).orElse(1) == 0;
  }

  private static Dimension sizeAmong(ArrayUse use, Stream<ArrayTerm> blocks, int axis) {
    return blocks
        .filter(block -> block.rank() == 2)
        .findFirst()
        .orElseThrow(
            () -> use.refusal("a matrix in each row and column; write ZeroMatrix(m, n) for 0"))
        .size(axis);
  }

  /** Each tuple of axes becomes one axis, which comes last, or is summed. */
  private static ArrayTerm diagonals(ArrayUse use, boolean summed) {
    ArrayTerm array = use.array("a");
    List<List<Integer>> groups =
        Operands.entries(use.setting("axes")).stream()
            .map(group -> use.axes(group, array.rank()))
            .toList();
    List<Integer> grouped = groups.stream().flatMap(List::stream).toList();
    use.require(
        Set.copyOf(grouped).size() == grouped.size() && !groups.contains(List.<Integer>of()),
        "tuples of axes, with each axis in at most one");
    List<Integer> others = array.axesOtherThan(grouped);
    List<Dimension> shape = new ArrayList<>(others.stream().map(array::size).toList());
    List<Integer> targets = new ArrayList<>(array.axes().stream().map(others::indexOf).toList());
    for (List<Integer> group : groups) {
      group.forEach(axis -> use.equal(array, group.get(0), array, axis));
      group.forEach(axis -> targets.set(axis, shape.size()));
      shape.add(array.size(group.get(0)));
    }
    ArrayTerm result = array.laidOut(shape, targets);
    return summed ? result.reduce("sum", range(others.size(), shape.size())) : result;
  }
}
