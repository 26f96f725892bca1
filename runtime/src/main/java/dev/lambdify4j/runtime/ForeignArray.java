package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Operation;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Slots that are not a Java array of their element type: small integers, or an NIO buffer. Backends
 * never see one, since its elements pass through a {@link Cursor}'s buffers.
 */
public final class ForeignArray {
  private final Buffer buffer;
  private final Format format;

  /**
   * The bits that an integer keeps after its sign has been extended: all, unless it is unsigned.
   */
  private final long mask;

  /** What the slots are read as, which for an argument may be a real type other than their own. */
  private final ElementType type;

  private volatile long address;

  private enum Format {
    BYTE(ElementType.I64, Byte.BYTES, byte[].class, ByteBuffer.class),
    SHORT(ElementType.I64, Short.BYTES, short[].class, ShortBuffer.class),
    INT(ElementType.I64, Integer.BYTES, int[].class, IntBuffer.class),
    LONG(ElementType.I64, Long.BYTES, LongBuffer.class, LongBuffer.class),
    FLOAT(ElementType.F32, Float.BYTES, FloatBuffer.class, FloatBuffer.class),
    DOUBLE(ElementType.F64, Double.BYTES, DoubleBuffer.class, DoubleBuffer.class);

    private static final Format[] ALL = values();

    final ElementType type;
    final int bytes;
    private final Class<?> arrayClass;
    private final Class<?> bufferClass;

    Format(ElementType type, int bytes, Class<?> arrayClass, Class<?> bufferClass) {
      this.type = type;
      this.bytes = bytes;
      this.arrayClass = arrayClass;
      this.bufferClass = bufferClass;
    }

    static @Nullable Format of(Class<?> holder) {
      for (Format format : ALL) {
        if (holder == format.arrayClass || format.bufferClass.isAssignableFrom(holder)) {
          return format;
        }
      }
      return null;
    }
  }

  private ForeignArray(Buffer buffer, Format format, long mask, ElementType type) {
    this.buffer = buffer;
    this.format = format;
    this.mask = mask;
    this.type = type;
  }

  /** Returns the type of the elements of a class that {@link #viewOf} takes, or else null. */
  public static @Nullable ElementType typeOf(Class<?> holder) {
    Format format = Format.of(holder);
    return format == null ? null : format.type;
  }

  /** Returns an array of small integers, or what remains of a buffer, as a view with one axis. */
  public static View viewOf(Object holder) {
    Format format = Format.of(holder.getClass());
    if (format == null) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, "a CharBuffer holds text; wrap a ShortBuffer for 16-bit numbers");
    }
    Buffer buffer;
    if (holder instanceof byte[] bytes) {
      buffer = ByteBuffer.wrap(bytes);
    } else if (holder instanceof short[] shorts) {
      buffer = ShortBuffer.wrap(shorts);
    } else if (holder instanceof int[] ints) {
      buffer = IntBuffer.wrap(ints);
    } else {
      buffer = ((Buffer) holder).slice();
    }
    return View.of(format.type, new ForeignArray(buffer, format, -1, format.type), buffer.limit());
  }

  /** Returns a view of integers of up to 32 bits with the same bits read as unsigned. */
  public static View unsigned(View view) {
    if (!(view.array() instanceof ForeignArray own) || own.format.compareTo(Format.INT) > 0) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "only wrapped bytes, shorts and ints can be read as unsigned, and this array holds "
              + view.type());
    }
    long mask = -1L >>> (Long.SIZE - Byte.SIZE * own.format.bytes);
    return view.over(own.type, new ForeignArray(own.buffer, own.format, mask, own.type));
  }

  /** Returns a view that is converted as it is read, unless that may fail. */
  static View converting(View view, ElementType type) {
    return view.array() instanceof ForeignArray own && type.isFloating()
        ? view.over(type, new ForeignArray(own.buffer, own.format, own.mask, type))
        : view;
  }

  /** Tells whether a view's elements cannot be written. */
  public static boolean isReadOnly(View view) {
    return view.array() instanceof ForeignArray own && own.buffer.isReadOnly();
  }

  Buffer buffer() {
    return buffer;
  }

  /** Returns where a direct buffer starts, or else 0. */
  long address() {
    if (address == 0 && buffer.isDirect()) {
      address = Addresses.of(buffer);
    }
    return address;
  }

  int slotBytes() {
    return format.bytes;
  }

  /** Returns one slot in the encoding of {@link Semantics}. */
  long read(int index) {
    long own =
        switch (format) {
          case BYTE, SHORT, INT, LONG -> integer(index);
          case FLOAT -> Semantics.bits(((FloatBuffer) buffer).get(index));
          case DOUBLE -> Semantics.bits(((DoubleBuffer) buffer).get(index));
        };
    return type == format.type
        ? own
        : Semantics.apply(Operation.CONVERT, format.type, type, own, 0, 0);
  }

  private long integer(int index) {
    if (buffer instanceof ShortBuffer shorts) {
      return shorts.get(index) & mask;
    } else if (buffer instanceof IntBuffer ints) {
      return ints.get(index) & mask;
    }
    return buffer instanceof ByteBuffer bytes
        ? bytes.get(index) & mask
        : ((LongBuffer) buffer).get(index);
  }

  /**
   * Sets one slot from the encoding of {@link Semantics}, and refuses an integer that it cannot
   * hold.
   */
  void write(int index, long value) {
    switch (format) {
      case BYTE -> ((ByteBuffer) buffer).put(index, (byte) fitting(value));
      case SHORT -> ((ShortBuffer) buffer).put(index, (short) fitting(value));
      case INT -> ((IntBuffer) buffer).put(index, (int) fitting(value));
      case LONG -> ((LongBuffer) buffer).put(index, value);
      case FLOAT -> ((FloatBuffer) buffer).put(index, (float) Semantics.real(value));
      case DOUBLE -> ((DoubleBuffer) buffer).put(index, Semantics.real(value));
    }
  }

  private long fitting(long value) {
    int dropped = Long.SIZE - Byte.SIZE * format.bytes;
    if ((((value << dropped) >> dropped) & mask) != value) {
      throw new FormulaException(
          ErrorKind.EVALUATION,
          "the result "
              + value
              + " does not fit an array of "
              + (mask < 0 ? "signed " : "unsigned ")
              + Byte.SIZE * format.bytes
              + "-bit integers");
    }
    return value;
  }

  /** Copies evenly spaced slots to an array of the type that they are read as. */
  void get(int from, int step, Object target, int to, int toStep, int count) {
    boolean adjacent = step == 1 && toStep == 1;
    if (adjacent && buffer instanceof DoubleBuffer source && target instanceof double[] doubles) {
      source.get(from, doubles, to, count);
    } else if (adjacent
        && buffer instanceof FloatBuffer source
        && target instanceof float[] floats) {
      source.get(from, floats, to, count);
    } else if (adjacent && buffer instanceof LongBuffer source && target instanceof long[] longs) {
      source.get(from, longs, to, count);
    } else if (format.type == ElementType.I64 && target instanceof double[] doubles) {
      for (int i = 0; i < count; i++) {
        doubles[to + i * toStep] = (double) integer(from + i * step);
      }
    } else {
      for (int i = 0; i < count; i++) {
        Storage.write(target, to + i * toStep, read(from + i * step));
      }
    }
  }

  /** Copies to evenly spaced slots from an array of their type. */
  void put(Object source, int from, int fromStep, int to, int step, int count) {
    boolean adjacent = step == 1 && fromStep == 1;
    if (adjacent && buffer instanceof DoubleBuffer target && source instanceof double[] doubles) {
      target.put(to, doubles, from, count);
    } else if (adjacent
        && buffer instanceof FloatBuffer target
        && source instanceof float[] floats) {
      target.put(to, floats, from, count);
    } else if (adjacent && buffer instanceof LongBuffer target && source instanceof long[] longs) {
      target.put(to, longs, from, count);
    } else {
      for (int i = 0; i < count; i++) {
        write(to + i * step, Storage.read(source, from + i * fromStep));
      }
    }
  }
}
