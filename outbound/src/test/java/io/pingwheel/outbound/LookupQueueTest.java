package io.pingwheel.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.net.IpAddresses;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LookupQueueTest {
    private static final long HOSTILE = 1;
    private static final long STRANGER = 999;

    private final List<Promise<List<InetAddress>>> hanging = new ArrayList<>();
    private long nowNanos;
    private final LookupQueue queue = new LookupQueue(this::dns, () -> nowNanos);

    @Test
    void deadNamesOfThirtyProjectsDelayNoStranger() {
        IntStream.rangeClosed(1, 30).forEach(project -> askForDeadNames(project, 500));

        assertThat(hanging).hasSizeBetween(129, 255);
        assertThat(resolvesAtOnce(STRANGER, "shop.test")).isTrue();
    }

    @Test
    void nameThatHasResolvedWaitsBehindNoDeadOneOfItsOwnProject() {
        resolvesAtOnce(HOSTILE, "shop.test");
        pass(60);
        askForDeadNames(HOSTILE, 500);

        assertThat(resolvesAtOnce(HOSTILE, "shop.test")).isTrue();
        assertThat(queue.lookUp(HOSTILE, "new.test").begun().isComplete()).isFalse();
    }

    @Test
    void newNameWaitsBehindNoneThatIsKnownToBeSlow() {
        List<Lookup> dead = askForDeadNames(HOSTILE, 500);
        while (!hanging.isEmpty()) {
            timeOutLookups();
        }
        assertThat(dead).allMatch(lookup -> lookup.addresses().failed());
        pass(60);
        askForDeadNames(HOSTILE, 500);

        assertThat(resolvesAtOnce(HOSTILE, "new.test")).isTrue();
    }

    @Test
    void requestsForOneNameShareOneLookupHoweverLongItTakes() {
        for (int second = 0; second < 30; second++) {
            assertThat(queue.lookUp(second, "one.dead.test").begun().succeeded())
                    .isTrue();
            pass(1);
        }

        assertThat(hanging).hasSize(1);
    }

    @Test
    void strangerDoesNotWaitForANameThatAHostileProjectAskedForFirst() {
        askForDeadNames(HOSTILE, 500);
        Lookup first = queue.lookUp(HOSTILE, "shop.test");
        assertThat(first.begun().isComplete()).isFalse();

        assertThat(resolvesAtOnce(STRANGER, "shop.test")).isTrue();
        assertThat(first.addresses().succeeded()).isTrue();
    }

    @Test
    void projectsWaitingNamesAreBounded() {
        List<Lookup> dead = askForDeadNames(HOSTILE, 10_129);

        assertThat(dead.stream().filter(lookup -> lookup.begun().failed())).containsExactly(dead.get(10_128));
    }

    private Future<List<InetAddress>> dns(String host) {
        if (!host.endsWith(".dead.test")) {
            return Future.succeededFuture(List.of(IpAddresses.parse("127.0.0.1")));
        }
        Promise<List<InetAddress>> answer = Promise.promise();
        hanging.add(answer);
        return answer.future();
    }

    private List<Lookup> askForDeadNames(long project, int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> queue.lookUp(project, "h" + number + ".p" + project + ".dead.test"))
                .toList();
    }

    private boolean resolvesAtOnce(long project, String host) {
        return queue.lookUp(project, host).addresses().succeeded();
    }

    private void timeOutLookups() {
        pass(10);
        List<Promise<List<InetAddress>>> due = List.copyOf(hanging);
        hanging.clear();
        due.forEach(answer -> answer.fail("no name server answered"));
    }

    private void pass(int seconds) {
        nowNanos += Duration.ofSeconds(seconds).toNanos();
    }
}
