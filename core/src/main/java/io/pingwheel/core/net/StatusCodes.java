package io.pingwheel.core.net;

import io.pingwheel.core.Text;
import java.util.List;
import java.util.regex.Pattern;

/** The HTTP statuses that count as healthy, such as {@code 200, 204}, {@code 2xx} or {@code 200-399}. */
public record StatusCodes(List<Range> ranges) {
    public static final StatusCodes SUCCESSFUL = parse(List.of("2xx"));
    public static final StatusCodes ANY = parse(List.of("100-599"));
    private static final int RANGES_MAX = 50;

    /** Both ends count. */
    public record Range(int first, int last) {
        @Override
        public String toString() {
            if (first % 100 == 0 && last == first + 99) {
                return first / 100 + "xx";
            }
            return first == last ? Integer.toString(first) : first + "-" + last;
        }
    }

    /** Throws {@link IllegalArgumentException} with the cause. */
    public static StatusCodes parse(String text) {
        return parse(Pattern.compile("[,\\s]+")
                .splitAsStream(text.replaceAll("\\s*-\\s*", "-"))
                .filter(item -> !item.isEmpty())
                .toList());
    }

    /** Throws {@link IllegalArgumentException} with the cause. */
    public static StatusCodes parse(List<String> items) {
        if (items.isEmpty() || items.size() > RANGES_MAX) {
            throw new IllegalArgumentException("give 1 to " + RANGES_MAX + " statuses");
        }
        return new StatusCodes(items.stream().map(StatusCodes::range).toList());
    }

    private static Range range(String item) {
        String text = item.strip().replaceAll("(?i)^([1-5])xx$", "$100-$199");
        if (text.matches("[1-5]\\d\\d(-[1-5]\\d\\d)?")) {
            Range range = new Range(
                    Integer.parseInt(text.substring(0, 3)), Integer.parseInt(text.substring(text.length() - 3)));
            if (range.first <= range.last) {
                return range;
            }
        }
        throw new IllegalArgumentException("'" + Text.start(item, 20) + "' is no status such as 200, 2xx or 200-399");
    }

    public boolean accepts(int status) {
        return ranges.stream().anyMatch(range -> range.first <= status && status <= range.last);
    }

    public List<String> items() {
        return ranges.stream().map(Range::toString).toList();
    }

    @Override
    public String toString() {
        return String.join(", ", items());
    }
}
