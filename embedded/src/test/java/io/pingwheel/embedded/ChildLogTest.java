package io.pingwheel.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChildLogTest {
    @Test
    void logKeepsTheNewestLinesInTwoBoundedFiles(@TempDir Path temp) throws IOException {
        ChildLog log = new ChildLog(temp.resolve("server.log"));
        String line = "x".repeat(ChildLog.LINE_CHARS_MAX);
        for (int bytes = 0; bytes < 3 * ChildLog.FILE_BYTES_MAX; bytes += line.length()) {
            log.append(line);
        }
        log.append("newest");

        assertThat(log.file()).content().endsWith("newest\n");
        assertThat(temp.toFile().listFiles()).hasSize(2).allMatch(file -> file.length() <= ChildLog.FILE_BYTES_MAX);
    }
}
