package dev.lambdify4j.runtime.array;

import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Walks three tensors together, one evenly spaced line of elements at a time. */
final class Lines {
  /** Short lines stay in the nearest cache, and keep checkpoints close together. */
  private static final int LONGEST = 4096;

  private static final int SHORT = 8;

  private static final int BETWEEN_CHECKPOINTS = 1 << 18;

  private final List<Run> loops = new ArrayList<>();
  private final Tensor first;
  private final Tensor second;
  private final Tensor third;
  private final Control control;
  private int work;

  /** How long a loop is, and how far it steps in each tensor. */
  record Run(int length, int first, int second, int third) {
    private long reach() {
      return Math.abs((long) first) + Math.abs(second) + Math.abs(third);
    }

    private boolean continues(Run inner) {
      return first == (long) inner.first * inner.length
          && second == (long) inner.second * inner.length
          && third == (long) inner.third * inner.length
          && (long) length * inner.length <= Integer.MAX_VALUE;
    }
  }

  /** Handles one line, given where it starts in each tensor. */
  interface Action {
    void run(int length, Run steps, int first, int second, int third);
  }

  Lines(List<Label> labels, Tensor first, Tensor second, Tensor third, Control control) {
    this.first = first;
    this.second = second;
    this.third = third;
    this.control = control;
    labels.stream()
        .filter(label -> label.extent() != 1)
        .map(
            label ->
                new Run(
                    label.extent(), first.stride(label), second.stride(label), third.stride(label)))
        .sorted(Comparator.comparingLong(loop -> -loop.reach()))
        .forEachOrdered(this::nest);
    while (loops.size() < 2) {
      loops.add(0, new Run(1, 0, 0, 0));
    }
    Run line = loops.get(loops.size() - 1);
    Run outer = loops.get(loops.size() - 2);
    // A few totals are summed faster one by one than a few terms at a time.
    if (line.length() < SHORT
        && line.third() != 0
        && outer.length() > SHORT
        && outer.third() == 0) {
      Collections.swap(loops, loops.size() - 1, loops.size() - 2);
    }
  }

  private void nest(Run inner) {
    int last = loops.size() - 1;
    if (last >= 0 && loops.get(last).continues(inner)) {
      int length = loops.get(last).length() * inner.length();
      loops.set(last, new Run(length, inner.first(), inner.second(), inner.third()));
    } else {
      loops.add(inner);
    }
  }

  void forEach(Action action) {
    walk(0, first.offset(), second.offset(), third.offset(), action);
  }

  private void walk(int depth, int a, int b, int c, Action action) {
    Run loop = loops.get(depth);
    if (depth < loops.size() - 2) {
      for (int i = 0; i < loop.length(); i++) {
        walk(depth + 1, a + i * loop.first(), b + i * loop.second(), c + i * loop.third(), action);
      }
      return;
    }
    Run line = loops.get(depth + 1);
    int length;
    // The pieces come first, so that lines which add to the same totals follow each other.
    for (int done = 0; done < line.length(); done += length) {
      length = Math.min(LONGEST, line.length() - done);
      for (int i = 0; i < loop.length(); i++) {
        action.run(
            length,
            line,
            a + i * loop.first() + done * line.first(),
            b + i * loop.second() + done * line.second(),
            c + i * loop.third() + done * line.third());
        work += length;
        if (work > BETWEEN_CHECKPOINTS) {
          work = 0;
          control.checkpoint();
        }
      }
    }
  }
}
