package io.pingwheel.core.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Compares the search with a daemon that looks at the wall clock each minute, mostly near a change of that clock. */
class ScheduleModelTest {
    private static final int WATCHED_MINUTES = 4 * 24 * 60;

    /** Changes at night, at midnight and by half an hour, and a day that was left out. */
    private static final List<String> ZONES =
            List.of("Europe/Lisbon", "America/Santiago", "Australia/Lord_Howe", "Pacific/Apia", "America/St_Johns");

    /** A field in both syntaxes, with the values that it stands for. */
    private record Choice(String cron, String onCalendar, Set<Integer> values) {
        boolean wild() {
            return cron.startsWith("*");
        }
    }

    @Property(tries = 1000, seed = "1")
    void cronAgreesWithTheDaemon(@ForAll Random random) {
        Choice minute = choose(random, 0, 59, 59);
        Choice hour = choose(random, 0, 23, 3);
        Choice day = choose(random, 1, 31, 28);
        Choice weekday = choose(random, 0, 7, 7);
        Predicate<LocalDateTime> matches = time -> {
            int number = time.getDayOfWeek().getValue();
            boolean onDay = day.values().contains(time.getDayOfMonth());
            boolean onWeekday =
                    weekday.values().contains(number) || weekday.values().contains(number % 7);
            return minute.values().contains(time.getMinute())
                    && hour.values().contains(time.getHour())
                    && (day.wild() || weekday.wild() ? onDay && onWeekday : onDay || onWeekday);
        };
        boolean fixed = !minute.wild() && !hour.wild();

        compare(
                random,
                String.join(" ", minute.cron(), hour.cron(), day.cron(), "*", weekday.cron()),
                matches,
                fixed,
                !fixed);
    }

    @Property(tries = 1000, seed = "2")
    void onCalendarAgreesWithTheDaemon(@ForAll Random random) {
        Choice minute = choose(random, 0, 59, 59);
        Choice hour = choose(random, 0, 23, 3);
        Choice day = choose(random, 1, 31, 28);
        Predicate<LocalDateTime> matches = time -> minute.values().contains(time.getMinute())
                && hour.values().contains(time.getHour())
                && day.values().contains(time.getDayOfMonth());

        compare(
                random,
                "*-*-" + day.onCalendar() + " " + hour.onCalendar() + ":" + minute.onCalendar(),
                matches,
                false,
                false);
    }

    private static void compare(
            Random random, String text, Predicate<LocalDateTime> matches, boolean catchesUp, boolean repeats) {
        ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
        ZoneRules rules = zone.getRules();
        Instant change = rules.nextTransition(
                        Instant.parse("2010-01-01T00:00:00Z").plus(Duration.ofDays(random.nextInt(3000))))
                .getInstant();
        Instant after = change.plusSeconds(random.nextInt(-4 * 3600, 2 * 3600));
        Instant found = Instant.ofEpochMilli(Schedule.parse(text).nextAfter(after.toEpochMilli(), zone));

        Instant now = change.minus(Duration.ofHours(5));
        LocalDateTime latestShown = LocalDateTime.ofInstant(now, zone);
        for (int minutes = 0; minutes < WATCHED_MINUTES; minutes++) {
            now = now.plusSeconds(60);
            LocalDateTime shown = LocalDateTime.ofInstant(now, zone);
            boolean runs = matches.test(shown) && (repeats || shown.isAfter(latestShown));
            while (latestShown.isBefore(shown)) {
                latestShown = latestShown.plusMinutes(1);
                runs |= catchesUp && matches.test(latestShown);
            }
            if (runs && now.isAfter(after)) {
                assertThat(found).as("%s in %s after %s", text, zone, after).isEqualTo(now);
                return;
            }
        }
        assertThat(found).as("%s in %s after %s", text, zone, after).isAfter(now);
    }

    private static Choice choose(Random random, int min, int max, int firstMax) {
        int first = random.nextInt(min, firstMax + 1);
        int last = random.nextInt(first, max + 1);
        int step = random.nextInt(1, 8);
        return switch (random.nextInt(6)) {
            case 0 -> new Choice("*/" + step, min + "/" + step, values(min, max, step));
            case 1 -> new Choice(first + "/" + step, first + "/" + step, values(first, max, step));
            case 2 -> new Choice(first + "-" + last, first + ".." + last, values(first, last, 1));
            case 3 -> new Choice(last + "," + first, last + "," + first, Set.copyOf(List.of(first, last)));
            default -> new Choice("*", "*", values(min, max, 1));
        };
    }

    private static Set<Integer> values(int first, int last, int step) {
        return IntStream.rangeClosed(first, last)
                .filter(value -> (value - first) % step == 0)
                .boxed()
                .collect(Collectors.toSet());
    }
}
