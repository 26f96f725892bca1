package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Strides;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a kernel's frames hold. The slabs, inputs, outputs and tables take the first slots. A table
 * takes two, and the offset of the second is its length. Only planning changes a layout.
 */
public final class FrameLayout {
  /** A block's elements should stay in the first-level cache. */
  private static final int BLOCK_BYTES = 32 << 10;

  /** In shorter blocks, starting a stage would cost more than the second-level cache does. */
  private static final int SHORT_BLOCK = 256;

  /** The same, where no block of scratch has a slot that each stage must look up. */
  private static final int SHORT_FIXED_BLOCK = 128;

  /** Blocks get shorter still rather than take more than this. */
  private static final int MOST_SCRATCH_BYTES = 4 << 20;

  /** C2 puts some scalar rounds before and after a vectorised loop, which longer blocks hide. */
  private static final int SEPARATE_BLOCK_BYTES = 128 << 10;

  private static final int MOST_ROW_COPIES = 4;

  static final int FIRST_PORT = Access.SLABS.size();

  /** A slot that points at a block of a slab. */
  record Pointer(int slab, int block) {}

  /** The inputs, then the outputs. */
  final List<Port> ports = new ArrayList<>();

  private final boolean separate;

  final int inputs;
  final int tables;

  /** For each later slot, its {@link Pointer} or what it holds in every frame. */
  final List<Object> contents = new ArrayList<>();

  /** By slab, the number of its uniform values and of its blocks. */
  final int[] uniforms = new int[FIRST_PORT];

  final int[] blocks = new int[FIRST_PORT];
  final Map<Instruction, Access> constants = new HashMap<>();

  /** By input, an aligned block to copy it to when every row reads the same elements of it. */
  final Map<Integer, Pointer> rowCopies = new HashMap<>();

  /** An input or output. One that is interleaved with an earlier one uses that one's slot. */
  record Port(Kind kind, Access access, boolean leads) {}

  /**
   * Lays out a kernel's ports.
   *
   * @param strides null if every operand is contiguous
   * @param separate whether each block of scratch is an array of its own, as plain loops need
   */
  public FrameLayout(Kernel kernel, @Nullable Strides strides, boolean separate) {
    this.separate = separate;
    inputs = kernel.inputs().size();
    tables = kernel.tables().size();
    for (int port = 0; port < inputs + kernel.outputs().size(); port++) {
      Kind kind =
          Kind.of(
              port < inputs
                  ? kernel.inputs().get(port).type()
                  : kernel.outputs().get(port - inputs).type());
      if (port < inputs && kernel.inputs().get(port).isUniform()) {
        ports.add(new Port(kind, addUniform(kind), false));
      } else if (strides == null || strides.stride(port) == 1) {
        ports.add(new Port(kind, new Access(Access.Form.MOVING, FIRST_PORT + port, 1, 0), true));
      } else {
        int leader = strides.leader(port);
        Access access =
            new Access(
                Access.Form.MOVING,
                FIRST_PORT + leader,
                strides.stride(port),
                strides.distance(port));
        ports.add(new Port(kind, access, leader == port));
      }
    }
    addRowCopies();
  }

  /** Only a kernel with both uniform and varying inputs can be the inside of a grid. */
  private void addRowCopies() {
    int[] varying = IntStream.range(0, inputs).filter(input -> ports.get(input).leads()).toArray();
    if (separate || varying.length == inputs || varying.length > MOST_ROW_COPIES) {
      return;
    }
    for (int input : varying) {
      Port port = ports.get(input);
      if (port.kind().isReal() && port.access().step() == 1) {
        int slab = Access.slabOf(port.kind());
        rowCopies.put(input, new Pointer(slab, blocks[slab]++));
      }
    }
  }

  public boolean separatesBlocks() {
    return separate;
  }

  public Access input(int input) {
    return ports.get(input).access();
  }

  public Access output(int output) {
    return ports.get(inputs + output).access();
  }

  public int tableSlot(int table) {
    return FIRST_PORT + ports.size() + 2 * table;
  }

  /** Returns a new slot that holds an object which nothing changes. */
  public int addObject(Object content) {
    contents.add(content);
    return tableSlot(tables) + contents.size() - 1;
  }

  public Access constant(Instruction constant) {
    return constants.computeIfAbsent(constant, unused -> addUniform(Kind.of(constant.type())));
  }

  /** Returns new room for a value of some kind. */
  public Access addScratch(Access.Form form, Kind kind) {
    if (form == Access.Form.UNIFORM) {
      return addUniform(kind);
    }
    int slab = Access.slabOf(kind);
    int block = blocks[slab]++;
    if (separate) {
      return Access.of(Access.Form.WHOLE, addObject(new Pointer(slab, block)));
    }
    return Access.of(form, form == Access.Form.FIXED ? block : addObject(new Pointer(slab, block)));
  }

  private Access addUniform(Kind kind) {
    return Access.of(Access.Form.UNIFORM, uniforms[Access.slabOf(kind)]++);
  }

  /** Returns the most elements in a block, once all scratch has been added. */
  public int blockLength() {
    long scratch = 0;
    for (int slab = 0; slab < blocks.length; slab++) {
      scratch += (long) blocks[slab] * Access.SLABS.get(slab).width() / Byte.SIZE;
    }
    long bytes = scratch;
    for (int input : rowCopies.keySet()) {
      bytes -= ports.get(input).kind().width() / Byte.SIZE;
    }
    for (Port port : ports) {
      bytes += port.leads() ? Math.abs(port.access().step()) * port.kind().width() / Byte.SIZE : 0;
    }
    int shortest =
        contents.stream().anyMatch(Pointer.class::isInstance) ? SHORT_BLOCK : SHORT_FIXED_BLOCK;
    long budget = separate ? SEPARATE_BLOCK_BYTES : BLOCK_BYTES;
    long fitting = Math.min(Routine.LONGEST_RUN, Math.max(shortest, budget / Math.max(1, bytes)));
    long affordable = MOST_SCRATCH_BYTES / Math.max(1, scratch);
    return (int) Long.highestOneBit(Math.max(Routine.CHUNK, Math.min(fitting, affordable)));
  }
}
