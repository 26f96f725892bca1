package dev.lambdify4j.backend.bytecode.code;

import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;

import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** What the vector and the scalar form of a stage share: its addresses, its loop and its flags. */
public final class StageLoop {
  private static final int ARRAYS = 1;
  private static final int OFFSETS = 2;
  private static final int PLACES = 3;
  private static final int INDEX = 4;
  private static final int END = 5;

  /** C2 inlines no longer method. Inside its caller, a stage could exhaust the inlining budget. */
  private static final int LONGEST_INLINED_METHOD = 325;

  public final Assembler code;

  /** The locals that hold a slot's array and offset. */
  private record Base(int array, int offset) {}

  private final Shape shape;
  private final Map<Integer, Base> slabs = new HashMap<>();
  private final Map<Integer, Base> slots = new HashMap<>();
  private int flags;

  /** How far past the loop's index the element is that lines are being written for. */
  private int ahead;

  /** Starts a class in the package of a lookup. */
  public StageLoop(Shape shape, Lookup home) {
    code = new Assembler(home);
    this.shape = shape;
  }

  private void pushPlace(Line line) {
    code.load(Assembler.OBJECT, PLACES);
    code.visitLdcInsn(line.access().place());
    code.visitInsn(Opcodes.IALOAD);
  }

  private void pushSlot(Line line) {
    if (line.has(Access.Form.FIXED) || line.has(Access.Form.UNIFORM)) {
      code.visitLdcInsn(Access.slabOf(line.kind()));
    } else {
      pushPlace(line);
    }
  }

  private void fetchObject(Line line) {
    code.load(Assembler.OBJECT, ARRAYS);
    pushSlot(line);
    code.visitInsn(Opcodes.AALOAD);
    if (line.primitive() != Primitive.CHECK) {
      code.cast(Assembler.arrayOf(line.kind()));
    }
  }

  /** Pushes the offset of a line's slot, or that of a later slot. */
  void fetchOffset(Line line, int slotsLater) {
    code.load(Assembler.OBJECT, OFFSETS);
    pushSlot(line);
    plus(slotsLater);
    code.visitInsn(Opcodes.IALOAD);
  }

  private void plus(int constant) {
    if (constant != 0) {
      code.visitLdcInsn(constant);
      code.visitInsn(Opcodes.IADD);
    }
  }

  /** Pushes the one element of a uniform value, as it is stored. */
  public void fetchUniform(Line line) {
    pushAddress(line);
    code.visitInsn(Assembler.scalar(line.kind().stored()).getOpcode(Opcodes.IALOAD));
  }

  /** Returns if there is no element, so that a warm-up's empty calls touch no vector. */
  public void returnIfEmpty() {
    Label some = new Label();
    code.load(INT_TYPE, END);
    code.visitJumpInsn(Opcodes.IFGT, some);
    code.visitInsn(Opcodes.LCONST_0);
    code.visitInsn(Opcodes.LRETURN);
    code.visitLabel(some);
  }

  /** Puts the arrays and offsets of the other lines into locals. */
  public void begin() {
    for (Line line : shape.lines()) {
      if (line.attribute() instanceof Access && !line.has(Access.Form.UNIFORM)) {
        baseOf(line);
      }
    }
    code.visitInsn(Opcodes.LCONST_0);
    flags = code.store(LONG_TYPE);
    Label start = new Label();
    code.visitLabel(start);
    // Plain loops inline nothing large, and ASM would get hot enough on the padding to occupy C2.
    for (int size = start.getOffset(); shape.bits() > 0 && size <= LONGEST_INLINED_METHOD; size++) {
      code.visitInsn(Opcodes.NOP);
    }
  }

  /**
   * Writes a loop that goes on from where any earlier one stopped.
   *
   * @param lanes how many elements the body takes; it may pass the end by all but one of them
   * @param copies how often the body is written, to run only while each copy has an element
   */
  public void repeat(int lanes, int copies, Runnable body) {
    Label test = new Label();
    Label done = new Label();
    code.visitLabel(test);
    code.load(INT_TYPE, INDEX);
    code.load(INT_TYPE, END);
    plus(lanes * (1 - copies));
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    for (ahead = 0; ahead < lanes * copies; ahead += lanes) {
      body.run();
    }
    code.visitIincInsn(INDEX, lanes * copies);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(done);
  }

  private Base baseOf(Line line) {
    Function<Integer, Base> fetch =
        unused -> {
          fetchObject(line);
          int array = code.store(Assembler.OBJECT);
          fetchOffset(line, 0);
          return new Base(array, code.store(INT_TYPE));
        };
    return line.has(Access.Form.FIXED)
        ? slabs.computeIfAbsent(Access.slabOf(line.kind()), fetch)
        : slots.computeIfAbsent(line.access().place(), fetch);
  }

  void pushObject(Line line) {
    code.load(Assembler.OBJECT, baseOf(line).array());
  }

  /** Pushes a line's array, and the current element's index in it. */
  public void pushAddress(Line line) {
    if (line.has(Access.Form.UNIFORM)) {
      fetchObject(line);
      pushPlace(line);
      return;
    }
    Access access = line.access();
    pushObject(line);
    code.load(INT_TYPE, INDEX);
    if (access.form() == Access.Form.WHOLE) {
      plus(ahead);
      return;
    }
    if (access.step() != 1) {
      code.visitLdcInsn(access.step());
      code.visitInsn(Opcodes.IMUL);
    }
    code.load(INT_TYPE, baseOf(line).offset());
    code.visitInsn(Opcodes.IADD);
    int start =
        line.has(Access.Form.FIXED) ? access.place() * shape.blockLength() : access.distance();
    plus(start + ahead * access.step());
  }

  /** Flags the current chunk if the boolean on the stack holds. A branch would deoptimise. */
  public void flag() {
    code.visitInsn(Opcodes.I2L);
    code.load(INT_TYPE, INDEX);
    code.visitLdcInsn(Integer.numberOfTrailingZeros(Routine.CHUNK));
    code.visitInsn(Opcodes.IUSHR);
    code.visitInsn(Opcodes.LSHL);
    code.load(LONG_TYPE, flags);
    code.visitInsn(Opcodes.LOR);
    code.visitVarInsn(Opcodes.LSTORE, flags);
  }

  /** Flags the first chunk, for the whole run, if the boolean on the stack holds. */
  void flagRun() {
    code.visitInsn(Opcodes.I2L);
    code.load(LONG_TYPE, flags);
    code.visitInsn(Opcodes.LOR);
    code.visitVarInsn(Opcodes.LSTORE, flags);
  }

  /** Defines the class. */
  public StageCode end() {
    code.load(LONG_TYPE, flags);
    return code.define();
  }
}
