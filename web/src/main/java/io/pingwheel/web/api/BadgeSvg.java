package io.pingwheel.web.api;

import java.util.regex.Pattern;

/** Draws a badge in Healthchecks' measures, so that it takes the same room on a page. */
public final class BadgeSvg {
    private static final int PADDING = 10;
    private static final String PICTURE =
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="20" role="img">
            <title>%2$s</title>
            <clipPath id="corners"><rect width="%1$s" height="20" rx="3"/></clipPath>
            <g clip-path="url(#corners)">
            <rect width="%3$s" height="20" fill="#555"/><rect x="%3$s" width="%4$s" height="20" fill="%5$s"/>
            </g>
            <g fill="#fff" text-anchor="middle" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
            %6$s
            %7$s
            </g>
            </svg>
            """;

    /** What XML cannot hold, even escaped, and other control characters. */
    private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private BadgeSvg() {}

    public static String draw(String label, String message, String colour) {
        int left = width(label);
        int right = width(message);
        return PICTURE.formatted(
                left + right,
                escape(label + ": " + message),
                left,
                right,
                colour,
                shadowed(label, left / 2.0),
                shadowed(message, left + right / 2.0));
    }

    private static String shadowed(String text, double centre) {
        return "<text x=\"%1$s\" y=\"15\" fill=\"#000\" opacity=\".3\">%2$s</text><text x=\"%1$s\" y=\"14\">%2$s</text>"
                .formatted(centre, escape(text));
    }

    private static String escape(String text) {
        return UNWRITABLE
                .matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private static int width(String text) {
        return PADDING + text.codePoints().map(BadgeSvg::characterWidth).sum();
    }

    private static int characterWidth(int character) {
        return switch (character) {
            case 'i', 'j', 'l', 'I' -> 3;
            case 'f', 'r', 'J', '-' -> 4;
            case 't' -> 5;
            case 'c', 'e', 's', 'x', '1', 'F', 'L', 'P', '_' -> 6;
            case 'A', 'C', 'D', 'H', 'N', 'U', 'V' -> 8;
            case 'w', 'G', 'O', 'Q' -> 9;
            case 'm', 'M' -> 10;
            case 'W' -> 11;
            default -> 7;
        };
    }
}
