package io.pingwheel.notifier.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Cuts text to a provider's limit. The raw text is cut and then escaped, so no character, entity or tag is split. */
public final class TextLimits {
    private static final String MARK = "…";

    private TextLimits() {}

    /** Counts UTF-16 units, of which there are never fewer than characters. */
    public static int chars(String text) {
        return text.length();
    }

    public static int bytes(String text) {
        return text.getBytes(UTF_8).length;
    }

    /** The start of a text that needs no escaping, in {@link #chars}. */
    public static String start(String text, int sizeMax) {
        return start(text, UnaryOperator.identity(), TextLimits::chars, sizeMax);
    }

    /** The longest start of the text whose rendering has at most the given size, rendered. */
    public static String start(String text, UnaryOperator<String> render, ToIntFunction<String> size, int sizeMax) {
        return longest(text, length -> Text.start(text, length) + MARK, render, size, sizeMax);
    }

    /** The same for the end of the text, where a job's errors are. */
    public static String end(String text, UnaryOperator<String> render, ToIntFunction<String> size, int sizeMax) {
        return longest(text, length -> MARK + Text.end(text, length), render, size, sizeMax);
    }

    private static String longest(
            String text,
            IntFunction<String> cut,
            UnaryOperator<String> render,
            ToIntFunction<String> size,
            int sizeMax) {
        String whole = render.apply(text);
        if (size.applyAsInt(whole) <= sizeMax) {
            return whole;
        }
        String best = render.apply("");
        int low = 1;
        int high = Text.length(text) - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            String rendered = render.apply(cut.apply(middle));
            if (size.applyAsInt(rendered) <= sizeMax) {
                best = rendered;
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return best;
    }
}
