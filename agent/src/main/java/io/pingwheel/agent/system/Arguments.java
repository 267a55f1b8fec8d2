package io.pingwheel.agent.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Gets arguments to a program byte for byte. Java converts them through the locale, which turns all but ASCII into
 * question marks where there is none, as under cron. So a shell is told to print those bytes, and to replace itself
 * with the program.
 */
public final class Arguments {
    private Arguments() {}

    public static List<byte[]> inUtf8(List<String> words) {
        return words.stream().map(word -> word.getBytes(StandardCharsets.UTF_8)).toList();
    }

    /** Gives the exact bytes of the agent's last arguments if the system shows them, as Linux does, and otherwise UTF-8. */
    public static List<byte[]> asGiven(List<String> last) {
        if (last.stream().flatMapToInt(String::chars).allMatch(next -> next < 0x80)) {
            return inUtf8(last);
        }
        try {
            List<String> all = List.of(Files.readString(Path.of("/proc/self/cmdline"), StandardCharsets.ISO_8859_1)
                    .split("\0", -1));
            int end = all.size() - 1;
            return end < last.size()
                    ? inUtf8(last)
                    : all.subList(end - last.size(), end).stream()
                            .map(word -> word.getBytes(StandardCharsets.ISO_8859_1))
                            .toList();
        } catch (IOException notLinux) {
            return inUtf8(last);
        }
    }

    /** Makes a command of only ASCII characters that runs the given one. */
    static List<String> inAscii(List<byte[]> command) {
        StringBuilder script = new StringBuilder("exec");
        List<String> passed = new ArrayList<>();
        boolean escaped = false;
        for (byte[] word : command) {
            String text = new String(word, StandardCharsets.ISO_8859_1);
            script.append(" \"");
            // Only the bytes past ASCII go through printf, since $(...) would drop a last line feed.
            for (String piece : text.split("(?<=\\p{ASCII})(?=\\P{ASCII})|(?<=\\P{ASCII})(?=\\p{ASCII})", -1)) {
                if (piece.isEmpty() || piece.charAt(0) < 0x80) {
                    passed.add(piece);
                    script.append("${").append(passed.size()).append('}');
                } else {
                    escaped = true;
                    script.append("$(printf '");
                    piece.chars().forEach(next -> script.append('\\').append(Integer.toOctalString(next)));
                    script.append("')");
                }
            }
            script.append('"');
        }
        if (escaped) {
            passed.addAll(0, List.of("/bin/sh", "-c", script.toString(), "sh"));
        }
        return passed;
    }
}
