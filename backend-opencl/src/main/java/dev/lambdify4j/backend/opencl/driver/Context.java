package dev.lambdify4j.backend.opencl.driver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jspecify.annotations.Nullable;

/** What the functions of one device share. It is all released with the last of them. */
final class Context {
  private static final int IDLE_WORKSPACES = 4;
  private static final Map<Device, Context> OPEN = new HashMap<>();

  private final Device device;
  private final Handle<cl_context> handle;
  private final ProgramCache programs;
  private final Deque<QueueLease> idle = new ArrayDeque<>();
  private int users;

  private Context(Device device) {
    this.device = device;
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform());
    cl_device_id[] ids = {device.id()};
    handle =
        SignalHandlers.keptThrough(
            () ->
                new Handle<>(
                    "clCreateContext",
                    status -> CL.clCreateContext(properties, 1, ids, null, null, status),
                    CL::clReleaseContext));
    programs = new ProgramCache(handle.get(), device);
  }

  /** Returns the device's context, which the caller has to {@link #release}. */
  static Context acquire(Device device) {
    synchronized (OPEN) {
      Context context = OPEN.computeIfAbsent(device, Context::new);
      context.users++;
      return context;
    }
  }

  void release() {
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      OPEN.remove(device);
      for (QueueLease workspace = takeIdle(); workspace != null; workspace = takeIdle()) {
        workspace.close();
      }
      programs.close();
      handle.close();
    }
  }

  Handle<cl_kernel> newKernel(String source) {
    return programs.newKernel(source);
  }

  /** Lends a workspace. One that saw a failure is not used again, since its queue may be broken. */
  void withWorkspace(Consumer<QueueLease> work) {
    QueueLease reused = takeIdle();
    QueueLease workspace = reused != null ? reused : new QueueLease(handle.get(), device);
    boolean kept = false;
    try {
      work.accept(workspace);
      workspace.rest();
      kept = keep(workspace);
    } finally {
      if (!kept) {
        workspace.close();
      }
    }
  }

  private synchronized @Nullable QueueLease takeIdle() {
    return idle.pollFirst();
  }

  private synchronized boolean keep(QueueLease workspace) {
    return idle.size() < IDLE_WORKSPACES && idle.offerFirst(workspace);
  }
}
