package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import java.lang.invoke.MethodType;
import java.util.List;
import org.objectweb.asm.Opcodes;

/**
 * The layout of the three arrays through which the methods of a split kernel share one element's
 * values. Reals are cells of a {@code double[]}, integers and booleans cells of a {@code long[]};
 * the watch and the tables are in an {@code Object[]}. Neighbouring inputs or outputs of one type
 * have neighbouring cells.
 */
final class SpillArea {
  /** The type of every method, whose parameters are the three arrays. */
  static final MethodType METHOD_TYPE =
      MethodType.methodType(void.class, double[].class, long[].class, Object[].class);

  static final int WATCH = 0;
  private static final int WORK = 0;
  private static final Place REALS = new Place.Local(double[].class, 0);
  private static final Place INTEGERS = new Place.Local(long[].class, 1);
  private static final Place OBJECTS = new Place.Local(Object[].class, 2);

  private final Kernel kernel;
  private final List<ElementType> inputTypes;
  private final List<ElementType> outputTypes;
  private final int[] inputCells;
  private final int[] outputCells;
  private int realCount;
  private int integerCount;

  /**
   * Lays out inputs and outputs of the caller's types, which the methods convert to the kernel's.
   */
  SpillArea(Kernel kernel, List<ElementType> inputTypes, List<ElementType> outputTypes) {
    this.kernel = kernel;
    this.inputTypes = inputTypes;
    this.outputTypes = outputTypes;
    integerCount = tableOffsetCell(kernel.tables().size());
    inputCells = inputTypes.stream().mapToInt(this::newCell).toArray();
    outputCells = outputTypes.stream().mapToInt(this::newCell).toArray();
  }

  int newCell(ElementType type) {
    return type.isFloating() ? realCount++ : integerCount++;
  }

  int realCount() {
    return realCount;
  }

  int integerCount() {
    return integerCount;
  }

  int objectCount() {
    return tableCell(kernel.tables().size());
  }

  int inputCell(int slot) {
    return inputCells[slot];
  }

  int outputCell(int slot) {
    return outputCells[slot];
  }

  static int tableCell(int slot) {
    return WATCH + 1 + slot;
  }

  static int tableOffsetCell(int slot) {
    return WORK + 1 + 2 * slot;
  }

  static int tableLengthCell(int slot) {
    return tableOffsetCell(slot) + 1;
  }

  /** Returns a cell as a method sees it. */
  static Place cell(ElementType type, int index) {
    return cell(type, REALS, INTEGERS, Source.of(index));
  }

  static Place cell(ElementType type, Source reals, Source integers, Source index) {
    return type.isFloating()
        ? Place.converted(new Place.Element(double.class, reals, index), ElementType.F64, type)
        : Place.converted(new Place.Element(long.class, integers, index), ElementType.I64, type);
  }

  Ports ports() {
    return new Ports(
        slot ->
            Place.converted(
                cell(inputTypes.get(slot), inputCells[slot]),
                inputTypes.get(slot),
                kernel.inputs().get(slot).type()),
        slot ->
            Place.converted(
                cell(outputTypes.get(slot), outputCells[slot]),
                outputTypes.get(slot),
                kernel.outputs().get(slot).type()),
        slot -> code -> loadTable(code, slot),
        cell(ElementType.I64, WORK),
        new Place.Element(Object.class, OBJECTS, Source.of(WATCH)));
  }

  private void loadTable(Code code, int slot) {
    new Place.Element(Object.class, OBJECTS, Source.of(tableCell(slot))).load(code);
    code.cast(Operators.javaType(kernel.tables().get(slot)).arrayType());
    cell(ElementType.I64, tableOffsetCell(slot)).load(code);
    code.instruction(Opcodes.L2I);
    cell(ElementType.I64, tableLengthCell(slot)).load(code);
    code.instruction(Opcodes.L2I);
  }
}
