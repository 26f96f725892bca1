import org.jspecify.annotations.NullMarked;

/** The backend {@code opencl}. It exports nothing: configuration chooses it by name. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.lambdify4j.backend.opencl {
  requires dev.lambdify4j;
  requires com.sun.jna;
  requires jocl;

  provides dev.lambdify4j.spi.Backend with
      dev.lambdify4j.backend.opencl.OpenClBackend;
}
