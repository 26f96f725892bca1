package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.Entry.Growth.MAY_OVERFLOW;
import static dev.lambdify4j.ir.function.Entry.Growth.NEEDS_EVERY_DIGIT;
import static dev.lambdify4j.ir.function.StandardRule.BITWISE;
import static dev.lambdify4j.ir.function.StandardRule.CHOICE;
import static dev.lambdify4j.ir.function.StandardRule.COMPARISON;
import static dev.lambdify4j.ir.function.StandardRule.LOGIC;
import static dev.lambdify4j.ir.function.StandardRule.SHIFT;

import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The table's entries for comparisons, booleans, bits and conditionals. */
final class LogicFunctions {
  private final List<Entry> entries = new ArrayList<>();

  private LogicFunctions() {}

  static List<Entry> entries() {
    LogicFunctions functions = new LogicFunctions();
    functions.addComparisons();
    functions.addConnectives();
    functions.addBitOperations();

    return functions.entries;
  }

  private void addComparisons() {
    add("==", "Eq", name -> comparison(name, Operation.EQUAL).complexLowering(z -> equal(z, true)));
    add(
        "!=",
        "Ne",
        name -> comparison(name, Operation.NOT_EQUAL).complexLowering(z -> equal(z, false)));
    add("<", "Lt", name -> comparison(name, Operation.LESS));
    add("<=", "Le", name -> comparison(name, Operation.LESS_EQUAL));
    add(">", "Gt", name -> reversedComparison(name, Operation.LESS));
    add(">=", "Ge", name -> reversedComparison(name, Operation.LESS_EQUAL));
  }

  private void addConnectives() {
    add("and", "And", name -> connective(name).pairwise((a, b) -> a.select(b, a.number(0))));
    add("or", "Or", name -> connective(name).pairwise((a, b) -> a.select(a.number(1), b)));
    add("not", "Not", name -> new Entry(name, 1, LOGIC).operation(Operation.NOT));
    add(
        "where",
        "ITE",
        name ->
            new Entry(name, 3, CHOICE)
                .lowering((folder, values) -> values.get(0).select(values.get(1), values.get(2)))
                .complexLowering(z -> z.get(1).where(z.get(0).re(), z.get(2)).parts())
                .derivative(LogicFunctions::takenBranch));
  }

  private void addBitOperations() {
    entries.add(bitwise("&", Operation.AND, BigInteger::and));
    entries.add(bitwise("|", Operation.OR, BigInteger::or));
    entries.add(bitwise("Xor", Operation.XOR, BigInteger::xor).orMore());
    entries.add(new Entry("~", 1, BITWISE).growth(NEEDS_EVERY_DIGIT).operation(Operation.NOT));
    entries.add(
        new Entry("<<", 2, SHIFT)
            .shortcut(LiteralFolding.of(LiteralFolding::shiftLeft))
            .growth(MAY_OVERFLOW)
            .pairwise(LogicFunctions::shiftLeftInReals)
            .integerPair(LogicFunctions::shiftLeft));
    entries.add(
        new Entry(">>", 2, SHIFT)
            .shortcut(LiteralFolding.of(LiteralFolding::shiftRight))
            .growth(NEEDS_EVERY_DIGIT)
            .pairwise(LogicFunctions::shiftRight));
  }

  private void add(String operator, String function, Function<String, Entry> entry) {
    entries.add(entry.apply(operator));
    entries.add(entry.apply(function));
  }

  private static Entry comparison(String name, Operation operation) {
    return new Entry(name, 2, COMPARISON).operation(operation);
  }

  private static Entry reversedComparison(String name, Operation operation) {
    return new Entry(name, 2, COMPARISON).pairwise((a, b) -> b.apply(operation, a));
  }

  private static List<Value> equal(List<ComplexValue> operands, boolean wanted) {
    ComplexValue first = operands.get(0);
    ComplexValue second = operands.get(1);
    Value equal = first.re().equalTo(second.re()).and(first.im().equalTo(second.im()));
    return List.of(wanted ? equal : equal.not());
  }

  private static Entry connective(String name) {
    return new Entry(name, 1, LOGIC).orMore();
  }

  private static Differential takenBranch(Use use) {
    Term condition = new Term(use.result().graph(), use.result().node().operand(0));
    return Differential.of(
        Partial.passing(1, condition), Partial.passing(2, condition.call("not")));
  }

  private static Entry bitwise(
      String name,
      Operation operation,
      BiFunction<BigInteger, BigInteger, @Nullable BigInteger> ofLiterals) {
    return new Entry(name, 2, BITWISE)
        .shortcut(LiteralFolding.of(ofLiterals))
        .growth(NEEDS_EVERY_DIGIT)
        .operation(operation);
  }

  static Value shiftLeft(Value value, Value count) {
    return isShiftCount(count).select(value.apply(Operation.SHIFT_LEFT, count), value.number(0));
  }

  private static Value shiftLeftInReals(Value value, Value count) {
    return count.below(0).or(value.equalTo(0)).select(0, value.times(count.apply(Operation.EXP2)));
  }

  private static Value shiftRight(Value value, Value count) {
    return value.apply(Operation.SHIFT_RIGHT, isShiftCount(count).select(count, count.number(63)));
  }

  /** As in NumPy, any other count shifts every bit out. */
  private static Value isShiftCount(Value count) {
    return count.and(count.number(-Long.SIZE)).equalTo(0);
  }
}
