package io.pingwheel.load;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** The rate of a server that does no work, under the same load as the real one. */
final class FloorScenario implements Scenario {
    static final Measure RATE = new Measure("Floor: replies", Measure.Unit.PER_SECOND);

    @Override
    public String name() {
        return "floor";
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        Wrk.Result result = measure(bench, bench.wrk());
        figures.add(RATE, result.perSecondUntil(result.lastReply()));
        figures.add("Floor: latency", result.latency());
    }

    static Wrk.Result measure(Bench bench, Wrk wrk) throws IOException, InterruptedException {
        int port = ServerProcess.freePorts(1)[0];
        URI baseUrl = URI.create("http://127.0.0.1:" + port);
        List<URI> urls = Stream.generate(() -> baseUrl.resolve("/ping/" + UUID.randomUUID()))
                .limit(bench.checks())
                .toList();
        List<String> arguments = List.of(
                "-cp", System.getProperty("java.class.path"), FloorServer.class.getName(), Integer.toString(port));
        ServerProcess server =
                ServerProcess.start(arguments, Map.of(), baseUrl, bench.logs().resolve("floor.log"));
        try (server) {
            wrk.ping(urls, bench.warmUpSeconds());
            return wrk.ping(urls, bench.seconds());
        }
    }
}
