package dev.lambdify4j.backend.opencl.driver;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Finds the devices of the installed drivers. This is the first call that loads native code. */
public final class Drivers {
  private static final Pattern BEFORE_1_2 = Pattern.compile("OpenCL C 1\\.[01]\\b.*");
  private static final long EXACT_FLOATS =
      CL.CL_FP_DENORM
          | CL.CL_FP_INF_NAN
          | CL.CL_FP_ROUND_TO_NEAREST
          | CL.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT;
  private static final int WIDEST = 16;

  private Drivers() {}

  /** Returns the devices that can be used, at least one, or throws the reason why there is none. */
  public static List<Device> devices() {
    List<Device> devices = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    cl_platform_id[] platforms = SignalHandlers.keptThrough(Drivers::platforms);
    SignalHandlers.preemptLlvm();
    for (cl_platform_id platform : platforms) {
      // One broken driver or device must not hide the others.
      attempt(
          problems,
          () -> {
            for (cl_device_id id : SignalHandlers.keptThrough(() -> devicesOf(platform))) {
              attempt(problems, () -> devices.add(describe(platform, id)));
            }
          });
    }
    if (devices.isEmpty()) {
      throw unusable("no OpenCL driver has a usable device: " + String.join("; ", problems));
    }
    return List.copyOf(devices);
  }

  private static void attempt(List<String> problems, Runnable step) {
    try {
      step.run();
    } catch (FormulaException | CLException failure) {
      problems.add(String.valueOf(failure.getMessage()));
    }
  }

  private static cl_platform_id[] platforms() {
    int[] count = new int[1];
    int status = CL.clGetPlatformIDs(0, null, count);
    if (status != CL.CL_SUCCESS || count[0] == 0) {
      throw unusable(
          "no OpenCL driver is installed ("
              + CL.stringFor_errorCode(status)
              + "); install the device vendor's, or PoCL for the processor");
    }
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    Status.check("clGetPlatformIDs", CL.clGetPlatformIDs(platforms.length, platforms, null));
    return platforms;
  }

  private static cl_device_id[] devicesOf(cl_platform_id platform) {
    int[] count = new int[1];
    Status.check(
        "clGetDeviceIDs", CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count));
    cl_device_id[] ids = new cl_device_id[count[0]];
    Status.check(
        "clGetDeviceIDs",
        CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, ids.length, ids, null));
    return ids;
  }

  private static Device describe(cl_platform_id platform, cl_device_id id) {
    IntFunction<Answer> info =
        name ->
            new Answer(
                "clGetDeviceInfo",
                (size, value, needed) -> CL.clGetDeviceInfo(id, name, size, value, needed));
    String name = info.apply(CL.CL_DEVICE_NAME).text();
    if (info.apply(CL.CL_DEVICE_AVAILABLE).number() == 0
        || info.apply(CL.CL_DEVICE_COMPILER_AVAILABLE).number() == 0
        || !info.apply(CL.CL_DEVICE_PROFILE).text().equals("FULL_PROFILE")
        || BEFORE_1_2.matcher(info.apply(CL.CL_DEVICE_OPENCL_C_VERSION).text()).matches()) {
      throw unusable(name + " has no compiler for the full profile of OpenCL C 1.2");
    }
    Answer type = info.apply(CL.CL_DEVICE_TYPE);
    String kind =
        type.hasAll(CL.CL_DEVICE_TYPE_GPU)
            ? "gpu"
            : type.hasAll(CL.CL_DEVICE_TYPE_CPU) ? "cpu" : "accelerator";
    boolean hasDoubles = info.apply(CL.CL_DEVICE_DOUBLE_FP_CONFIG).number() != 0;
    Capabilities capabilities =
        new Capabilities(
            width(
                info.apply(
                    hasDoubles
                        ? CL.CL_DEVICE_PREFERRED_VECTOR_WIDTH_DOUBLE
                        : CL.CL_DEVICE_PREFERRED_VECTOR_WIDTH_LONG)),
            width(info.apply(CL.CL_DEVICE_PREFERRED_VECTOR_WIDTH_FLOAT)),
            hasDoubles,
            info.apply(CL.CL_DEVICE_SINGLE_FP_CONFIG).hasAll(EXACT_FLOATS),
            info.apply(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE).number(),
            info.apply(CL.CL_DEVICE_ENDIAN_LITTLE).number() != 0
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN);
    return new Device(platform, id, name, kind, capabilities);
  }

  private static int width(Answer preferred) {
    return (int) Long.highestOneBit(Math.max(1, Math.min(WIDEST, preferred.number())));
  }

  private static FormulaException unusable(String reason) {
    return new FormulaException(ErrorKind.UNSUPPORTED, reason);
  }
}
