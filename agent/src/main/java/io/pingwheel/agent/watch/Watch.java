package io.pingwheel.agent.watch;

import io.pingwheel.agent.format.ProbeFile;
import io.pingwheel.agent.format.Setup;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.system.Terminal;
import io.pingwheel.core.Words;
import io.pingwheel.core.config.ConfigException;
import io.pingwheel.core.config.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps the running probes in step with their files. One thread calls it, apart from {@link #close}. */
public final class Watch implements AutoCloseable {
    private final List<Path> paths;
    private final Function<List<ProbeFile>, Setup> reader;
    private final Runner runner;
    private final Timetable timetable;
    private List<ProbeFile> read = List.of();
    private List<ProbeFile> seen = List.of();
    private String complaint = "";

    /** The reader gives the probes with all outputs, or throws {@link ConfigException}. */
    public Watch(List<Path> paths, Function<List<ProbeFile>, Setup> reader, Board board) {
        this.paths = paths;
        this.reader = reader;
        this.runner = new Runner(board);
        this.timetable = new Timetable(runner);
    }

    /** Reads the files without running anything, or throws {@link ConfigException}. */
    public List<Probe> load() {
        return load(ProbeFile.find(paths));
    }

    private List<Probe> load(List<ProbeFile> sources) {
        read = sources;
        seen = sources;
        Setup setup = reader.apply(sources);
        setup.warnings().forEach(Terminal::warn);
        if (setup.probes().isEmpty()) {
            throw Place.of(
                            paths.isEmpty()
                                    ? "the environment"
                                    : paths.stream().map(Path::toString).collect(Collectors.joining(", ")))
                    .mistake("no probes were found; name a file or folder that has some, or set CHECK_URL_1");
        }
        runner.use(setup.probes(), setup.outputs());
        return setup.probes();
    }

    /** Runs each now, whatever its schedule, and waits for the results and the outputs. */
    public void runOnce(List<Probe> probes) throws InterruptedException {
        probes.forEach(runner::launch);
        runner.awaitIdle();
    }

    public void start(List<Probe> probes) {
        timetable.follow(probes);
    }

    /** Reloads the files once a change has lasted from one call to the next, so that none is read while it is being written. */
    public void refresh() {
        try {
            List<ProbeFile> sources = ProbeFile.find(paths);
            boolean settled = sources.equals(seen);
            seen = sources;
            if (settled && !sources.equals(read)) {
                complaint = "";
                List<Probe> probes = load(sources);
                timetable.follow(probes);
                Terminal.warn("reloaded " + Words.count(probes.size(), "probe"));
            }
        } catch (ConfigException e) {
            if (!complaint.equals(e.getMessage())) {
                complaint = String.valueOf(e.getMessage());
                Terminal.warn(complaint + "; the probes from before keep running");
            }
        }
    }

    @Override
    public void close() {
        timetable.close();
        runner.close();
    }
}
