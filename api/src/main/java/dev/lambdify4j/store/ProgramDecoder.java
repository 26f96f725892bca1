package dev.lambdify4j.store;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Reads the body of a saved formula. No type of a use is stored: each is derived and so checked.
 */
final class ProgramDecoder {
  private final ByteBuffer in;
  private final FunctionTable functions;
  private final Graph graph;
  private final List<String> strings = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();

  ProgramDecoder(ByteBuffer in, FunctionTable functions, Limits limits) {
    this.in = in;
    this.functions = functions;
    graph = new Graph(limits);
  }

  Program decode() {
    try {
      int count = count();
      graph.limits().require(Limit.OPERATIONS, count);
      for (int i = 0; i < count; i++) {
        nodes.add(node());
      }
      List<Node> parameters = list(() -> nodes.get(number()));
      List<Named> outputs = list(this::named);
      Map<String, Node> defaults = new HashMap<>();
      list(this::named).forEach(entry -> defaults.put(entry.name(), entry.node()));
      Program program = new Program(graph, parameters, outputs, defaults, list(this::named));
      require(!in.hasRemaining(), "bytes follow the formula");
      SavedProgramCheck.verify(program);
      return program;
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | ClassCastException
        | IllegalArgumentException malformed) {
      throw SavedFormat.damaged("its content is malformed near byte " + in.position());
    }
  }

  private Node node() {
    return switch (Tags.KINDS.get(number())) {
      case CONSTANT -> constant(type());
      case PARAMETER -> graph.parameter(string(), type());
      case VARIABLE -> graph.variable(string(), type());
      case SIZE -> graph.size(string());
      case TEXT -> graph.text(string());
      case APPLY -> graph.apply(operator(string()), list(() -> nodes.get(nodes.size() - number())));
      case COMPUTE, CALL, CHECK, LOAD, LOOP, LOOP_RESULT ->
          throw new IllegalStateException("no tag stands for this");
    };
  }

  private Operator operator(String name) {
    if (name.startsWith(Tags.BUILT_IN)) {
      String plain = name.substring(Tags.BUILT_IN.length());
      // Constants come first, since looking for a missing function builds the whole table.
      return functions
          .constant(plain)
          .or(() -> FunctionTable.standard().find(plain))
          .orElseThrow(
              () ->
                  new FormulaException(
                      ErrorKind.TYPE,
                      "the saved formula calls '" + plain + "', a function of a newer lambdify4j"));
    }
    // A newer built-in must not stand in for the user's function that the file means.
    return functions
        .find(name)
        .or(() -> functions.constant(name))
        .filter(found -> !found.isBuiltIn() || FunctionTable.isReserved(name))
        .orElseThrow(
            () ->
                new FormulaException(
                    ErrorKind.TYPE,
                    "the saved formula calls the function '"
                        + name
                        + "', which this engine lacks; add it to the engine's builder"));
  }

  private Node constant(Type type) {
    require(type.isScalar(), "a constant is not a scalar");
    Object value =
        switch (type.element()) {
          case BOOL -> in.getLong() != 0;
          case I64 -> in.getLong();
          case F32 -> (double) (float) in.getDouble();
          case F64 -> in.getDouble();
          case C128 -> new Complex(in.getDouble(), in.getDouble());
        };
    return graph.constant(type, value);
  }

  private Type type() {
    int flags = number();
    require(
        (flags & ~(Tags.ELEMENT_BITS | Tags.WEAK | Tags.MATRIX)) == 0, "a type has unknown flags");
    ElementType element = Tags.ELEMENTS.get(flags & Tags.ELEMENT_BITS);
    List<Dimension> shape = list(this::dimension);
    boolean matrix = (flags & Tags.MATRIX) != 0;
    require(!matrix || shape.size() == 2, "a matrix does not have two axes");
    require(
        shape.size() == 1 || !shape.contains(new Dimension.Ellipsis()), "a whole array has sizes");
    return new Type(
        element, shape, matrix ? Type.Form.MATRIX : Type.Form.PLAIN, (flags & Tags.WEAK) != 0);
  }

  private Dimension dimension() {
    int tag = number();
    if (tag == Tags.ANY_SIZES) {
      return new Dimension.Ellipsis();
    }
    require(tag == Tags.FIXED_SIZE || tag == Tags.NAMED_SIZE, "a size is of an unknown kind");
    return tag == Tags.FIXED_SIZE ? new Dimension.Fixed(number()) : new Dimension.Named(string());
  }

  private Named named() {
    return new Named(string(), nodes.get(number()));
  }

  private String string() {
    int known = number();
    if (known > 0) {
      return strings.get(known - 1);
    }
    byte[] bytes = new byte[count()];
    in.get(bytes);
    strings.add(new String(bytes, StandardCharsets.UTF_8));
    return strings.get(strings.size() - 1);
  }

  private <T> List<T> list(Supplier<T> item) {
    int count = count();
    List<T> items = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      items.add(item.get());
    }
    return items;
  }

  /** Every item takes a byte, so a count cannot ask for more memory than the file backs. */
  private int count() {
    int count = number();
    require(count <= in.remaining(), "a count exceeds its length");
    return count;
  }

  private int number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      require(value <= Integer.MAX_VALUE && shift < Integer.SIZE, "a number is too large");
      if (next >= 0) {
        return (int) value;
      }
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw SavedFormat.damaged(otherwise);
    }
  }
}
