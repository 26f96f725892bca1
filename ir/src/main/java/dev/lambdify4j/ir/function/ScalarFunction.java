package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Shapes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A function of scalars, which applies to arrays element by element. It has either lowerings to
 * kernel operations or a definition by other functions, and a derivative unless it is flat.
 */
public final class ScalarFunction implements Operator {
  private final Entry entry;

  /** Computes a result from operands that have the working type. */
  interface Lowering {
    Value lower(Folder folder, List<Value> operands);
  }

  /** Computes the two parts of a complex result, or the one value of another. */
  interface ComplexLowering {
    List<Value> lower(List<ComplexValue> operands);
  }

  /** Replaces a use as soon as it is read, where its type depends on its literals' values. */
  interface Shortcut {
    Optional<Node> replace(Graph graph, List<Node> operands);
  }

  ScalarFunction(Entry entry) {
    this.entry = entry;
  }

  /** Returns the function that a scalar-level {@code APPLY} node uses. */
  public static ScalarFunction of(Node application) {
    if (application.operator() instanceof ScalarFunction function) {
      return function;
    }
    throw new IllegalArgumentException(application.name() + " is no scalar function");
  }

  @Override
  public String canonicalName() {
    return entry.name;
  }

  @Override
  public boolean isBuiltIn() {
    return entry.builtIn;
  }

  @Override
  public Optional<String> latex(int arguments) {
    int place = Math.min(arguments - entry.fewestOperands, entry.latex.size() - 1);
    return place < 0 ? Optional.empty() : Optional.of(entry.latex.get(place));
  }

  /** Tells whether a call may have this many arguments. */
  public boolean takes(int arguments) {
    int most = entry.tuples > 0 ? entry.fewestOperands : entry.mostOperands;
    return entry.fewestOperands <= arguments && arguments <= most;
  }

  /** Returns how many of the first arguments are tuples; see {@link Tuples}. */
  public int tuples() {
    return entry.tuples;
  }

  @Override
  public Node apply(Graph graph, List<Node> operands) {
    Operands.requireCount(canonicalName(), operands, entry.fewestOperands, entry.mostOperands);
    if (entry.tuples > 0) {
      Tuples.requireLengths(this, operands);
    }
    Optional<Node> replaced =
        entry.shortcut == null ? Optional.empty() : entry.shortcut.replace(graph, operands);
    return replaced.isPresent() ? replaced.get() : graph.application(this, operands);
  }

  @Override
  public Type resultType(List<Node> operands) {
    Operands.requireCount(canonicalName(), operands, entry.fewestOperands, entry.mostOperands);
    boolean scalar = true;
    for (int i = 0; i < operands.size(); i++) {

      scalar &= operands.get(i).type().isScalar();
    }
    if (!scalar) {
      Operands.requireValues(canonicalName(), operands);
    }
    Type working = workingType(operands);
    if (working.element() == ElementType.C128 && !takesComplex()) {
      throw new FormulaException(
          ErrorKind.TYPE,
          "'" + canonicalName() + "' does not take a complex value (c128); take its re, im or Abs");
    }
    Type result = entry.typeRule.resultType(working);
    return scalar ? result : Shapes.elementwise(canonicalName(), operands, result.element());
  }

  /** Returns the scalar type to which the operands are converted. */
  public Type workingType(List<Node> operands) {
    return entry.typeRule.workingType(canonicalName(), operands);
  }

  /** Tells whether this operand is a condition, which is not converted. */
  public boolean isCondition(int operand) {
    return operand == 0 && entry.typeRule.startsWithCondition();
  }

  boolean takesComplex() {
    return entry.complexLowering != null || entry.definitionTakesComplex;
  }

  /** Tells whether the result may be too large for an integer, although the operands fit. */
  public boolean mayOverflow() {
    return entry.growth == Entry.Growth.MAY_OVERFLOW;
  }

  /** Tells whether rounding an integer operand to a real would spoil the result. */
  public boolean needsEveryDigit() {
    return entry.growth == Entry.Growth.NEEDS_EVERY_DIGIT;
  }

  /** Lowers a use whose operands are real, integer or boolean and have the working type. */
  public Value lower(Folder folder, List<Value> operands) {
    Lowering rule =
        entry.integerLowering != null && operands.get(0).element() == ElementType.I64
            ? entry.integerLowering
            : Objects.requireNonNull(entry.lowering, entry.name);
    return rule.lower(folder, operands);
  }

  /** Lowers a use with complex operands, to two values if its result is complex and else one. */
  public List<Value> lowerComplex(List<ComplexValue> operands) {
    return Objects.requireNonNull(entry.complexLowering, entry.name).lower(operands);
  }

  public boolean hasDefinition() {
    return entry.definition != null;
  }

  /** Writes a use in terms of functions that have lowerings. */
  public Node inline(Graph graph, Node use) {
    Term defined = Objects.requireNonNull(entry.definition).apply(new Use(graph, this, use));
    return Conversions.inPlaceOf(graph, defined.node(), use);
  }

  /** Tells whether the derivative is zero wherever there is one. */
  public boolean isFlat() {
    return entry.derivative == null;
  }

  /** Tells whether there is a derivative with respect to a complex operand. */
  public boolean isHolomorphic() {
    return entry.holomorphic;
  }

  /** Returns the derivative at a use, or at a kernel operation that means the same. */
  public Differential differential(Graph graph, Node use) {
    return Objects.requireNonNull(entry.derivative).apply(new Use(graph, this, use));
  }

  @Override
  public String toString() {
    return canonicalName();
  }
}
