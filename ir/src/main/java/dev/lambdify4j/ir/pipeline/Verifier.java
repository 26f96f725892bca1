package dev.lambdify4j.ir.pipeline;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Node.Kind;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.schedule.ConstantBroadcasting.Part;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks what a pass promises at its level, beyond what a graph checks of each node. */
final class Verifier {
  private final Level level;

  private Verifier(Level level) {
    this.level = level;
  }

  /**
   * Returns true, so that it can be asserted.
   *
   * @throws IllegalStateException naming the first node that breaks a rule
   */
  static boolean verify(Object program, Level level) {
    Verifier verifier = new Verifier(level);
    return switch (level) {
      case SOURCE, SCALAR, KERNEL -> verifier.program((Program) program);
      case INDEX, EXPANDED -> verifier.indexed((IndexedProgram) program);
      case STAGES -> verifier.plan((ArrayPlan) program);
      case PARTS ->
          ((List<?>) program)
              .stream().allMatch(part -> verify(((Part) part).program(), Level.KERNEL));
      case BLOCKS -> verifier.kernel((Kernel) program);
    };
  }

  private boolean indexed(IndexedProgram program) {
    Axes axes = program.index().axes();
    for (Node node : Nodes.reachable(program.results())) {
      Form form = Form.of(node);
      boolean isScalar = node.type().rank() == 0 && !ArrayOperator.isApplied(node);
      require(isScalar || node.kind() == Kind.PARAMETER, node, "has a core shape");
      require(
          level == Level.INDEX || form.runs() != Form.Runs.REWRITTEN, node, "is of another level");
      boolean fits =
          switch (form.kind()) {
            case AT, AFFINE, GATHER, SCATTER, FLAT_SCATTER ->
                IndexGraph.positions(node).stream().allMatch(x -> has(x, ElementType.I64));
            case STACK, CONTRACT, FOLD, OTHERS, DETERMINANT, COFACTORS, SOLVE, MARKED ->
                node.operands().stream().allMatch(x -> has(x, node.element()));
            case RESHAPE, CONCATENATE, ACCUMULATE, ARGSORT, CHOLESKY ->
                node.operands().stream().allMatch(x -> has(x, node.operand(0).element()));
            case INPUT -> node.operand(0).kind() == Kind.PARAMETER;
            case NONE, EXTENT, DERIVATIVE, SCAN -> true;
          };
      boolean onAxes = form.axes().stream().allMatch(axes::isAxis);
      require(fits && onAxes, node, "has operands or axes that do not fit it");
    }
    for (int i = 0; i < program.results().size(); i++) {
      Node result = program.results().get(i);
      List<Node> own = axes.of(program.source().results().get(i).type().shape());
      require(own.containsAll(axes.free(result)), result, "has an axis that its output lacks");
    }
    return true;
  }

  private boolean plan(ArrayPlan plan) {
    Set<Node> absent = new HashSet<>();
    plan.stages().forEach(stage -> absent.addAll(stage.results()));
    for (ArrayPlan.Stage stage : plan.stages()) {
      stage
          .reads()
          .forEach(
              read ->
                  require(
                      !absent.contains(ArrayPlan.beneathViews(read)),
                      read,
                      "is read too soon or too late"));
      stage.results().forEach(absent::remove);
      absent.addAll(stage.released());
    }
    plan.outputs()
        .forEach(
            output ->
                require(
                    !absent.contains(ArrayPlan.beneathViews(output.node())),
                    output,
                    "is released"));
    return true;
  }

  private boolean kernel(Kernel kernel) {
    for (Instruction instruction : kernel.instructions()) {
      require(
          instruction.operands().stream().allMatch(x -> x.id() < instruction.id()),
          instruction,
          "comes before an operand");
    }
    for (Block block : kernel.blocks()) {
      Instruction first = block.instructions().get(0);
      require(
          block.guard().stream()
              .allMatch(guard -> guard.type() == ElementType.BOOL && guard.id() < first.id()),
          first,
          "has a wrong guard");
    }
    return true;
  }

  private boolean program(Program program) {
    Set<Node> parameters = new HashSet<>(program.parameters());

    FreeVariables free = new FreeVariables(program.nodes());
    for (Node parameter : program.parameters()) {
      require(parameter.kind() == Kind.PARAMETER, parameter, "is no parameter");
      checkLevel(parameter);
    }
    for (Node node : program.nodes()) {
      checkLevel(node);
      checkOperands(node, parameters);
    }
    for (Node result : program.results()) {
      require(isValue(result), result, "is an output but no value");
      require(free.of(result).isEmpty(), result, "uses a variable outside its loop");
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

  private void checkOperands(Node node, Set<Node> parameters) {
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
            && has(loop.to(), ElementType.I64)
            && (loop.exit() == null || has(loop.exit(), ElementType.BOOL));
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

  private void require(boolean holds, Object node, String fault) {
    if (!holds) {
      throw new IllegalStateException("at the level " + level + ", " + node + " " + fault);
    }
  }
}
