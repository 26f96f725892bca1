package dev.lambdify4j.backend.opencl.driver;

import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;

/** A queue, whose commands run in order, and two buffers. One thread uses it at a time. */
public final class QueueLease {
  private final Handle<cl_command_queue> queue;
  private final Buffer data;
  private final Buffer tables;

  @SuppressWarnings("deprecation") // Its successor needs OpenCL 2.0.
  QueueLease(cl_context context, Device device) {
    queue =
        new Handle<>(
            "clCreateCommandQueue",
            status -> CL.clCreateCommandQueue(context, device.id(), 0, status),
            QueueLease::finishAndRelease);
    data = new Buffer(context, queue.get(), device);
    tables = new Buffer(context, queue.get(), device);
  }

  private static int finishAndRelease(cl_command_queue queue) {
    // A failure here was that of a command, which its own caller has seen.
    CL.clFinish(queue);
    return CL.clReleaseCommandQueue(queue);
  }

  /** Returns the buffer for what changes from one launch to the next. */
  public Buffer data() {
    return data;
  }

  /** Returns the buffer for what several launches read. */
  public Buffer tables() {
    return tables;
  }

  cl_command_queue queue() {
    return queue.get();
  }

  /** Ends a use: starts what is still queued, and gives up a buffer that is too large to keep. */
  void rest() {
    Status.check("clFlush", CL.clFlush(queue.get()));
    data.releaseIfLarge();
    tables.releaseIfLarge();
  }

  void close() {
    queue.close();
    data.release();
    tables.release();
  }
}
