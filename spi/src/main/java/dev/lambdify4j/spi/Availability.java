package dev.lambdify4j.spi;

/** Whether a backend can run here, with a reason. */
public final class Availability {
  private final boolean available;
  private final String detail;

  private Availability(boolean available, String detail) {
    this.available = available;
    this.detail = detail;
  }

  /** Says that it can, and on what, such as a vector width or a device. */
  public static Availability available(String detail) {
    return new Availability(true, detail);
  }

  /** Says that it cannot, and what would help. */
  public static Availability unavailable(String reason) {
    return new Availability(false, reason);
  }

  /** Tells whether the backend can run. */
  public boolean isAvailable() {
    return available;
  }

  /** Returns what it runs on, or why it cannot run. */
  public String detail() {
    return detail;
  }

  @Override
  public String toString() {
    return (available ? "available" : "unavailable") + (detail.isEmpty() ? "" : ": " + detail);
  }
}
