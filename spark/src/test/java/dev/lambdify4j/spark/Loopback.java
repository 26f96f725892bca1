package dev.lambdify4j.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** Spark that listens on this machine only, has no UI, and keeps its files in one folder. */
final class Loopback {
  static final String ADDRESS = "127.0.0.1";

  private Loopback() {}

  static SparkSession.Builder session(String master, Path folder) {
    return SparkSession.builder()
        .master(master)
        .appName("lambdify4j")
        .config("spark.driver.host", ADDRESS)
        .config("spark.driver.bindAddress", ADDRESS)
        .config("spark.ui.enabled", false)
        .config("spark.local.dir", folder.toString())
        .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
        .config("spark.sql.shuffle.partitions", 2);
  }
}
