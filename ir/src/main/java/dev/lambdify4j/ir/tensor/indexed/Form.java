package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Slice;
import dev.lambdify4j.ir.Type;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** An operator of the index level. Unless said otherwise it has the type of its first operand. */
public sealed interface Form extends Operator {
  /** Returns the form that a node applies, if any. */
  static @Nullable Form of(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof Form form ? form : null;
  }

  /** Returns the axes that are free in the operands and not in the result. */
  default List<Node> consumed() {
    return List.of();
  }

  /** Returns the axes that the result has, whatever its operands. */
  default List<Node> produced() {
    return List.of();
  }

  /** Tells whether an operand is read as a whole array, and not one element at a time. */
  default boolean readsWhole(int operand) {
    return true;
  }

  /** The space keeps this apart from any function that a user may register. */
  @Override
  default String name() {
    return "array " + getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  @Override
  default Type resultType(List<Node> operands) {
    return Type.scalar(operands.get(0).element());
  }

  /** An entry of the array parameter that is the operand. */
  record Input(List<Node> produced) implements Form {}

  /**
   * The first operand, with each bound axis at the position that the further operands give. With
   * none, it is computed once and kept.
   */
  record At(List<Node> bound) implements Form {
    @Override
    public boolean readsWhole(int operand) {
      return operand == 0;
    }
  }

  /** The size of an axis. */
  record Extent(Node axis) implements Form {
    @Override
    public Type resultType(List<Node> operands) {
      return Type.scalar(ElementType.I64);
    }
  }

  /** The position {@code first + step * operand}, which a strided view can express. */
  sealed interface Affine extends Form {
    int first(ToIntFunction<String> sizes);

    long step(ToIntFunction<String> sizes);

    @Override
    default boolean readsWhole(int operand) {
      return false;
    }
  }

  /** Where an element of a slice lies in the whole axis. */
  record Stepped(Dimension whole, Slice slice) implements Affine {
    @Override
    public int first(ToIntFunction<String> sizes) {
      return slice.first(whole.size(sizes));
    }

    @Override
    public long step(ToIntFunction<String> sizes) {
      return slice.step();
    }
  }

  /** The operand, or 0 if an axis turns out to have size 1 and is broadcast. */
  record Stretched(Dimension own) implements Affine {
    @Override
    public int first(ToIntFunction<String> sizes) {
      return 0;
    }

    @Override
    public long step(ToIntFunction<String> sizes) {
      return own.size(sizes) == 1 ? 0 : 1;
    }
  }

  /** The operands, laid out along fixed axes in row-major order. */
  record Stack(List<Node> produced) implements Form {}

  /**
   * The sum of the operands' product over some axes.
   *
   * @param zeroWins whether 0 times anything is 0, as the chain rule needs to keep out the NaN of
   *     an unrelated term. Factors after a zero are then not evaluated, if nothing is summed.
   */
  record Contract(List<Node> consumed, boolean zeroWins) implements Form {}

  /** The operand combined over some axes by {@code *}, {@code Min} or {@code Max}. */
  record Fold(String combiner, List<Node> consumed) implements Form {}

  /** The product of the operand at all other positions of some axes. */
  record Others(List<Node> produced) implements Form {}

  /** The sum of the first operand over all that the further ones send to the same position. */
  record Scatter(List<Node> consumed, List<Node> produced) implements Form {}

  /**
   * A {@link Scatter} to the row-major position that the second operand gives, or to none at -1.
   */
  record FlatScatter(List<Node> consumed, List<Node> produced) implements Form {}

  /** The determinant of the operand. */
  record Determinant(Node row, Node column) implements Form {
    @Override
    public List<Node> consumed() {
      return List.of(row, column);
    }
  }

  /**
   * The cofactors of the first operand, differentiated in the direction of each further one. They
   * are the gradient of a derivative of the determinant, and so symmetric in those directions.
   */
  record Cofactors(Node row, Node column) implements Form {
    @Override
    public List<Node> produced() {
      return List.of(row, column);
    }
  }

  /** The x along {@code column} for which the first operand times x is the second. */
  record Solve(Node row, Node column) implements Form {
    @Override
    public List<Node> consumed() {
      return List.of(row);
    }

    @Override
    public List<Node> produced() {
      return List.of(column);
    }
  }

  /**
   * The derivative of the first operand by the further ones: by one array parameter, or by scalar
   * ones that lie along at most one axis.
   *
   * @param reverse whether the first operand is a scalar, whose gradient one sweep back gives
   */
  record Derivative(List<Node> produced, boolean reverse) implements Form {}

  /** The operand, as an array that was a parameter and may still be differentiated by. */
  record Marked(List<Node> produced, String parameter) implements Form {
    @Override
    public boolean readsWhole(int operand) {
      return false;
    }
  }

  /** The first operand at the row-major position among its bound axes that the second gives. */
  record Gather(List<Node> bound) implements Form {
    @Override
    public boolean readsWhole(int operand) {
      return operand == 0;
    }
  }
}
