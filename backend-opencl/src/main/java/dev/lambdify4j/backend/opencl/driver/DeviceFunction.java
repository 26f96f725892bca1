package dev.lambdify4j.backend.opencl.driver;

import java.util.function.Consumer;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;

/**
 * A built OpenCL kernel, which many threads may launch at once. Its parameters are the two buffers
 * of a {@link QueueLease}, then any number of {@code long}s.
 */
public final class DeviceFunction implements AutoCloseable {
  /** The name that the source gives its kernel. */
  public static final String NAME = "run";

  private static final int LARGEST_GROUP = 64;

  /** A processor has its lanes in the vectors, and small groups spread better over its cores. */
  private static final int PROCESSOR_GROUP = 16;

  private final Context context;
  private final Handle<cl_kernel> kernel;
  private final long groupSize;

  private DeviceFunction(Context context, Handle<cl_kernel> kernel, Device device) {
    this.context = context;
    this.kernel = kernel;
    Answer allowed =
        new Answer(
            "clGetKernelWorkGroupInfo",
            (size, value, needed) ->
                CL.clGetKernelWorkGroupInfo(
                    kernel.get(), device.id(), CL.CL_KERNEL_WORK_GROUP_SIZE, size, value, needed));
    // One size for all launches, since a driver may compile again for each.
    groupSize =
        Math.min(device.kind().equals("cpu") ? PROCESSOR_GROUP : LARGEST_GROUP, allowed.number());
  }

  /** Builds a source, or takes it from the cache. */
  public static DeviceFunction build(Device device, String source) {
    Context context = Context.acquire(device);
    Handle<cl_kernel> kernel = null;
    try {
      kernel = context.newKernel(source);
      return new DeviceFunction(context, kernel, device);
    } catch (RuntimeException | Error failure) {
      if (kernel != null) {
        kernel.close();
      }
      context.release();
      throw failure;
    }
  }

  /** Runs work with a queue and buffers that no other thread has meanwhile. */
  public void withWorkspace(Consumer<QueueLease> work) {
    context.withWorkspace(work);
  }

  /**
   * Queues at least this many work items; the kernel has to ignore any more. OpenCL lets one thread
   * at a time set a kernel's arguments, and takes their values when it is queued.
   */
  public synchronized void launch(QueueLease workspace, long items, long... numbers) {
    setArgument(0, Sizeof.cl_mem, Pointer.to(workspace.data().memory()));
    setArgument(1, Sizeof.cl_mem, Pointer.to(workspace.tables().memory()));
    for (int i = 0; i < numbers.length; i++) {
      setArgument(2 + i, Sizeof.cl_long, Pointer.to(new long[] {numbers[i]}));
    }
    long[] global = {(items + groupSize - 1) / groupSize * groupSize};
    Status.check(
        "clEnqueueNDRangeKernel",
        CL.clEnqueueNDRangeKernel(
            workspace.queue(),
            kernel.get(),
            1,
            null,
            global,
            new long[] {groupSize},
            0,
            null,
            null));
  }

  private void setArgument(int index, int size, Pointer value) {
    Status.check("clSetKernelArg", CL.clSetKernelArg(kernel.get(), index, size, value));
  }

  @Override
  public void close() {
    kernel.close();
    context.release();
  }
}
