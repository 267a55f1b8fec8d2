package io.pingwheel.load;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;

/** Mails the checks in turn over kept-alive loopback connections, pipelining each envelope as a mail server does. */
final class Mailer {
    private static final int REPLY_MS_MAX = 30_000;
    private static final byte[] CONTENT = ("From: job@example.org\r\nSubject: Backup finished\r\n\r\n"
                    + "Copied 1,000 files without an error in 12 seconds.\r\n".repeat(19) + ".\r\n")
            .getBytes(US_ASCII);

    private final int port;
    private final int connections;
    private final List<byte[]> envelopes;
    private final AtomicLong turn = new AtomicLong();

    Mailer(int port, int connections, List<Check> checks) {
        this.port = port;
        this.connections = connections;
        envelopes = checks.stream()
                .map(check -> "MAIL FROM:<job@example.org>\r\nRCPT TO:<" + check.uuid() + "@localhost>\r\nDATA\r\n")
                .map(text -> text.getBytes(US_ASCII))
                .toList();
    }

    Wrk.Result send(int seconds) throws InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(connections);
        try {
            Instant start = Instant.now();
            long endNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
            Callable<Histogram> sender = () -> sendUntil(endNanos);
            List<Future<Histogram>> results = threads.invokeAll(Collections.nCopies(connections, sender));
            Instant end = Instant.now();
            Histogram micros = new Histogram(2);
            for (Future<Histogram> result : results) {
                micros.add(result.get());
            }
            return new Wrk.Result(micros.getTotalCount(), start, end, Latency.of(micros));
        } catch (ExecutionException e) {
            throw new BenchmarkFailure("a message was not accepted: " + e.getCause());
        } finally {
            threads.shutdown();
        }
    }

    private Histogram sendUntil(long endNanos) throws IOException {
        Histogram micros = new Histogram(2);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(REPLY_MS_MAX);
            socket.setTcpNoDelay(true);
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
            OutputStream out = socket.getOutputStream();
            expect(in, "220");
            out.write("EHLO benchmark\r\n".getBytes(US_ASCII));
            expect(in, "250");
            for (long start = System.nanoTime(); start - endNanos < 0; start = System.nanoTime()) {
                out.write(envelopes.get((int) (turn.getAndIncrement() % envelopes.size())));
                expect(in, "250");
                expect(in, "250");
                expect(in, "354");
                out.write(CONTENT);
                expect(in, "250");
                micros.recordValue(TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - start));
            }
        }
        return micros;
    }

    private static void expect(BufferedReader in, String code) throws IOException {
        String line = in.readLine();
        while (line != null && line.startsWith("-", code.length())) {
            line = in.readLine();
        }
        if (line == null || !line.startsWith(code)) {
            throw new IOException("expected " + code + ", got " + (line == null ? "a closed connection" : line));
        }
    }
}
