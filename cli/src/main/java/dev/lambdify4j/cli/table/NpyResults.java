package dev.lambdify4j.cli.table;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.io.OutputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.npy.NpyWriter;
import dev.lambdify4j.cli.value.ArrayBuilder;
import dev.lambdify4j.cli.value.Cells;
import dev.lambdify4j.cli.value.DecimalMark;
import dev.lambdify4j.core.ElementType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;

/** Writes the one output as a .npy file, whose header gets the number of rows at the end. */
public final class NpyResults extends ResultWriter {
  private final OutputStream out;
  private final FileChannel file;
  private byte[] header = {};
  private int count;

  public NpyResults(OutputFile output) {
    out = output.stream();
    file =
        output
            .seekable()
            .orElseThrow(
                () -> Refusal.usage("a table's results can go to a .npy file, but not to a pipe"));
  }

  @Override
  void write(List<Row> rows, List<Result> results, DecimalMark mark) throws IOException {
    Result result = results.get(0);
    NdArray values = result.values();
    int[] core = Arrays.copyOfRange(values.shape(), 1, values.rank());
    boolean first = header.length == 0;
    if (count > Integer.MAX_VALUE - rows.size()) {
      throw Refusal.data("a .npy file is written for at most " + Integer.MAX_VALUE + " rows");
    }
    count += rows.size();
    header = NpyWriter.header(values.type(), Cells.joined(new int[] {count}, core));
    if (first) {
      out.write(header);
    }
    int written = 0;
    int row = 0;
    for (int gap = result.empty().nextSetBit(0); gap >= 0; gap = result.empty().nextSetBit(row)) {
      NpyWriter.writeElements(values.slice(0, written, written + gap - row), out);
      NpyWriter.writeElements(missing(values.type(), rows.get(gap)).broadcastTo(core), out);
      written += gap - row;
      row = gap + 1;
    }
    NpyWriter.writeElements(values.slice(0, written, values.shape()[0]), out);
  }

  @Override
  boolean writeAlone(Outputs outputs, DecimalMark mark) throws IOException {
    out.write(NpyWriter.header(outputs.get(0).type(), outputs.get(0).shape()));
    NpyWriter.writeElements(outputs.get(0), out);
    return true;
  }

  private static NdArray missing(ElementType type, Row row) {
    ArrayBuilder element = new ArrayBuilder(type);
    if (!element.add(Double.NaN, 0)) {
      throw Refusal.data(
          "line "
              + row.line()
              + " has an empty cell, and a .npy file of "
              + type
              + " has no way to show an empty result");
    }
    return element.take().reshape();
  }

  @Override
  void finish() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(header);
    while (bytes.hasRemaining()) {
      file.write(bytes, bytes.position());
    }
  }
}
