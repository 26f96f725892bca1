package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A binding's method by way of the array runtime, which serves any backend and any sizes. */
final class GeneralCall {
  private final Executable executable;
  private final MethodType type;
  private final List<Marshaller> inputs;
  private final List<Marshaller> outputs;

  GeneralCall(Executable executable, MethodMatch binding) {
    this.executable = executable;
    type = binding.type();
    inputs = binding.inputs().stream().map(Marshaller::new).toList();
    outputs = binding.outputs().stream().map(Marshaller::new).toList();
  }

  /** Takes and returns boxes in place of primitives. */
  @Nullable Object call(Object[] arguments) {
    List<View> given = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      inputs.get(i).read(arguments[i], given);
    }
    View[] results =
        executable.evaluate(
            given.toArray(new View[0]), new View[executable.program().outputs().size()]);
    if (type.returnType() != void.class) {
      return outputs.get(0).gather(results).toJava();
    }
    List<Flat> values = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      Marshaller output = outputs.get(i);
      values.add(output.gather(outputs.size() == 1 ? results : new View[] {results[i]}));
      Flat.requireShape(arguments[inputs.size() + i], values.get(i).shape, 0, output.description);
    }
    for (int i = 0; i < values.size(); i++) {
      values.get(i).copy(arguments[inputs.size() + i], false);
    }
    return null;
  }

  /** Moves one group between Java's values and views. */
  private static final class Marshaller {
    private final List<Member> members;
    private final ElementType element;
    private final boolean packed;
    private final String description;
    private final int[][] shapes;
    private final int packedLength;

    Marshaller(Group group) {
      members = group.members();
      element = group.type().element();
      packed = group.isPacked();
      description = group.toString();
      shapes =
          members.stream()
              .map(member -> member.shape().stream().mapToInt(size -> size).toArray())
              .toArray(int[][]::new);
      packedLength = Arrays.stream(shapes).mapToInt(Flat::sizeOf).sum();
    }

    void read(Object argument, List<View> views) {
      if (!packed) {
        int[] shape = actualShape(argument);
        views.add(view(members.get(0), Flat.of(argument, element, shape).array, 0, shape));
        return;
      }
      Flat.requireShape(argument, new int[] {packedLength}, 0, description);
      int offset = 0;
      for (int i = 0; i < shapes.length; i++) {
        views.add(view(members.get(i), argument, offset, shapes[i]));
        offset += Flat.sizeOf(shapes[i]);
      }
    }

    /** Takes named sizes from the first row at each level, and holds all the rows to them. */
    private int[] actualShape(Object argument) {
      int[] shape = shapes[0].clone();
      Object row = argument;
      for (int axis = 0; axis < shape.length; axis++) {
        if (shape[axis] < 0) {
          shape[axis] = row == null ? 0 : Storage.length(row);
        }
        row = row instanceof Object[] rows && rows.length > 0 ? rows[0] : null;
      }
      Flat.requireShape(argument, shape, 0, description);
      return shape;
    }

    private View view(Member member, Object array, int offset, int[] shape) {
      View reals =
          new View(element, array, offset, shape, View.of(element, array, shape).strides());
      if (!member.isComplex()) {
        return reals;
      }
      View parts = Conversion.convert(reals, ElementType.F64, description);
      int rank = shape.length - 1;
      return new View(
          ElementType.C128,
          parts.array(),
          parts.offset(),
          Arrays.copyOf(shape, rank),
          Arrays.copyOf(parts.strides(), rank));
    }

    /** Takes new results, which are row-major from the start of their arrays. */
    Flat gather(View[] results) {
      if (!packed) {
        int[] shape = shapes[0].clone();
        System.arraycopy(results[0].shape(), 0, shape, 0, results[0].rank());
        return new Flat(element, primitives(results[0]), shape);
      }
      int length = 0;
      for (View result : results) {
        length = Math.addExact(length, Array.getLength(result.array()));
      }
      Object array = Storage.allocate(element, length);
      int offset = 0;
      for (View result : results) {
        Object part = primitives(result);
        System.arraycopy(part, 0, array, offset, Array.getLength(part));
        offset += Array.getLength(part);
      }
      return new Flat(element, array, new int[] {length});
    }

    private Object primitives(View result) {
      return result.type() == ElementType.C128
          ? result.array()
          : Conversion.convert(result, element, description).array();
    }
  }
}
