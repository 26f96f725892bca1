package dev.lambdify4j.ir.library;

import dev.lambdify4j.kernel.Domain;
import java.util.ArrayList;
import java.util.List;

/** The arguments that a function is being written for, and those that it has left out. */
final class Cases {
  private final Domain domain;
  private final List<Value> leftOut = new ArrayList<>();

  Cases(Domain domain) {
    this.domain = domain;
  }

  /** Tells whether zeros, infinities and the ends of the range may be left out. */
  boolean areOrdinary() {
    return domain == Domain.ORDINARY;
  }

  void leaveOut(Value where) {
    leftOut.add(where);
  }

  /** Tells whether the function must handle some rare arguments, and if not, leaves them out. */
  boolean include(Value rare) {
    if (domain != Domain.ALL) {
      leaveOut(rare);
    }
    return domain == Domain.ALL;
  }

  List<Value> leftOut() {
    return leftOut;
  }
}
