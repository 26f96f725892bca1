package dev.lambdify4j.cli.table;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Engine;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.table.Columns.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads the points of a table that belong under a formula's curves. */
public final class Measurements {
  private Measurements() {}

  /**
   * Returns the values of a variable and of each output that has a column, by name; a missing one
   * is nan.
   */
  public static Map<String, double[]> read(
      Table table, Engine engine, String variable, List<String> outputs, Consumer<String> notes) {
    List<String> names = Stream.concat(Stream.of(variable), outputs.stream()).distinct().toList();
    // Columns are found for parameters, so a formula is made to have these.
    List<Declaration> wanted = engine.compile("0", names).parameters();
    List<Source> sources =
        new ArrayList<>(
            new Columns(table, wanted, notes)
                .sources(Set.of(), Set.copyOf(names.subList(1, names.size()))));
    BitSet others = (BitSet) table.grid().numeric().clone();
    others.clear(sources.get(0).columns().get(0));
    if (sources.size() == 1 && names.size() == 2 && others.cardinality() == 1) {
      sources.add(new Source(wanted.get(1), List.of(), List.of(others.nextSetBit(0))));
    } else if (sources.size() == 1) {
      throw Refusal.data(
          table.label()
              + " has no column that is named as an output; choose one, as in --column "
              + outputs.get(0)
              + "=HEADER");
    }
    List<Row> rows = table.next();
    CellReader reader =
        new CellReader(
            table, rows, sources.stream().map(source -> source.columns().get(0)).toList());
    Map<String, DoubleStream.Builder> columns = new LinkedHashMap<>();
    sources.forEach(source -> columns.put(source.parameter().name(), DoubleStream.builder()));
    for (; !rows.isEmpty(); rows = table.next()) {
      Map<String, BitSet> gaps = new HashMap<>();
      Map<String, NdArray> chunk = reader.read(rows, sources, gaps);
      columns.forEach(
          (name, column) -> {
            double[] values = Objects.requireNonNull(chunk.get(name)).toDoubleArray();
            gaps.getOrDefault(name, new BitSet()).stream().forEach(row -> values[row] = Double.NaN);
            Arrays.stream(values).forEach(column);
          });
      for (int row :
          gaps.values().stream().flatMapToInt(BitSet::stream).distinct().sorted().toArray()) {
        table.leftOut().add(LeftOut.Kind.INCOMPLETE, 1, rows.get(row).line());
      }
    }
    table.report(notes);
    Map<String, double[]> measured = new LinkedHashMap<>();
    columns.forEach((name, column) -> measured.put(name, column.build().toArray()));
    return measured;
  }
}
