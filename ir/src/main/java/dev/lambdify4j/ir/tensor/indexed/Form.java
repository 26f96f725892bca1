package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Combiner;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * An operator of the index level. It has the type of its first operand, unless it gives a position
 * or size.
 *
 * @param bound the axes that are free in the first operand and not in the result
 * @param consumed the axes that are free in the operands and not in the result
 * @param produced the axes that the result has, whatever its operands
 * @param attribute what else its kind needs
 */
public record Form(
    Kind kind, List<Node> bound, List<Node> consumed, List<Node> produced, Object attribute)
    implements Operator {
  private static final Form NO_FORM = along(Kind.NONE, List.of(), List.of(), "");

  /** What a form does. Each pass switches over all of these, so a new one cannot be overlooked. */
  public enum Kind {
    /** No form: a leaf, or scalar arithmetic. */
    NONE(Reads.ELEMENTS, Runs.IN_KERNEL),
    /** An entry of the array parameter that is the operand. */
    INPUT(Reads.ARRAYS, Runs.AS_VIEW),
    /**
     * The first operand, with each bound axis at the position that the further operands give. With
     * none, it is computed once and kept.
     */
    AT(Reads.FIRST_AS_ARRAY, Runs.AS_VIEW),
    /** The size of the bound axis. */
    EXTENT(Reads.ARRAYS, Runs.AS_VIEW),
    /** An {@link Affine} function of a position. */
    AFFINE(Reads.ELEMENTS, Runs.AS_VIEW),
    /** The first operand at the row-major position among its bound axes that the second gives. */
    GATHER(Reads.FIRST_AS_ARRAY, Runs.IN_KERNEL),
    /** The operands, laid out along fixed axes in row-major order. */
    STACK(Reads.ARRAYS, Runs.AS_STAGE),
    /** The sum of the operands' product over some axes. */
    CONTRACT(Reads.ARRAYS, Runs.AS_STAGE),
    /** The product, minimum or maximum of the operand over some axes. */
    FOLD(Reads.ARRAYS, Runs.AS_STAGE),
    /** The product of the operand at all other positions of some axes. */
    OTHERS(Reads.ARRAYS, Runs.AS_STAGE),
    /** The sum of the first operand over all that the further ones send to the same position. */
    SCATTER(Reads.ARRAYS, Runs.AS_STAGE),
    /** A scatter to the row-major position that the second operand gives, or to none at -1. */
    FLAT_SCATTER(Reads.ARRAYS, Runs.AS_STAGE),
    /** The operand's elements along the consumed axes, in row-major order along the produced. */
    RESHAPE(Reads.ARRAYS, Runs.AS_STAGE),
    /** The operands end to end, each of which runs along one of the consumed axes. */
    CONCATENATE(Reads.ARRAYS, Runs.AS_STAGE),
    /**
     * The running totals of the first operand along an axis. In a derivative a sum may have a
     * second operand, which multiplies each total before the term is added, and in which 0 times
     * anything is 0.
     */
    ACCUMULATE(Reads.ARRAYS, Runs.AS_STAGE),
    /** The positions that sort the operand along an axis, stably and with NaN last. */
    ARGSORT(Reads.ARRAYS, Runs.AS_STAGE),
    /** The lower Cholesky factor of a real symmetric matrix. */
    CHOLESKY(Reads.ARRAYS, Runs.AS_STAGE),
    /** The states of a recurrence after each of its steps, along the two produced axes. */
    SCAN(Reads.ARRAYS, Runs.AS_STAGE),
    /** The determinant of the operand. */
    DETERMINANT(Reads.ARRAYS, Runs.AS_STAGE),
    /**
     * The cofactors of the first operand, differentiated in the direction of each further one. They
     * are the gradient of a derivative of the determinant, and so symmetric in those directions.
     */
    COFACTORS(Reads.ARRAYS, Runs.AS_STAGE),
    /** The x along the column for which the first operand times x is the second. */
    SOLVE(Reads.ARRAYS, Runs.AS_STAGE),
    /**
     * The derivative of the first operand by the further ones: by one array parameter, or by scalar
     * ones that lie along at most one axis.
     */
    DERIVATIVE(Reads.ARRAYS, Runs.REWRITTEN),
    /** The operand under a label: an array to differentiate by, or a place where a sweep pauses. */
    MARKED(Reads.ELEMENTS, Runs.REWRITTEN);

    private final Reads reads;
    private final Runs runs;

    Kind(Reads reads, Runs runs) {
      this.reads = reads;
      this.runs = runs;
    }
  }

  private enum Reads {
    ELEMENTS,
    FIRST_AS_ARRAY,
    ARRAYS
  }

  /** What a staged plan does with a form. */
  public enum Runs {
    IN_KERNEL,
    AS_VIEW,
    AS_STAGE,
    REWRITTEN
  }

  /** Returns the form that a node applies, or one of the kind {@link Kind#NONE}. */
  public static Form of(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof Form form ? form : NO_FORM;
  }

  /** Returns an {@link Kind#AT}, {@link Kind#GATHER} or {@link Kind#EXTENT}. */
  public static Form binding(Kind kind, List<Node> bound) {
    return new Form(kind, bound, List.of(), List.of(), "");
  }

  public static Form along(Kind kind, List<Node> consumed, List<Node> produced) {
    return along(kind, consumed, produced, "");
  }

  static Form along(Kind kind, List<Node> consumed, List<Node> produced, Object attribute) {
    return new Form(kind, List.of(), consumed, produced, attribute);
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  public Runs runs() {
    return kind.runs;
  }

  /** Tells whether an operand is read as a whole array, and not one element at a time. */
  public boolean readsWhole(int operand) {
    return kind.reads == Reads.ARRAYS || (kind.reads == Reads.FIRST_AS_ARRAY && operand == 0);
  }

  /** Returns the first axis of a square matrix. */
  public Node row() {
    return consumed.isEmpty() ? produced.get(0) : consumed.get(0);
  }

  /** Returns the second axis of a square matrix. */
  public Node column() {
    return produced.isEmpty() ? consumed.get(1) : produced.get(produced.size() - 1);
  }

  public Affine affine() {
    return (Affine) attribute;
  }

  /** Returns how a contraction, a fold or an accumulation joins its terms. */
  public Combiner combiner() {
    return is(Kind.CONTRACT) ? Combiner.SUM : (Combiner) attribute;
  }

  /**
   * Tells whether 0 times anything is 0 in a contraction, as the chain rule needs to keep out the
   * NaN of an unrelated term. Factors after a zero are then not evaluated, if nothing is summed.
   */
  public boolean zeroWins() {
    return (Boolean) attribute;
  }

  /** Tells whether a derivative is of a scalar, whose gradient one sweep back gives. */
  public boolean isReverse() {
    return (Boolean) attribute;
  }

  /** Returns the name of a marked array. */
  public String label() {
    return (String) attribute;
  }

  /** Returns the error for a pass that cannot meet this form. */
  public IllegalStateException misplaced() {
    return new IllegalStateException(this + " has no place at this stage");
  }

  /** The space keeps this apart from any function that a user may register. */
  @Override
  public String canonicalName() {
    return "array " + kind.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Type resultType(List<Node> operands) {
    return Type.scalar(
        operands.isEmpty() || is(Kind.ARGSORT) ? ElementType.I64 : operands.get(0).element());
  }

  @Override
  public Binding binding(List<Node> operands) {
    if (is(Kind.DERIVATIVE)) {
      // The variables' own axes say nothing of the result's.
      return Binding.none(operands.subList(0, 1));
    }
    return bound.isEmpty() || operands.isEmpty()
        ? new Binding(consumed, operands, List.of())
        : new Binding(bound, operands.subList(0, 1), operands.subList(1, operands.size()));
  }

  /** Returns all the axes that this names. */
  public List<Node> axes() {
    return Stream.of(bound, consumed, produced).flatMap(List::stream).toList();
  }

  @Override
  public String toString() {
    return (canonicalName() + axes() + " " + (attribute instanceof Boolean ? "" : attribute))
        .strip();
  }
}
