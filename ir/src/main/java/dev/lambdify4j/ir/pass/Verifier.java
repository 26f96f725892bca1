package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Node.Kind;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import java.util.HashSet;
import java.util.Set;

/** Checks what a {@link Program} promises at its level, beyond what a graph checks of each node. */
public final class Verifier {
  /** The levels that {@link Program} describes. */
  public enum Level {
    SOURCE,
    SCALAR,
    KERNEL
  }

  private final Level level;
  private final Set<Node> parameters;

  private Verifier(Program program, Level level) {
    this.level = level;
    parameters = new HashSet<>(program.parameters());
  }

  /**
   * Returns true, so that it can be asserted.
   *
   * @throws IllegalStateException naming the first node that breaks a rule
   */
  public static boolean verify(Program program, Level level) {
    Verifier verifier = new Verifier(program, level);
    FreeVariables free = new FreeVariables(program.nodes());
    for (Node parameter : program.parameters()) {
      verifier.require(parameter.kind() == Kind.PARAMETER, parameter, "is no parameter");
      verifier.checkLevel(parameter);
    }
    for (Node node : program.nodes()) {
      verifier.checkLevel(node);
      verifier.checkOperands(node);
    }
    for (Node result : program.results()) {
      verifier.require(isValue(result), result, "is an output but no value");
      verifier.require(free.of(result).isEmpty(), result, "uses a variable outside its loop");
    }
    return true;
  }

  private void checkLevel(Node node) {
    boolean allowed =
        switch (node.kind()) {
          case CONSTANT, PARAMETER, VARIABLE -> true;
          case SIZE -> level == Level.SOURCE;
          case APPLY, TEXT -> level != Level.KERNEL;
          case COMPUTE, CALL, CHECK, LOAD, LOOP, LOOP_RESULT -> level != Level.SOURCE;
        };
    require(allowed, node, "is of another level");
    require(level == Level.SOURCE || node.type().rank() == 0, node, "has a core shape");
    boolean settled = !node.type().weak() && node.element() != ElementType.C128;
    require(level != Level.KERNEL || settled, node, "is weak or complex");
  }

  private void checkOperands(Node node) {
    boolean fits =
        switch (node.kind()) {
          case CONSTANT, SIZE, VARIABLE, TEXT, COMPUTE -> true;
          case PARAMETER -> parameters.contains(node);
          case APPLY -> node.operator().resultType(node.operands()).equals(node.type());
          case CALL -> node.operands().stream().allMatch(x -> has(x, ElementType.F64));
          case CHECK ->
              has(node.operand(0), ElementType.BOOL)
                  && has(node.operand(2), ElementType.I64)
                  && has(node.operand(3), ElementType.I64);
          case LOAD ->
              node.operand(0).type().form() == Type.Form.TABLE
                  && has(node.operand(1), ElementType.I64);
          case LOOP -> isSound(LoopParts.of(node));
          case LOOP_RESULT -> node.operand(0).kind() == Kind.LOOP;
        };
    require(fits, node, "is undeclared or has operands that do not fit it");
  }

  private static boolean isSound(LoopParts loop) {
    boolean sound =
        loop.index().kind() == Kind.VARIABLE
            && has(loop.index(), ElementType.I64)
            && has(loop.from(), ElementType.I64)
            && has(loop.to(), ElementType.I64);
    for (int i = 0; i < loop.carried().size(); i++) {
      Node carried = loop.carried().get(i);
      sound &=
          carried.kind() == Kind.VARIABLE
              && has(loop.initial().get(i), carried.element())
              && has(loop.next().get(i), carried.element());
    }
    return sound;
  }

  private static boolean has(Node node, ElementType element) {
    return node.type().isScalar() && node.element() == element;
  }

  private static boolean isValue(Node node) {
    return node.type().form() == Type.Form.PLAIN || node.type().form() == Type.Form.MATRIX;
  }

  private void require(boolean holds, Node node, String fault) {
    if (!holds) {
      throw new IllegalStateException("at the level " + level + ", " + node + " " + fault);
    }
  }
}
