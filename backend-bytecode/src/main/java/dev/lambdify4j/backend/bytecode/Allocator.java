package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.core.ElementType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value that is not inlined a variable: a local, or a cell of the spill area if several
 * methods touch it. A variable is reused after its last read, but only for the same type, so that
 * what a skipped block leaves behind is still a valid boolean.
 */
final class Allocator {
  private final List<Variable> variables = new ArrayList<>();

  /** For each open loop, outermost first, the variables from before it that it touches. */
  private final List<List<Variable>> loops = new ArrayList<>();

  private @Nullable GuardScope branch;
  private int position;

  /** Where and when a value is kept. */
  static final class Variable {
    private final ElementType type;
    private final int loopDepth;
    private @Nullable GuardScope branch;

    /** The one method that touches it, or null if there are several. */
    private @Nullable MethodBody owner;

    private int start;
    private int end;
    private int index;

    private Variable(
        ElementType type, MethodBody owner, int start, int loopDepth, @Nullable GuardScope branch) {
      this.type = type;
      this.owner = owner;
      this.start = start;
      this.loopDepth = loopDepth;
      this.branch = branch;
    }

    boolean isShared() {
      return owner == null;
    }

    /** Returns its cell if it is shared, and otherwise its slot among its method's values. */
    int index() {
      return index;
    }
  }

  private static final class GuardScope {
    private final JvmStatement.Guarded statement;
    private final int start;
    private boolean closed;

    GuardScope(JvmStatement.Guarded statement, int start) {
      this.statement = statement;
      this.start = start;
    }
  }

  private Allocator() {}

  /** Returns statements as one method, all of whose values are locals. */
  static MethodBody allocateLocals(List<JvmStatement> statements) {
    MethodBody part = new MethodBody(statements);
    allocate(
        part,
        type -> {
          throw new IllegalStateException("one method shares nothing");
        });
    return part;
  }

  /** Allocates the values of a method and of all that it calls. */
  static void allocate(MethodBody root, ToIntFunction<ElementType> newCell) {
    Allocator allocator = new Allocator();
    allocator.visit(root.statements, root);
    allocator.assign(newCell);
  }

  private void visit(List<JvmStatement> statements, MethodBody part) {
    for (JvmStatement statement : statements) {
      position++;
      if (statement instanceof JvmStatement.Compute compute) {
        for (SsaValue operand : compute.value().operands) {
          touch(operand, part);
        }
        touch(compute.value(), part);
      } else if (statement instanceof JvmStatement.Copy copy) {
        touch(copy.source(), part);
        touch(copy.target(), part);
      } else if (statement instanceof JvmStatement.Output output) {
        touch(output.value(), part);
      } else if (statement instanceof JvmStatement.Guarded guarded) {
        visit(guarded, part);
      } else if (statement instanceof JvmStatement.CountedLoop repeat) {
        visit(repeat, part);
      } else if (statement instanceof JvmStatement.Invoke invoke) {
        visit(invoke.part().statements, invoke.part());
      }
    }
  }

  private void visit(JvmStatement.Guarded guarded, MethodBody part) {
    touch(guarded.guard(), part);
    GuardScope outer = branch;
    GuardScope inner = new GuardScope(guarded, position);
    branch = inner;
    visit(guarded.body(), part);
    inner.closed = true;
    branch = outer;
  }

  private void visit(JvmStatement.CountedLoop repeat, MethodBody part) {
    loops.add(new ArrayList<>());
    touch(repeat.index(), part);
    touch(repeat.last(), part);
    if (repeat.exit() != null) {
      touch(repeat.exit(), part);
    }
    visit(repeat.body(), part);
    for (Variable variable : loops.remove(loops.size() - 1)) {
      variable.end = position;
    }
  }

  private void touch(SsaValue value, MethodBody part) {
    if (value.inlined) {
      for (SsaValue operand : value.operands) {
        touch(operand, part);
      }
      return;
    }
    if (value.isLeaf()) {
      return;
    }
    Variable variable = value.variable;
    if (variable == null) {
      variable = new Variable(value.type(), part, position, loops.size(), branch);
      value.variable = variable;
      variables.add(variable);
    }
    variable.end = position;
    if (variable.owner != part) {
      variable.owner = null;
    }
    if (variable.loopDepth < loops.size()) {
      loops.get(variable.loopDepth).add(variable);
    }
    GuardScope origin = variable.branch;
    if (origin != null && origin.closed) {
      // The verifier wants it set on both paths, so it lives from before the jump.
      origin.statement.escaping().add(value);
      variable.start = origin.start;
      variable.branch = null;
    }
  }

  private void assign(ToIntFunction<ElementType> newCell) {
    List<Variable> byEnd = new ArrayList<>(variables);
    byEnd.sort(Comparator.comparingInt(variable -> variable.end));
    variables.sort(Comparator.comparingInt(variable -> variable.start));
    Map<@Nullable MethodBody, Map<ElementType, Deque<Variable>>> unused = new HashMap<>();
    int ended = 0;
    for (Variable variable : variables) {
      while (byEnd.get(ended).end < variable.start) {
        Variable dead = byEnd.get(ended++);
        poolOf(dead, unused).push(dead);
      }
      Variable former = poolOf(variable, unused).poll();
      MethodBody owner = variable.owner;
      if (former != null) {
        variable.index = former.index;
      } else if (owner == null) {
        variable.index = newCell.applyAsInt(variable.type);
      } else {
        variable.index = owner.localCount;
        owner.localCount +=
            variable.type == ElementType.F64 || variable.type == ElementType.I64 ? 2 : 1;
      }
    }
  }

  private static Deque<Variable> poolOf(
      Variable variable, Map<@Nullable MethodBody, Map<ElementType, Deque<Variable>>> unused) {
    return unused
        .computeIfAbsent(variable.owner, owner -> new EnumMap<>(ElementType.class))
        .computeIfAbsent(variable.type, type -> new ArrayDeque<>());
  }
}
