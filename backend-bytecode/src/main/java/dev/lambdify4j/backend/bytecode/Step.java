package dev.lambdify4j.backend.bytecode;

import java.util.List;

/** A statement of the generated code. Steps nest only as deep as loops do. */
sealed interface Step {
  /** The most bytes that it takes to read a value that is not inlined. */
  int READ_SIZE = 10;

  /** The most bytes that it takes to clear a variable and store to it, or to store an output. */
  int WRITE_SIZE = 11;

  /** The most bytes that a guard or a loop adds to its body. */
  int CONTROL_SIZE = 140;

  /** Returns an upper bound on its bytes, wherever its values are kept. */
  long size();

  static long sizeOf(List<Step> steps) {
    long total = 0;
    for (Step step : steps) {
      total += step.size();
    }
    return total;
  }

  /** Computes a value into its variable. */
  record Compute(Value value, Value.Statement statement) implements Step {
    @Override
    public long size() {
      return (long) statement.size + WRITE_SIZE;
    }
  }

  /** Sets a variable of a loop. */
  record Copy(Value target, Value source) implements Step {
    @Override
    public long size() {
      return READ_SIZE + WRITE_SIZE;
    }
  }

  /** Stores an output. */
  record Output(int slot, Value value, Value.Statement statement) implements Step {
    @Override
    public long size() {
      return (long) statement.size + WRITE_SIZE;
    }
  }

  /**
   * Runs steps where a guard is true.
   *
   * @param escaping the body's values that later steps read, which {@link Allocator} adds
   */
  record Guarded(Value guard, List<Step> body, List<Value> escaping) implements Step {
    @Override
    public long size() {
      return CONTROL_SIZE + sizeOf(body);
    }
  }

  /**
   * Runs steps for each index from its present value to the last.
   *
   * @param cost the work of one round, in additions
   */
  record Repeat(Value index, Value last, List<Step> body, long cost) implements Step {
    @Override
    public long size() {
      return CONTROL_SIZE + sizeOf(body);
    }
  }

  /** Calls a method of its own. */
  record Invoke(Part part) implements Step {
    /** It counts the setting up of a handle too, which bounds the class's initialiser. */
    @Override
    public long size() {
      return 30;
    }
  }
}
