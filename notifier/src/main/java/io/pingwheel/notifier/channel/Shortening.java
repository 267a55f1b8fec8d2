package io.pingwheel.notifier.channel;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Shortens a message until a provider takes it. Cutting the end of the whole text would lose the project, the schedule
 * and the runbook behind a long reason, so each part is cut by itself, and the longest parts are cut first.
 */
public final class Shortening {
    /** The cuts, in the order in which they are tried. Each cuts only as much as it must, and never below its length. */
    private static final List<Step> STEPS = List.of(
            new Step(Shortening::withOutputCut, 520),
            new Step(Shortening::withWordsCut, 200),
            new Step(Shortening::withOutputCut, 150),
            new Step(Shortening::withWordsCut, 40),
            new Step(Shortening::withLinksCut, 0));

    /** No part of a message is longer. */
    private static final int PART_LENGTH_MAX = 4096;

    private interface Cut {
        Message apply(Message message, int lengthMax);
    }

    private record Step(Cut cut, int lengthMin) {}

    private Shortening() {}

    /** The message as one text of at most the given length, in {@link TextLimits#chars}. */
    public static String render(Message message, TextLayout layout, int lengthMax) {
        return layout.render(toFit(message, shorter -> layout.render(shorter).length() <= lengthMax));
    }

    /**
     * Gives as much of the message as fits. Its title and its link stay whole.
     *
     * @param fits whether a message, as it would be sent, is within the provider's limits
     */
    public static Message toFit(Message message, Predicate<Message> fits) {
        if (fits.test(message)) {
            return message;
        }
        Message shortest = message;
        for (Step step : STEPS) {
            Message before = shortest;
            shortest = step.cut().apply(before, step.lengthMin());
            if (fits.test(shortest)) {
                return longest(length -> step.cut().apply(before, length), step.lengthMin(), fits);
            }
        }
        return shortest;
    }

    private static Message longest(IntFunction<Message> cutTo, int lengthThatFits, Predicate<Message> fits) {
        int low = lengthThatFits;
        int high = PART_LENGTH_MAX;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (fits.test(cutTo.apply(middle))) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return cutTo.apply(low);
    }

    private static Message withOutputCut(Message message, int lengthMax) {
        return message.withOutput(
                TextLimits.end(message.output(), UnaryOperator.identity(), TextLimits::chars, lengthMax));
    }

    private static Message withWordsCut(Message message, int lengthMax) {
        return with(
                message,
                text -> TextLimits.start(text, lengthMax),
                message.description().links());
    }

    /** Half a link is of no use, so links are dropped whole, the last one first. */
    private static Message withLinksCut(Message message, int lengthMax) {
        String links = message.description().links();
        int end = (links + " ").lastIndexOf(' ', lengthMax);
        return with(message, UnaryOperator.identity(), links.substring(0, Math.max(0, end)));
    }

    private static Message with(Message message, UnaryOperator<String> cut, String links) {
        return new Message(
                message.id(),
                message.topic(),
                message.tone(),
                message.title(),
                cut.apply(message.text()),
                cut.apply(message.project()),
                message.details().stream()
                        .map(fact -> new Message.Fact(fact.label(), cut.apply(fact.value())))
                        .toList(),
                new Message.Description(cut.apply(message.description().text()), links),
                message.output(),
                message.link(),
                message.atMs());
    }
}
