package dev.lambdify4j.backend.bytecode.code;

/** Turns stages into code. Equal writers write the same code. */
public interface StageWriter {
  /** Loops over single elements, which C2 vectorises if they are simple enough. */
  StageWriter PLAIN = new ScalarStage.Plain();

  /** Returns the width of a vector, or 0 for {@link #PLAIN}. */
  int bits();

  /** Writes a stage that first makes calls which come to nothing: see {@link Routine#rewrite}. */
  StageCode write(Shape shape, int idleCalls);
}
