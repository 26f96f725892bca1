package dev.lambdify4j.backend.bytecode;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of the generated code. Statements nest only as deep as loops do. */
sealed interface JvmStatement {
  /** The most bytes that it takes to read a value that is not inlined. */
  int READ_SIZE = 10;

  /** The most bytes that it takes to clear a variable and store to it, or to store an output. */
  int WRITE_SIZE = 11;

  /** The most bytes that a guard or a loop adds to its body. */
  int CONTROL_SIZE = 155;

  /** Returns an upper bound on its bytes, wherever its values are kept. */
  long size();

  static long sizeOf(List<JvmStatement> statements) {
    long total = 0;
    for (JvmStatement statement : statements) {
      total += statement.size();
    }
    return total;
  }

  /** Computes a value into its variable. */
  record Compute(SsaValue value, SsaValue.CodeSize codeSize) implements JvmStatement {
    @Override
    public long size() {
      return (long) codeSize.size + WRITE_SIZE;
    }
  }

  /** Sets a variable of a loop. */
  record Copy(SsaValue target, SsaValue source) implements JvmStatement {
    @Override
    public long size() {
      return READ_SIZE + WRITE_SIZE;
    }
  }

  /** Stores an output. */
  record Output(int slot, SsaValue value, SsaValue.CodeSize codeSize) implements JvmStatement {
    @Override
    public long size() {
      return (long) codeSize.size + WRITE_SIZE;
    }
  }

  /**
   * Runs statements where a guard is true.
   *
   * @param escaping the body's values that later statements read, which {@link Allocator} adds
   */
  record Guarded(SsaValue guard, List<JvmStatement> body, List<SsaValue> escaping)
      implements JvmStatement {
    @Override
    public long size() {
      return CONTROL_SIZE + sizeOf(body);
    }
  }

  /**
   * Runs statements for each index from its present value to the last.
   *
   * @param exit a carried boolean that ends the loop early
   * @param cost the work of one round, in additions
   */
  record CountedLoop(
      SsaValue index, SsaValue last, @Nullable SsaValue exit, List<JvmStatement> body, long cost)
      implements JvmStatement {
    @Override
    public long size() {
      return CONTROL_SIZE + sizeOf(body);
    }
  }

  /** Calls a method of its own. */
  record Invoke(MethodBody part) implements JvmStatement {
    /** It counts the setting up of a handle too, which bounds the class's initialiser. */
    @Override
    public long size() {
      return 30;
    }
  }
}
