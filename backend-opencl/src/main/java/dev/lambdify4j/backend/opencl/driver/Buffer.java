package dev.lambdify4j.backend.opencl.driver;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Device memory that grows on demand. It is mapped for each transfer, since to hand a Java array to
 * the driver would stall the garbage collector for as long as the device works.
 */
public final class Buffer {
  private static final long SMALLEST = 4096;
  private static final long LARGEST_KEPT = 32L << 20;

  private final cl_context context;
  private final cl_command_queue queue;
  private final Device device;
  private @Nullable Handle<cl_mem> memory;
  private long size;

  Buffer(cl_context context, cl_command_queue queue, Device device) {
    this.context = context;
    this.queue = queue;
    this.device = device;
  }

  /** Makes room for this many bytes. What the buffer held may be lost. */
  public void reserve(long bytes) {
    long largest = device.capabilities().largestBuffer();
    if (bytes > largest) {
      throw new FormulaException(
          ErrorKind.LIMIT,
          "this call needs "
              + bytes
              + " bytes in one buffer, but "
              + device.name()
              + " allows "
              + largest);
    }
    if (bytes > size) {
      release();
      size = bytes;
    }
  }

  cl_mem memory() {
    if (memory == null) {
      size = Math.max(size, SMALLEST);
      memory =
          new Handle<>(
              "clCreateBuffer",
              status -> CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, size, null, status),
              CL::clReleaseMemObject);
    }
    return memory.get();
  }

  /** Replaces a region. The bytes that the writer leaves out become anything. */
  public void write(long offset, int length, Consumer<ByteBuffer> writer) {
    ByteBuffer region = map(CL.CL_MAP_WRITE_INVALIDATE_REGION, offset, length);
    try {
      writer.accept(region);
    } finally {
      unmap(region);
    }
  }

  /** Waits for the launches so far, and returns what the reader makes of a region. */
  public <T> T read(long offset, int length, Function<ByteBuffer, T> reader) {
    ByteBuffer region = map(CL.CL_MAP_READ, offset, length);
    try {
      return reader.apply(region);
    } finally {
      unmap(region);
    }
  }

  private ByteBuffer map(long access, long offset, int length) {
    return Status.checked(
            "clEnqueueMapBuffer",
            status ->
                CL.clEnqueueMapBuffer(
                    queue, memory(), true, access, offset, length, 0, null, null, status))
        .order(device.capabilities().byteOrder());
  }

  private void unmap(ByteBuffer region) {
    Status.check(
        "clEnqueueUnmapMemObject",
        CL.clEnqueueUnmapMemObject(queue, memory(), region, 0, null, null));
  }

  void releaseIfLarge() {
    if (size > LARGEST_KEPT) {
      release();
    }
  }

  /** OpenCL frees the memory once the commands that use it have finished. */
  void release() {
    if (memory != null) {
      memory.close();
      memory = null;
    }
    size = 0;
  }
}
