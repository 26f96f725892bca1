package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Program;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Takes a program from the scalar level to the kernel level. */
public final class ScalarLowering {
  private static final List<Pass> PASSES =
      List.of(
          new Pass("missing branches", MissingBranches::run),
          new Pass("series to loops", SeriesLowering::run),
          new Pass("differentiation", Differentiation::run),
          new Pass("inlining", Inlining::run),
          new Pass("real lowering and folding", RealLowering::run),
          new Pass("complex lowering", ComplexLowering::run));

  /** A step that returns the program itself when it has nothing to do. */
  private record Pass(String name, UnaryOperator<Program> rewrite) {}

  private ScalarLowering() {}

  /**
   * Runs every pass. Parameters and outputs keep their order and types, except that a complex one
   * becomes two adjacent reals, and a complex table one table of twice the length.
   *
   * @param afterEachPass gets the name and the result of each pass that changed something
   */
  public static Program lower(Program scalarLevel, BiConsumer<String, Program> afterEachPass) {
    assert Verifier.verify(scalarLevel, Verifier.Level.SCALAR);
    Program program = scalarLevel;
    for (Pass pass : PASSES) {
      Program rewritten = pass.rewrite().apply(program);
      if (rewritten != program) {
        assert Verifier.verify(rewritten, Verifier.Level.SCALAR);
        afterEachPass.accept(pass.name(), rewritten);
      }
      program = rewritten;
    }
    assert Verifier.verify(program, Verifier.Level.KERNEL);
    return program;
  }
}
