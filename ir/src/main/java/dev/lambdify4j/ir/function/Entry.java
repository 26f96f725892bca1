package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.function.ScalarFunction.ComplexLowering;
import dev.lambdify4j.ir.function.ScalarFunction.Lowering;
import dev.lambdify4j.ir.function.ScalarFunction.Shortcut;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One line of the table while it is being written. {@link ScalarFunction} explains the parts. */
final class Entry {
  final String name;
  final TypeRule typeRule;
  final int fewestOperands;
  int mostOperands;
  int tuples;
  List<String> aliases = List.of();
  List<String> latex = List.of();
  @Nullable Lowering lowering;
  @Nullable Lowering integerLowering;
  @Nullable ComplexLowering complexLowering;
  @Nullable Function<Use, Term> definition;
  @Nullable Function<Use, Differential> derivative;
  @Nullable Shortcut shortcut;
  boolean definitionTakesComplex;
  boolean holomorphic = true;
  boolean builtIn = true;
  Growth growth = Growth.BOUNDED;

  /** What a function does to weak integers, which must never wrap. */
  enum Growth {
    /** The result fits if the operands do, and the same function of reals agrees with it. */
    BOUNDED,
    /** The result may not fit, and the same function of reals approximates it. */
    MAY_OVERFLOW,
    /** The result depends on every digit of the operands, so reals cannot stand in. */
    NEEDS_EVERY_DIGIT
  }

  Entry(String name, int operands, TypeRule typeRule) {
    this.name = name;
    this.typeRule = typeRule;
    fewestOperands = operands;
    mostOperands = operands;
  }

  /** Starts a function of one real or complex number. */
  static Entry floating(String name, String... aliases) {
    return new Entry(name, 1, StandardRule.FLOATING).aliases(aliases);
  }

  Entry aliases(String... names) {
    aliases = List.of(names);
    return this;
  }

  /** Sets a {@link dev.lambdify4j.ir.Operator#latex template} for each count of arguments. */
  Entry latex(String... fewestFirst) {
    latex = List.of(fewestFirst);
    return this;
  }

  /**
   * Makes the first arguments tuples. The operands are then the length of each tuple, as a
   * constant, the entries of all, and the other arguments.
   */
  Entry tuples(int count) {
    tuples = count;
    return orMore();
  }

  Entry upTo(int operands) {
    mostOperands = operands;
    return this;
  }

  Entry orMore() {
    return upTo(Integer.MAX_VALUE);
  }

  Entry growth(Growth kind) {
    growth = kind;
    return this;
  }

  Entry shortcut(Shortcut rule) {
    shortcut = rule;
    return this;
  }

  Entry lowering(Lowering rule) {
    lowering = rule;
    return this;
  }

  Entry lowering(UnaryOperator<Value> rule) {
    return lowering((folder, operands) -> rule.apply(operands.get(0)));
  }

  Entry operation(Operation operation) {
    return mostOperands == 1
        ? lowering(x -> x.apply(operation))
        : pairwise((x, y) -> x.apply(operation, y));
  }

  /** Sets a lowering of two operands, which takes in any further ones from the left. */
  Entry pairwise(BinaryOperator<Value> rule) {
    return lowering(
        (folder, operands) -> {
          Value result = operands.get(0);
          for (int i = 1; i < operands.size(); i++) {
            result = rule.apply(result, operands.get(i));
          }
          return result;
        });
  }

  Entry integer(UnaryOperator<Value> rule) {
    integerLowering = (folder, operands) -> rule.apply(operands.get(0));
    return this;
  }

  Entry integerPair(BinaryOperator<Value> rule) {
    integerLowering = (folder, operands) -> rule.apply(operands.get(0), operands.get(1));
    return this;
  }

  Entry complexLowering(ComplexLowering rule) {
    complexLowering = rule;
    return this;
  }

  Entry complex(UnaryOperator<ComplexValue> rule) {
    return complexLowering(operands -> rule.apply(operands.get(0)).parts());
  }

  Entry complexPair(BinaryOperator<ComplexValue> rule) {
    return complexLowering(operands -> rule.apply(operands.get(0), operands.get(1)).parts());
  }

  /** Sets the lowering of a function of a complex operand whose result is not complex. */
  Entry complexPart(Function<ComplexValue, Value> rule) {
    return complexLowering(operands -> List.of(rule.apply(operands.get(0))));
  }

  /** Defines a real function by others, none of which has a definition itself. */
  Entry realDefinition(Function<Use, Term> rule) {
    definition = rule;
    return this;
  }

  /** Defines a real and complex function by others, none of which has a definition itself. */
  Entry definition(Function<Use, Term> rule) {
    definitionTakesComplex = true;
    return realDefinition(rule);
  }

  Entry derivative(Function<Use, Differential> rule) {
    derivative = rule;
    return this;
  }

  /** Sets the derivative of a function of one operand. */
  Entry slope(Function<Use, Term> rule) {
    return derivative(use -> Differential.of(change -> rule.apply(use).times(change)));
  }

  /** Sets the reciprocal of the derivative of a function of one operand. */
  Entry inverseSlope(Function<Use, Term> rule) {
    return derivative(use -> Differential.of(change -> change.over(rule.apply(use))));
  }

  Entry notHolomorphic() {
    holomorphic = false;
    return this;
  }

  Entry fromUser() {
    builtIn = false;
    return this;
  }

  ScalarFunction build() {
    return new ScalarFunction(this);
  }
}
