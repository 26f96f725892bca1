import org.jspecify.annotations.NullMarked;

/** The {@code bytecode} backend: scalar calls and loops as hidden classes. */
@NullMarked
@SuppressWarnings("module")
module dev.lambdify4j.backend.bytecode {
  requires transitive dev.lambdify4j;
  requires org.objectweb.asm;

  exports dev.lambdify4j.backend.bytecode to
      dev.lambdify4j.backend.vector;
  exports dev.lambdify4j.backend.bytecode.code to
      dev.lambdify4j.backend.vector;
  exports dev.lambdify4j.backend.bytecode.lane to
      dev.lambdify4j.backend.vector;
  exports dev.lambdify4j.backend.bytecode.plan to
      dev.lambdify4j.backend.vector;
  exports dev.lambdify4j.backend.bytecode.run to
      dev.lambdify4j.backend.vector;

  provides dev.lambdify4j.spi.Backend with
      dev.lambdify4j.backend.bytecode.BytecodeBackend;
}
