package dev.lambdify4j.backend.vector.code;

import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;

import dev.lambdify4j.backend.vector.lane.Primitive;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What the vector and the scalar form of a stage share: its ports, its loop and its flags. */
final class StageLoop {
  private static final int ARRAYS = 1;
  private static final int OFFSETS = 2;
  private static final int SLOTS = 3;
  private static final int INDEX = 4;
  private static final int END = 5;

  /** C2 inlines no longer method. Inside its caller, a stage could exhaust the inlining budget. */
  private static final int LONGEST_INLINED_METHOD = 325;

  final Assembler code =
      new Assembler(
          Opcodes.ACC_PUBLIC,
          "([Ljava/lang/Object;[I[III)J",
          Type.getInternalName(StageCode.class));
  private final List<Line> lines;
  private final int[] ports;
  private final int[] arrays;
  private final int[] offsets;
  private final Label test = new Label();
  private final Label done = new Label();
  private int flags;

  StageLoop(List<Line> lines) {
    this.lines = lines;
    ports = new int[lines.size()];
    arrays = new int[lines.size()];
    offsets = new int[lines.size()];
    for (int line = 1; line < lines.size(); line++) {
      ports[line] = ports[line - 1] + (lines.get(line - 1).isPort() ? 1 : 0);
    }
  }

  private void pushSlot(int line) {
    code.load(Assembler.OBJECT, SLOTS);
    code.visitLdcInsn(ports[line]);
    code.visitInsn(Opcodes.IALOAD);
  }

  private void fetchObject(int line) {
    code.load(Assembler.OBJECT, ARRAYS);
    pushSlot(line);
    code.visitInsn(Opcodes.AALOAD);
    if (lines.get(line).primitive() != Primitive.CHECK) {
      code.cast(Assembler.arrayOf(lines.get(line).kind()));
    }
  }

  /** Pushes the offset of a port's slot, or that of a later slot. */
  void fetchOffset(int line, int slotsLater) {
    code.load(Assembler.OBJECT, OFFSETS);
    pushSlot(line);
    code.visitLdcInsn(slotsLater);
    code.visitInsn(Opcodes.IADD);
    code.visitInsn(Opcodes.IALOAD);
  }

  /** Pushes the one element of a uniform port, as it is stored. */
  void fetchUniform(int line) {
    fetchObject(line);
    fetchOffset(line, 0);
    code.visitInsn(Assembler.scalar(lines.get(line).kind().stored()).getOpcode(Opcodes.IALOAD));
  }

  /** Puts the other ports into locals, and opens the loop. */
  void begin() {
    for (int number = 0; number < lines.size(); number++) {
      Line line = lines.get(number);
      if (line.isPort() && line.attribute() != Access.UNIFORM) {
        fetchObject(number);
        arrays[number] = code.store(Assembler.OBJECT);
      }
      if (line.attribute() == Access.BATCH) {
        fetchOffset(number, 0);
        offsets[number] = code.store(INT_TYPE);
      }
    }
    code.visitInsn(Opcodes.LCONST_0);
    flags = code.store(LONG_TYPE);
    Label start = new Label();
    code.visitLabel(start);
    for (int size = start.getOffset(); size <= LONGEST_INLINED_METHOD; size++) {
      code.visitInsn(Opcodes.NOP);
    }
    code.visitLabel(test);
    code.load(INT_TYPE, INDEX);
    code.load(INT_TYPE, END);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
  }

  void pushObject(int line) {
    code.load(Assembler.OBJECT, arrays[line]);
  }

  /** Pushes a port's array, and the current element's index in it. */
  void pushAddress(int line) {
    pushObject(line);
    code.load(INT_TYPE, INDEX);
    if (lines.get(line).attribute() == Access.BATCH) {
      code.load(INT_TYPE, offsets[line]);
      code.visitInsn(Opcodes.IADD);
    }
  }

  /** Flags the current chunk if the boolean on the stack holds. A branch would deoptimise. */
  void flag() {
    code.visitInsn(Opcodes.I2L);
    code.load(INT_TYPE, INDEX);
    code.visitLdcInsn(Integer.numberOfTrailingZeros(Routine.CHUNK));
    code.visitInsn(Opcodes.IUSHR);
    code.visitInsn(Opcodes.LSHL);
    code.load(LONG_TYPE, flags);
    code.visitInsn(Opcodes.LOR);
    code.visitVarInsn(Opcodes.LSTORE, flags);
  }

  /** Closes the loop, and defines the class. */
  StageCode end(int lanes) {
    code.visitIincInsn(INDEX, lanes);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(done);
    code.load(LONG_TYPE, flags);
    try {
      return (StageCode)
          code.define(LONG_TYPE).lookupClass().getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
