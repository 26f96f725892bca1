import org.jspecify.annotations.NullMarked;

/** The {@code vector} backend: generated Vector API code. It exports nothing. */
@NullMarked
@SuppressWarnings("module")
module dev.lambdify4j.backend.vector {
  requires transitive dev.lambdify4j;
  requires dev.lambdify4j.backend.bytecode;
  requires jdk.management;
  requires org.objectweb.asm;
  requires static jdk.incubator.vector;

  provides dev.lambdify4j.spi.Backend with
      dev.lambdify4j.backend.vector.VectorBackend;
}
