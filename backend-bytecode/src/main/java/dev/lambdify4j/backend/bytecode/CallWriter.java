package dev.lambdify4j.backend.bytecode;

import static dev.lambdify4j.backend.bytecode.Operators.javaType;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.ScalarMethod.Port;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;

/**
 * Writes a kernel as a static method that computes one element. It stores no output before it has
 * computed them all, so an output array may be an input too, and a failure leaves it as it was.
 */
final class CallWriter {
  static final String METHOD = "apply";

  private static final IntFunction<Source> NO_TABLES = List.<Source>of()::get;

  private final Kernel kernel;
  private final ScalarMethod signature;
  private final ClassFile file;
  private final Code code;
  private final boolean returns;

  private CallWriter(Kernel kernel, ScalarMethod signature, ClassFile file) {
    this.kernel = kernel;
    this.signature = signature;
    this.file = file;
    returns = signature.type().returnType() != void.class;
    code = file.method(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, METHOD, signature.type());
    List<Port> parameters = new ArrayList<>(signature.inputs());
    parameters.addAll(returns ? List.of() : signature.outputs());
    for (int i = 0; i < parameters.size(); i++) {
      requireShape(parameters.get(i), code.parameter(i), 0);
    }
  }

  /** Returns an unfinished class that has the method. */
  static <F extends ClassFile> F write(Kernel kernel, ScalarMethod signature, Supplier<F> newFile) {
    Optional<Stackifier> stackified = Stackifier.forOneMethod(kernel, false);
    if (stackified.isPresent()) {
      F file = newFile.get();
      if (new CallWriter(kernel, signature, file).writeWhole(stackified.get())) {
        return file;
      }
    }
    F file = newFile.get();
    new CallWriter(kernel, signature, file).writeSplit();
    return file;
  }

  private static Class<?> typeAt(Port port, int axis) {
    return axis == port.shape().size()
        ? javaType(port.element())
        : typeAt(port, axis + 1).arrayType();
  }

  private static Place entry(Port port, Source array, int axis, Source index) {
    return new Place.Element(typeAt(port, axis + 1), array, index);
  }

  private void requireShape(Port port, Source array, int axis) {
    if (axis == port.shape().size()) {
      return;
    }
    array.load(code);
    code.instruction(Opcodes.ARRAYLENGTH);
    code.constant(port.shape().get(axis));
    code.pooled(port.describe(axis));
    code.invokeStatic(
        file.lengthChecker(), "requireLength", void.class, int.class, int.class, String.class);
    if (axis + 1 < port.shape().size()) {
      forEachIndex(
          port, axis, index -> requireShape(port, entry(port, array, axis, index), axis + 1));
    }
  }

  private void forEachIndex(Port port, int axis, Consumer<Source> body) {
    code.forRange(Source.of(0), Source.of(port.shape().get(axis)), body);
  }

  private boolean writeWhole(Stackifier stackified) {
    List<Place> inputs = new ArrayList<>();
    for (int i = 0; i < signature.inputs().size(); i++) {
      listEntries(signature.inputs().get(i), code.parameter(i), 0, inputs);
    }
    List<ElementType> inputTypes = elementTypes(signature.inputs());
    List<ElementType> outputTypes = elementTypes(signature.outputs());
    List<Place> results = outputTypes.stream().map(type -> code.newLocal(javaType(type))).toList();
    Place work = code.newLocal(long.class);
    Place watch = code.newLocal(Object.class);
    if (Stackifier.hasLoops(kernel)) {
      work.store(code, unused -> Operators.zero(code, ElementType.I64));
      watch.store(code, unused -> code.instruction(Opcodes.ACONST_NULL));
    }
    Ports ports =
        new Ports(
            slot ->
                Place.converted(
                    inputs.get(slot), inputTypes.get(slot), kernel.inputs().get(slot).type()),
            slot ->
                Place.converted(
                    results.get(slot), outputTypes.get(slot), kernel.outputs().get(slot).type()),
            NO_TABLES,
            work,
            watch);
    BodyWriter.write(file, code, ports, Allocator.allocateLocals(stackified.statements()));
    if (returns) {
      loadLiteral(signature.outputs().get(0), 0, results.iterator());
    } else {
      List<Place> targets = new ArrayList<>();
      for (int i = 0; i < signature.outputs().size(); i++) {
        listEntries(signature.outputs().get(i), outputParameter(i), 0, targets);
      }
      for (int slot = 0; slot < targets.size(); slot++) {
        targets.get(slot).store(code, results.get(slot));
      }
    }
    return code.finish(signature.type().returnType());
  }

  private Place outputParameter(int output) {
    return code.parameter(signature.inputs().size() + output);
  }

  private static List<ElementType> elementTypes(List<Port> ports) {
    List<ElementType> types = new ArrayList<>();
    for (Port port : ports) {
      types.addAll(Collections.nCopies(port.size(), port.element()));
    }
    return types;
  }

  private static void listEntries(Port port, Place place, int axis, List<Place> entries) {
    if (axis == port.shape().size()) {
      entries.add(place);
      return;
    }
    for (int index = 0; index < port.shape().get(axis); index++) {
      listEntries(port, entry(port, place, axis, Source.of(index)), axis + 1, entries);
    }
  }

  /** Writes what javac does for an array initialiser, which C2 fills without clearing it first. */
  private void loadLiteral(Port port, int axis, Iterator<Place> values) {
    if (axis == port.shape().size()) {
      values.next().load(code);
      return;
    }
    code.newArray(typeAt(port, axis + 1), port.shape().get(axis));
    for (int index = 0; index < port.shape().get(axis); index++) {
      entry(port, unused -> code.instruction(Opcodes.DUP), axis, Source.of(index))
          .store(code, unused -> loadLiteral(port, axis + 1, values));
    }
  }

  private void writeSplit() {
    SpillArea spills =
        new SpillArea(kernel, elementTypes(signature.inputs()), elementTypes(signature.outputs()));
    SplitWriter.Method root =
        SplitWriter.write(file.sibling(), new Stackifier(kernel, false).statements(), spills);
    Place reals =
        code.newLocal(double[].class, unused -> code.newArray(double.class, spills.realCount()));
    Place integers =
        code.newLocal(long[].class, unused -> code.newArray(long.class, spills.integerCount()));
    Source objects = unused -> code.newArray(Object.class, spills.objectCount());
    Cells cells = new Cells(reals, integers);
    int slot = 0;
    for (int i = 0; i < signature.inputs().size(); i++) {
      Port port = signature.inputs().get(i);
      cells.transfer(
          port, code.parameter(i), port.size() == 0 ? 0 : spills.inputCell(slot), Direction.IN);
      slot += port.size();
    }
    file.invoke(
        code,
        root.owner(),
        root.name(),
        SpillArea.METHOD_TYPE,
        unused -> code.load(reals, integers, objects));
    slot = 0;
    for (int i = 0; i < signature.outputs().size(); i++) {
      Port port = signature.outputs().get(i);
      Place target = returns ? code.newLocal(typeAt(port, 0)) : outputParameter(i);
      cells.transfer(
          port,
          target,
          port.size() == 0 ? 0 : spills.outputCell(slot),
          returns ? Direction.OUT_TO_NEW : Direction.OUT);
      slot += port.size();
      if (returns) {
        target.load(code);
      }
    }
    code.finish(signature.type().returnType());
  }

  private enum Direction {
    IN,
    OUT,
    OUT_TO_NEW
  }

  /** Copies between ports and a spill area in loops, whose code does not grow with the arrays. */
  private final class Cells {
    private final Source reals;
    private final Source integers;

    Cells(Source reals, Source integers) {
      this.reals = reals;
      this.integers = integers;
    }

    void transfer(Port port, Place place, int firstCell, Direction direction) {
      transfer(port, place, 0, Source.of(firstCell), port.size(), direction);
    }

    private void transfer(
        Port port, Place place, int axis, Source first, int size, Direction direction) {
      if (axis == port.shape().size()) {
        Place cell = SpillArea.cell(port.element(), reals, integers, first);
        (direction == Direction.IN ? cell : place)
            .store(code, direction == Direction.IN ? place : cell);
        return;
      }
      int length = port.shape().get(axis);
      int stride = size / Math.max(1, length);
      if (direction == Direction.OUT_TO_NEW) {
        place.store(code, unused -> code.newArray(typeAt(port, axis + 1), length));
      }
      forEachIndex(
          port,
          axis,
          index -> {
            Source cell =
                unused -> {
                  code.load(first, index, Source.of(stride));
                  code.instruction(Opcodes.IMUL);
                  code.instruction(Opcodes.IADD);
                };
            transfer(port, entry(port, place, axis, index), axis + 1, cell, stride, direction);
          });
    }
  }
}
