package io.pingwheel.app.crontab;

import io.pingwheel.core.Text;
import io.pingwheel.core.config.Place;
import io.pingwheel.core.schedule.InvalidScheduleException;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.core.schedule.Zones;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the jobs among a crontab's lines. */
public final class Crontab {
    private static final Pattern VARIABLE =
            Pattern.compile("\\h*[\"']?([A-Za-z_]\\w*)[\"']?\\h*=\\h*(.*?)\\h*", Pattern.DOTALL);
    private static final Pattern SCHEDULE = Pattern.compile("\\h*-?(@\\w+|[\\d*]\\H*(?:\\h+\\H+){4})\\h+(?=\\H)");
    private static final Pattern USER = Pattern.compile("([A-Za-z_][\\w.-]*\\$?)\\h+(?=\\H)");
    private static final Pattern OPTIONS = Pattern.compile("(?:-[nqs]+\\h+)*+");
    private static final Pattern COMMAND = Pattern.compile("(?:[^\\\\%]++|\\\\.?)*+", Pattern.DOTALL);

    private Crontab() {}

    /** Whether a job's line names its user. */
    public enum Form {
        USER,
        SYSTEM
    }

    /** Throws {@link ConfigException} for the first line that cron would refuse too. */
    public static List<CronJob> jobs(List<String> lines, Place file, Form form, ZoneId hostZone) {
        List<CronJob> jobs = new ArrayList<>();
        Map<String, String> variables = Map.of();
        ZoneId zone = hostZone;
        for (int i = 0; i < lines.size(); i++) {
            Place place = file.at(i + 1, "the line");
            Matcher variable = VARIABLE.matcher(lines.get(i));
            if (variable.matches()) {
                String value = variable.group(2).replaceFirst("^([\"'])(.*)\\1$", "$2");
                variables = new HashMap<>(variables);
                variables.put(variable.group(1), value);
                if (variable.group(1).equals("CRON_TZ")) {
                    zone = value.isEmpty()
                            ? hostZone
                            : Zones.find(value)
                                    .orElseThrow(
                                            () -> place.mistake("CRON_TZ must be a time zone such as Europe/Riga"));
                }
            } else if (!lines.get(i).isBlank() && !isComment(lines.get(i))) {
                jobs.add(job(lines.get(i), place, form, zone, commentAbove(lines, i), variables));
            }
        }
        return jobs;
    }

    /**
     * Tells the form by each job's first word, if that leaves no doubt.
     *
     * @param isUser whether this host has such an account
     * @param isProgram whether it has such a command
     */
    public static Optional<Form> guessForm(
            List<CronJob> asUsers, Predicate<String> isUser, Predicate<String> isProgram) {
        boolean namesUser = false;
        for (CronJob job : asUsers) {
            Matcher first = USER.matcher(job.command());
            if (!first.lookingAt()
                    || job.command().startsWith("-", first.end())
                    || (isProgram.test(first.group(1)) && !isUser.test(first.group(1)))) {
                return Optional.of(Form.USER);
            }
            namesUser |= isUser.test(first.group(1)) && !isProgram.test(first.group(1));
        }
        return namesUser || asUsers.isEmpty() ? Optional.of(Form.SYSTEM) : Optional.empty();
    }

    private static CronJob job(
            String line, Place place, Form form, ZoneId zone, String comment, Map<String, String> variables) {
        Matcher timing = SCHEDULE.matcher(line);
        if (!timing.lookingAt()) {
            throw place.mistake("a job needs five time fields, or a macro such as @daily, and then a command");
        }
        String schedule = timing.group(1).replaceAll("\\h+", " ");
        try {
            if (!schedule.equalsIgnoreCase("@reboot")) {
                Schedule.parse(schedule);
            }
        } catch (InvalidScheduleException e) {
            throw place.mistake("this is no schedule: " + e.reason());
        }
        Matcher user = USER.matcher(line).region(timing.end(), line.length());
        if (form == Form.SYSTEM && !user.lookingAt()) {
            throw place.mistake("a job of a system crontab needs a user, and then a command");
        }
        int start = end(OPTIONS, line, form == Form.SYSTEM ? user.end() : timing.end());
        int end = end(COMMAND, line, start);
        return new CronJob(
                place,
                line.substring(0, start),
                schedule,
                zone,
                form == Form.SYSTEM ? user.group(1) : "",
                line.substring(start, end),
                line.substring(end),
                comment,
                variables);
    }

    private static int end(Pattern pattern, String line, int from) {
        Matcher matcher = pattern.matcher(line).region(from, line.length());
        return matcher.lookingAt() ? matcher.end() : from;
    }

    /**
     * Only a comment that stands alone names a job: not a paragraph, a job that is switched off, or the columns'
     * heading.
     */
    private static String commentAbove(List<String> lines, int index) {
        if (index == 0 || !isComment(lines.get(index - 1)) || (index > 1 && isComment(lines.get(index - 2)))) {
            return "";
        }
        String text = Text.oneLine(lines.get(index - 1)).replaceAll("^[\\h#=-]+|[\\h#=-]+$", "");
        return text.matches("(?i)[\\d*@].*\\*.*|@.*|m(in(ute)?)?\\h+h(our)?\\h.*|\\w+=.*") ? "" : text;
    }

    private static boolean isComment(String line) {
        return line.stripLeading().startsWith("#");
    }
}
