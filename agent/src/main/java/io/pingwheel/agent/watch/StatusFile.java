package io.pingwheel.agent.watch;

import io.pingwheel.agent.probe.Cadence;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/**
 * Writes Apgar's status file. It says unhealthy as soon as one probe is, and healthy only once all probes that run at the start
 * have a result.
 */
public record StatusFile(Path file, Board board) implements Output {
    @Override
    public void write(ProbeResult result) throws IOException {
        synchronized (StatusFile.class) {
            List<Board.Line> lines = board.lines();
            if (Board.isUnhealthy(lines)) {
                replace("UNHEALTHY\n");
            } else if (lines.stream()
                    .allMatch(line ->
                            line.result().isPresent() || line.probe().policy().cadence() instanceof Cadence.Timed)) {
                replace("200 OK\n");
            }
        }
    }

    private void replace(String status) throws IOException {
        try {
            Path draft = file.toAbsolutePath().resolveSibling("." + file.getFileName() + ".new");
            Files.createDirectories(Objects.requireNonNull(draft.getParent()));
            Files.move(Files.writeString(draft, status), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new IOException("the status file " + file + " cannot be written", e);
        }
    }
}
