package dev.lambdify4j.ir.pipeline;

/** What a program is between two passes. {@link Verifier} checks each. */
enum Level {
  /** A {@code Program} of what users write. */
  SOURCE,
  /** An {@code IndexedProgram}: scalar expressions with free axes. */
  INDEX,
  /** The same, with only the forms that a plan can run. */
  EXPANDED,
  /** An {@code ArrayPlan}, whose kernels are at the scalar level. */
  STAGES,
  /** A {@code Program} with no core shapes. */
  SCALAR,
  /** A {@code Program} of kernel operations. */
  KERNEL,
  /** A list of kernel-level programs, each over some of the batch axes. */
  PARTS,
  /** A {@code Kernel}: the guarded blocks that a backend gets. */
  BLOCKS
}
