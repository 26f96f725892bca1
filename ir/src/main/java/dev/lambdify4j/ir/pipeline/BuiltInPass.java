package dev.lambdify4j.ir.pipeline;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pass.BinderLowering;
import dev.lambdify4j.ir.pass.ComplexLowering;
import dev.lambdify4j.ir.pass.Differentiation;
import dev.lambdify4j.ir.pass.ExitLowering;
import dev.lambdify4j.ir.pass.Inlining;
import dev.lambdify4j.ir.pass.LibraryLowering;
import dev.lambdify4j.ir.pass.MissingBranches;
import dev.lambdify4j.ir.pass.NanUnification;
import dev.lambdify4j.ir.pass.NumericalLowering;
import dev.lambdify4j.ir.pass.RealLowering;
import dev.lambdify4j.ir.pass.Summation;
import dev.lambdify4j.ir.pipeline.Pipeline.Options;
import dev.lambdify4j.ir.pipeline.Pipeline.Phase;
import dev.lambdify4j.ir.schedule.ConstantBroadcasting;
import dev.lambdify4j.ir.schedule.PiecewiseLaziness;
import dev.lambdify4j.ir.tensor.ArrayInlining;
import dev.lambdify4j.ir.tensor.indexed.ArrayDifferentiation;
import dev.lambdify4j.ir.tensor.indexed.ArrayLaziness;
import dev.lambdify4j.ir.tensor.indexed.ContractionFusion;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.Indexing;
import dev.lambdify4j.ir.tensor.indexed.MissingArrayBranches;
import dev.lambdify4j.ir.tensor.lower.Expansion;
import dev.lambdify4j.ir.tensor.lower.LoopBodies;
import dev.lambdify4j.ir.tensor.lower.Scans;
import dev.lambdify4j.ir.tensor.lower.Staging;
import dev.lambdify4j.ir.tensor.lower.Unrolling;
import dev.lambdify4j.ir.tensor.lower.ViewSinking;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every pass, in order, with the phase that it belongs to and the level of its result. */
enum BuiltInPass {
  ARRAY_INLINING(Phase.INDEX, Level.SOURCE),
  INDEXING(Phase.INDEX, Level.INDEX),
  CONTRACTION_FUSION(Phase.INDEX, Level.INDEX),

  UNROLLING(Phase.UNROLL, Level.SCALAR),

  LOOP_BODIES(Phase.STAGE, Level.INDEX),
  // Missing branches come before laziness, since a guard hides what an untaken branch depends on.
  MISSING_ARRAY_BRANCHES(Phase.STAGE, Level.INDEX),
  ARRAY_LAZINESS(Phase.STAGE, Level.INDEX),
  ARRAY_DIFFERENTIATION(Phase.STAGE, Level.INDEX),
  EXPANSION(Phase.STAGE, Level.EXPANDED),
  SCANS(Phase.STAGE, Level.EXPANDED),
  VIEW_SINKING(Phase.STAGE, Level.EXPANDED),
  STAGING(Phase.STAGE, Level.STAGES),

  MISSING_BRANCHES(Phase.LOWER, Level.SCALAR),
  BINDER_LOWERING(Phase.LOWER, Level.SCALAR),
  DIFFERENTIATION(Phase.LOWER, Level.SCALAR),
  NUMERICAL_LOWERING(Phase.LOWER, Level.SCALAR),
  INLINING(Phase.LOWER, Level.SCALAR),
  REAL_LOWERING(Phase.LOWER, Level.SCALAR),
  COMPLEX_LOWERING(Phase.LOWER, Level.KERNEL),
  NAN_UNIFICATION(Phase.LOWER, Level.KERNEL),

  CONSTANT_BROADCASTING(Phase.BROADCAST, Level.PARTS),

  SUMMATION(Phase.SCHEDULE, Level.KERNEL),
  LIBRARY_LOWERING(Phase.SCHEDULE, Level.KERNEL),
  EXIT_LOWERING(Phase.SCHEDULE, Level.KERNEL),
  PIECEWISE_LAZINESS(Phase.SCHEDULE, Level.BLOCKS);

  final Phase phase;
  final Level result;

  BuiltInPass(Phase phase, Level result) {
    this.phase = phase;
    this.result = result;
  }

  /**
   * Returns the program itself if there is nothing to do. A switch loads only the passes that run,
   * where method references would load them all at start-up.
   */
  Object run(Object input, Options options) {
    if (options.onlyPrimitives && phase == Phase.LOWER && compareTo(REAL_LOWERING) < 0) {
      // These only write other operators as such functions.
      return input;
    }
    return switch (this) {
      case ARRAY_INLINING -> ArrayInlining.run((Program) input);
      case INDEXING -> Indexing.run((Program) input);
      case CONTRACTION_FUSION -> ContractionFusion.run((IndexedProgram) input);
      case UNROLLING -> Unrolling.run((IndexedProgram) input, Dimension.lookup(options.sizes));
      case LOOP_BODIES -> LoopBodies.run((IndexedProgram) input);
      case MISSING_ARRAY_BRANCHES -> MissingArrayBranches.run((IndexedProgram) input);
      case ARRAY_LAZINESS -> ArrayLaziness.run((IndexedProgram) input, options.longSeries);
      case ARRAY_DIFFERENTIATION -> ArrayDifferentiation.run((IndexedProgram) input);
      case EXPANSION -> Expansion.run((IndexedProgram) input);
      case SCANS -> Scans.run((IndexedProgram) input);
      case VIEW_SINKING -> ViewSinking.run((IndexedProgram) input);
      case STAGING -> Staging.run((IndexedProgram) input);
      case MISSING_BRANCHES -> MissingBranches.run((Program) input);
      case BINDER_LOWERING -> BinderLowering.run((Program) input);
      case DIFFERENTIATION -> Differentiation.run((Program) input);
      case NUMERICAL_LOWERING -> NumericalLowering.run((Program) input);
      case INLINING -> Inlining.run((Program) input);
      case REAL_LOWERING ->
          RealLowering.run(
              (Program) input, options.reproducible, Objects.requireNonNull(options.subroutines));
      case COMPLEX_LOWERING -> ComplexLowering.run((Program) input, options.reproducible);
      case NAN_UNIFICATION -> options.reproducible ? NanUnification.run((Program) input) : input;
      case CONSTANT_BROADCASTING ->
          ConstantBroadcasting.run((Program) input, options.axesByInput, options.allAxes);
      case SUMMATION -> Summation.run((Program) input, options.hasDoubles);
      case LIBRARY_LOWERING -> {
        Program lowered = LibraryLowering.run((Program) input, options.operations);
        // The library relies on each of its roundings.
        options.fastMath &= lowered.equals(input);
        yield lowered;
      }
      case EXIT_LOWERING -> options.hasExits ? input : ExitLowering.run((Program) input);
      case PIECEWISE_LAZINESS ->
          PiecewiseLaziness.run((Program) input, options.uniform, options.fastMath);
    };
  }

  /** Returns the title in {@code explain}, such as "after real lowering (RealLowering)". */
  String title() {
    String words = name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return Stream.of(words.split(" "))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining("", "after " + words + " (", ")"));
  }
}
