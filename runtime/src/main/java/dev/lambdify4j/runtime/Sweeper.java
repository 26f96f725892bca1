package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;

/** A kernel-level program that runs over layouts, and stores or reduces its outputs. */
interface Sweeper {
  Program program();

  /** Returns one that treats the outputs of another program as this treats its own. */
  Sweeper with(Program other);

  Job prepare(Layout layout, View[] tables);

  void explain(Layout layout, Pipeline pipeline);
}
