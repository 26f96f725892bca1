package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The intermediate arrays of one job, which serve later stages and later runs again. */
final class Arena {
  /** Past this, arrays go back to the garbage collector when their stages end. */
  private static final long MOST_BYTES_KEPT = Runtime.getRuntime().maxMemory() / 4;

  private final ExecutionContext context;
  private final Map<Size, Shelf> shelves = new HashMap<>();
  private final IdentityHashMap<Object, Loan> loans = new IdentityHashMap<>();
  private final List<Object> lentInStage = new ArrayList<>();
  private final BoundedCache<Integer, View> positions = new BoundedCache<>(8);
  private long bytes;

  private record Size(ElementType type, long length) {
    long bytes() {
      return length * Storage.width(type) * Double.BYTES;
    }
  }

  /**
   * Taking the first free array gives each run the arrays of the last, so its kernels stay
   * prepared.
   */
  private static final class Shelf {
    final List<Object> arrays = new ArrayList<>();
    final BitSet taken = new BitSet();
    boolean wanted;
  }

  private static final class Loan {
    final Shelf shelf;
    final int place;
    int holders;

    Loan(Shelf shelf, int place) {
      this.shelf = shelf;
      this.place = place;
    }
  }

  Arena(ExecutionContext context) {
    this.context = context;
  }

  /**
   * Returns a row-major array, which is free again when the stage ends unless something holds it.
   */
  synchronized View take(ElementType type, int[] shape, boolean zeroed) {
    Size size = new Size(type, Extents.size(shape));
    Shelf shelf = shelves.computeIfAbsent(size, unused -> new Shelf());
    shelf.wanted = true;
    int place = shelf.taken.nextClearBit(0);
    if (place == shelf.arrays.size()) {
      View fresh = context.allocate(type, shape);
      if (bytes + size.bytes() > MOST_BYTES_KEPT) {
        bytes = MOST_BYTES_KEPT;
        return fresh;
      }
      bytes += size.bytes();
      shelf.arrays.add(fresh.array());
    } else if (zeroed) {
      clear(shelf.arrays.get(place), 0, (int) size.length() * Storage.width(type));
    }
    Object array = shelf.arrays.get(place);
    shelf.taken.set(place);
    loans.put(array, new Loan(shelf, place));
    lentInStage.add(array);
    return View.of(type, array, shape);
  }

  /** Returns the positions along an axis. */
  synchronized View positions(int length) {
    return positions.get(length, View::positions);
  }

  /** Tells whether some arrays were not kept, so that nothing else should keep them either. */
  synchronized boolean isFull() {
    return bytes >= MOST_BYTES_KEPT;
  }

  static void clear(Object array, int from, int to) {
    if (array instanceof double[] doubles) {
      Arrays.fill(doubles, from, to, 0);
    } else if (array instanceof float[] floats) {
      Arrays.fill(floats, from, to, 0);
    } else if (array instanceof long[] longs) {
      Arrays.fill(longs, from, to, 0);
    } else {
      Arrays.fill((boolean[]) array, from, to, false);
    }
  }

  /** Counts one more or one fewer value that lies in an array, if that is one of these. */
  synchronized void hold(Object array, int change) {
    Loan loan = loans.get(array);
    if (loan != null) {
      loan.holders += change;
      if (loan.holders == 0) {
        loan.shelf.taken.clear(loan.place);
        loans.remove(array);
      }
    }
  }

  synchronized void endStage() {
    lentInStage.forEach(array -> hold(array, 0));
    lentInStage.clear();
  }

  /** Takes all arrays back, and forgets the sizes that the last run did not want. */
  synchronized void beginRun() {
    loans.clear();
    lentInStage.clear();
    shelves.values().removeIf(shelf -> !shelf.wanted);
    bytes = 0;
    shelves.forEach(
        (size, shelf) -> {
          shelf.taken.clear();
          shelf.wanted = false;
          bytes += size.bytes() * shelf.arrays.size();
        });
  }
}
