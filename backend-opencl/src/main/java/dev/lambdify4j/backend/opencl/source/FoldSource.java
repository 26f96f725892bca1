package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;

/**
 * Writes one pass of a reduction, in which each work item joins some neighbours pairwise. The
 * numbers are {@code count}, the values, and the bytes {@code from} which and {@code to} which they
 * go in the buffer {@code data}.
 */
public final class FoldSource {
  /** The values that one work item joins. */
  public static final int JOINED = 16;

  private static final String TEMPLATE =
      """
      TYPE join(TYPE a, TYPE b) { return OPERATION; }
      kernel void run(global uchar* data, global const uchar* tables, long count, long from, long to) {
        long item = get_global_id(0);
        long left = count - item * JOINED;
        if (left <= 0) return;
        global const TYPE* values = (global const TYPE*)(data + from) + item * JOINED;
        TYPE totals[JOINED];
        UNROLL for (int i = 0; i < JOINED; i++) totals[i] = values[i < left ? i : 0];
        UNROLL for (int gap = 1; gap < JOINED; gap *= 2) {
          UNROLL for (int i = 0; i < JOINED; i += 2 * gap) {
            totals[i] = i + gap < left ? join(totals[i], totals[i + gap]) : totals[i];
          }
        }
        ((global TYPE*)(data + to))[item] = totals[0];
      }
      """;

  private FoldSource() {}

  public static String of(ElementType type, Operation operation) {
    String source =
        TEMPLATE
            .replace("OPERATION", joining(type, operation))
            .replace("TYPE", Dialect.stored(type))
            .replace("JOINED", Integer.toString(JOINED))
            .replace("UNROLL", "_Pragma(\"unroll\")");
    return Dialect.pragmas(type == ElementType.F64, false) + new Dialect(1).fill(source, type);
  }

  /** Only unsigned integers are sure to wrap. */
  private static String joining(ElementType type, Operation operation) {
    boolean whole = type == ElementType.I64;
    return switch (operation) {
      case ADD -> whole ? "as_long(as_ulong(a) + as_ulong(b))" : "a + b";
      case MULTIPLY -> whole ? "as_long(as_ulong(a) * as_ulong(b))" : "a * b";
      case MIN -> whole ? "min(a, b)" : Helper.LESSER;
      case MAX -> whole ? "max(a, b)" : Helper.GREATER;
      case AND -> "a && b";
      case OR -> "a || b";
      default -> throw new IllegalArgumentException(operation + " is no reduction");
    };
  }
}
