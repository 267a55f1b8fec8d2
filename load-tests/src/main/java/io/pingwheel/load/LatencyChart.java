package io.pingwheel.load;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Draws latency by percentile as SVG. Each further nine of the percentile takes the same width. */
final class LatencyChart {
    private static final int LEFT = 64;
    private static final int TOP = 48;
    private static final int WIDTH = 620;
    private static final int HEIGHT = 260;
    private static final int POINTS = 120;
    private static final int ROWS = 5;
    private static final List<String> NINES = List.of("0%", "90%", "99%", "99.9%");
    private static final List<String> STROKES =
            List.of("stroke=\"#b4530a\"", "stroke=\"#1d5fc2\" stroke-dasharray=\"6 3\"");

    private LatencyChart() {}

    static String of(Map<String, Histogram> micros) {
        double topMs = micros.values().stream()
                .mapToDouble(histogram -> valueMs(histogram, NINES.size() - 1))
                .max()
                .orElse(1);
        double magnitude = Math.pow(10, Math.floor(Math.log10(topMs / ROWS)));
        double rowMs = Math.ceil(topMs / ROWS / magnitude) * magnitude;
        StringBuilder svg = new StringBuilder(
                """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 350" font-family="sans-serif" font-size="13" fill="#333">
                <title>Latency by percentile</title><rect width="720" height="350" fill="#fff"/>
                """);
        for (int row = 0; row <= ROWS; row++) {
            int y = TOP + HEIGHT - row * HEIGHT / ROWS;
            svg.append(format(
                    "<path d=\"M%d %dh%d\" stroke=\"#ddd\"/><text x=\"%d\" y=\"%d\" text-anchor=\"end\">%.0f ms</text>%n",
                    LEFT, y, WIDTH, LEFT - 8, y + 4, row * rowMs));
        }
        for (int nines = 0; nines < NINES.size(); nines++) {
            int x = LEFT + nines * WIDTH / (NINES.size() - 1);
            svg.append(format(
                    "<path d=\"M%d %dv%d\" stroke=\"#ddd\"/><text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>%n",
                    x, TOP, HEIGHT, x, TOP + HEIGHT + 22, NINES.get(nines)));
        }
        int series = 0;
        for (Map.Entry<String, Histogram> measure : micros.entrySet()) {
            String points = IntStream.rangeClosed(0, POINTS)
                    .mapToObj(i -> format(
                            "%.0f,%.0f",
                            LEFT + (double) i * WIDTH / POINTS,
                            TOP
                                    + HEIGHT
                                            * (1
                                                    - valueMs(measure.getValue(), (NINES.size() - 1.0) * i / POINTS)
                                                            / (rowMs * ROWS))))
                    .collect(Collectors.joining(" "));
            int keyX = LEFT + 220 * series;
            svg.append(format(
                    "<path d=\"M%d 22h28M%s\" fill=\"none\" stroke-width=\"2\" %s/>%n<text x=\"%d\" y=\"26\">%s</text>%n",
                    keyX, points, STROKES.get(series++ % STROKES.size()), keyX + 36, measure.getKey()));
        }
        return svg.append("</svg>\n").toString();
    }

    private static double valueMs(Histogram micros, double nines) {
        return micros.getValueAtPercentile(100 * (1 - Math.pow(10, -nines))) / 1e3;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
