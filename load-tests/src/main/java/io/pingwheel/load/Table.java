package io.pingwheel.load;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out the runs as a Markdown table: each measure's median, with its range when there are several runs. */
final class Table {
    private Table() {}

    static String of(List<Figures> runs) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(runs.size() == 1 ? List.of("Measure", "Result") : List.of("Measure", "Median", "Lowest", "Highest"));
        runs.stream()
                .flatMap(run -> run.measures().stream())
                .distinct()
                .forEach(measure -> rows.add(row(measure, runs)));

        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        rows.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        return rows.stream().map(row -> line(row, widths)).collect(Collectors.joining());
    }

    private static List<String> row(Measure measure, List<Figures> runs) {
        List<Double> sorted =
                runs.stream().flatMap(run -> run.get(measure).stream()).sorted().toList();
        int count = sorted.size();
        Measure.Unit unit = measure.unit();
        String median = unit.format((sorted.get((count - 1) / 2) + sorted.get(count / 2)) / 2);
        return runs.size() == 1
                ? List.of(measure.label(), median)
                : List.of(measure.label(), median, unit.format(sorted.get(0)), unit.format(sorted.get(count - 1)));
    }

    private static String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder("|");
        for (int column = 0; column < widths.length; column++) {
            String cell = cells.get(column);
            String padding = " ".repeat(widths[column] - cell.length());
            line.append(' ')
                    .append(column == 0 ? cell + padding : padding + cell)
                    .append(" |");
        }
        return line.append('\n').toString();
    }
}
