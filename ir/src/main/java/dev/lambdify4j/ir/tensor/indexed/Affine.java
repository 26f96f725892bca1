package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Slice;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;

/** The position {@code first + step * operand}, which a strided view can express. */
public sealed interface Affine {
  /** Returns the position for an operand, once the sizes are known. */
  long at(long operand, ToIntFunction<String> sizes);

  /** Returns the same as kernel code, for any sizes. */
  Node at(Node operand, IndexGraph index);

  /** Where an element of a slice lies in the whole axis. */
  record Stepped(Dimension whole, Slice slice) implements Affine {
    @Override
    public long at(long operand, ToIntFunction<String> sizes) {
      return slice.first(whole.size(sizes)) + slice.step() * operand;
    }

    @Override
    public Node at(Node operand, IndexGraph index) {
      ScalarBuilder scalars = index.scalars();
      Graph graph = index.graph();
      Node size = index.extent(whole);
      long start = slice.start().orElse(slice.step() > 0 ? 0 : -1);
      Node first =
          start < 0
              ? scalars.call("Max", scalars.plus(size, graph.i64(start)), graph.i64(0))
              : scalars.call("Min", scalars.plus(size, graph.i64(-1)), graph.i64(start));
      return scalars.plus(first, scalars.times(graph.i64(slice.step()), operand));
    }
  }

  /**
   * Steps from a first position that follows from the sizes. It is not checked: where a subscript
   * moves with a series' index, each call tests its two ends.
   *
   * @param whole the size of the axis that it picks from
   */
  record Shifted(Dimension whole, Linear first, long step) implements Affine {
    @Override
    public long at(long operand, ToIntFunction<String> sizes) {
      return first.value(sizes) + step * operand;
    }

    @Override
    public Node at(Node operand, IndexGraph index) {
      return index
          .scalars()
          .plus(first.toNode(index), index.scalars().times(index.graph().i64(step), operand));
    }

    /** Tells whether so many positions all lie within the whole. */
    public boolean fits(int count, ToIntFunction<String> sizes) {
      return count == 0
          || LongStream.of(at(0, sizes), at(count - 1L, sizes))
              .allMatch(end -> end >= 0 && end < whole.size(sizes));
    }
  }

  /** The operand, or 0 if an axis turns out to have size 1 and is broadcast. */
  record Stretched(Dimension own) implements Affine {
    @Override
    public long at(long operand, ToIntFunction<String> sizes) {
      return own.size(sizes) == 1 ? 0 : operand;
    }

    @Override
    public Node at(Node operand, IndexGraph index) {
      ScalarBuilder scalars = index.scalars();
      return scalars.times(operand, scalars.call("!=", index.extent(own), index.graph().i64(1)));
    }
  }
}
