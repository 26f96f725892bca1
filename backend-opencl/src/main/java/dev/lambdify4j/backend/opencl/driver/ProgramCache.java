package dev.lambdify4j.backend.opencl.driver;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;

/** Builds the programs of one context, and keeps the most recent by their source. */
final class ProgramCache {
  private static final int KEPT = 64;

  /** A compiler recurses on long expressions, and to overflow a stack there ends the process. */
  private static final long COMPILER_STACK_BYTES = 256L << 20;

  private final cl_context context;
  private final Device device;
  private final Map<String, Handle<cl_program>> built = new LinkedHashMap<>(KEPT, 0.75f, true);

  ProgramCache(cl_context context, Device device) {
    this.context = context;
    this.device = device;
  }

  /** Returns a new kernel object, which keeps its program alive after that has left the cache. */
  synchronized Handle<cl_kernel> newKernel(String source) {
    cl_program program = built.computeIfAbsent(source, this::build).get();
    if (built.size() > KEPT) {
      Iterator<Handle<cl_program>> oldestFirst = built.values().iterator();
      oldestFirst.next().close();
      oldestFirst.remove();
    }
    return new Handle<>(
        "clCreateKernel",
        status -> CL.clCreateKernel(program, DeviceFunction.NAME, status),
        CL::clReleaseKernel);
  }

  private Handle<cl_program> build(String source) {
    Handle<cl_program> program =
        new Handle<>(
            "clCreateProgramWithSource",
            status -> CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, status),
            CL::clReleaseProgram);
    try {
      int status = compileOnLargeStack(program.get());
      if (status == CL.CL_BUILD_PROGRAM_FAILURE) {
        throw new FormulaException(
            ErrorKind.INTERNAL,
            "OpenCL could not build a kernel for "
                + device.name()
                + ". Its build log:\n"
                + log(program.get()));
      }
      Status.check("clBuildProgram", status);
      return program;
    } catch (RuntimeException | Error failure) {
      program.close();
      throw failure;
    }
  }

  private int compileOnLargeStack(cl_program program) {
    try {
      return CompletableFuture.supplyAsync(
              () -> SignalHandlers.keptThrough(() -> compile(program)),
              task ->
                  new Thread(null, task, "lambdify-opencl-compiler", COMPILER_STACK_BYTES, false)
                      .start())
          .join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof CLException thrown) {
        // The application has switched JOCL's exceptions on.
        return thrown.getStatus();
      }
      throw failure;
    }
  }

  private int compile(cl_program program) {
    String options =
        "-cl-std=CL1.2 -w"
            + (device.capabilities().hasExactFloats()
                ? " -cl-fp32-correctly-rounded-divide-sqrt"
                : "");
    return CL.clBuildProgram(program, 1, new cl_device_id[] {device.id()}, options, null, null);
  }

  private String log(cl_program program) {
    return new Answer(
            "clGetProgramBuildInfo",
            (size, value, needed) ->
                CL.clGetProgramBuildInfo(
                    program, device.id(), CL.CL_PROGRAM_BUILD_LOG, size, value, needed))
        .text();
  }

  synchronized void close() {
    built.values().forEach(Handle::close);
    built.clear();
  }
}
