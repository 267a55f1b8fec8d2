package io.pingwheel.app.chaos;

import io.pingwheel.app.settings.Role;
import io.pingwheel.embedded.support.Standby;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.Waits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Every fault: four families, and those that only the long run has time for. */
final class Faults {
    private static final Duration DELAY = Duration.ofMillis(250);
    private static final Duration RESUMPTION_TIME_MAX = Duration.ofSeconds(10);
    private static final Duration CLOCK_STEP = Duration.ofHours(1);

    private Faults() {}

    static List<Fault> all(Random random) {
        Stream<Fault> ofFamilies = families(Duration.ofMinutes(1)).flatMap(List::stream);
        return shuffled(Stream.concat(ofFamilies, Stream.of(switchover(), clockSteps())), random);
    }

    static List<Fault> oneOfEachFamily(Random random) {
        return shuffled(families(Scene.LENGTH).map(family -> family.get(random.nextInt(family.size()))), random);
    }

    private static List<Fault> shuffled(Stream<Fault> faults, Random random) {
        List<Fault> list = new ArrayList<>(faults.toList());
        Collections.shuffle(list, random);
        return list;
    }

    private static Stream<List<Fault>> families(Duration standstill) {
        return Stream.of(
                Stream.of(Role.values())
                        .flatMap(role -> Stream.of(kill(role), freeze(role)))
                        .toList(),
                Stream.of(Database.values()).map(Faults::crash).toList(),
                Stream.of(Role.values())
                        .flatMap(role -> Database.usedBy(role).stream()
                                .flatMap(database -> Stream.of(cut(role, database), delay(role, database))))
                        .toList(),
                List.of(rollingRestart(), stopEverything(standstill)));
    }

    private static Fault kill(Role role) {
        return new Fault("Kill one " + name(role), scene -> {
            Node node = scene.anyOf(role);
            scene.disable(node, node.process()::kill);
            scene.hold();
            node.start();
        });
    }

    private static Fault freeze(Role role) {
        return new Fault("Freeze one " + name(role), scene -> {
            Node node = scene.anyOf(role);
            scene.disable(node, () -> node.process().signal("STOP"));
            scene.hold();
            node.process().signal("CONT");
        });
    }

    /** The server is back in a moment, so its links stay cut for the rest of the fault, as if it were recovering. */
    private static Fault crash(Database database) {
        return new Fault("Kill and restart " + database, scene -> {
            List<TcpProxy> links = links(scene.cluster().nodes(), database);
            scene.cluster().databases().restart(database, "KILL", () -> links.forEach(TcpProxy::cut));
            scene.hold();
            links.forEach(TcpProxy::restore);
        });
    }

    /** The primary vanishes without closing a connection, and its address leads to the standby well before the promotion. */
    private static Fault switchover() {
        return new Fault("Switch PostgreSQL over to a standby", scene -> {
            Databases databases = scene.cluster().databases();
            List<TcpProxy> links = links(scene.cluster().nodes(), Database.POSTGRES);
            Standby standby = databases.addStandby();
            standby.catchUpWith(databases.url(Database.POSTGRES));
            links.forEach(TcpProxy::freeze);
            databases.stopPostgres();
            links.forEach(link -> link.redirect(standby.url()));
            Waits.sleep(Scene.LENGTH.toMillis());
            databases.promote(standby);
            scene.timeResumption(RESUMPTION_TIME_MAX);
        });
    }

    /** Time has to keep moving while the clock is wrong, and not only once it is put right. */
    private static Fault clockSteps() {
        return new Fault("Step Redis's clock an hour back, then an hour ahead", true, scene -> {
            for (Duration ahead : List.of(CLOCK_STEP.negated(), CLOCK_STEP, Duration.ZERO)) {
                scene.cluster().databases().setRedisClockAhead(ahead);
                Waits.sleep(Scene.LENGTH.toMillis());
                scene.awaitProgress(RESUMPTION_TIME_MAX);
            }
        });
    }

    private static Fault cut(Role role, Database database) {
        return new Fault("Cut one " + name(role) + " from " + database, scene -> {
            Node node = scene.anyOf(role);
            scene.disable(node, node.link(database)::cut);
            scene.hold();
            node.link(database).restore();
        });
    }

    private static Fault delay(Role role, Database database) {
        return new Fault("Delay every " + name(role) + " to " + database, scene -> {
            List<TcpProxy> links = links(scene.cluster().nodes(role), database);
            links.forEach(link -> link.delay(DELAY));
            scene.hold();
            links.forEach(TcpProxy::restore);
        });
    }

    private static Fault rollingRestart() {
        return new Fault("Restart everything in turn", scene -> {
            for (Node node : scene.cluster().nodes()) {
                scene.disable(node, () -> node.process().signal("TERM"));
                node.process().awaitExit();
                node.start();
            }
            for (Database database : Database.values()) {
                scene.cluster().databases().restart(database, "INT", () -> {});
            }
        });
    }

    private static Fault stopEverything(Duration standstill) {
        return new Fault("Stop everything for " + standstill.toSeconds() + " s", scene -> {
            scene.cluster().stop();
            Waits.sleep(standstill.toMillis());
            scene.cluster().start();
        });
    }

    private static List<TcpProxy> links(List<Node> nodes, Database database) {
        return nodes.stream().map(node -> node.link(database)).toList();
    }

    private static String name(Role role) {
        return role == Role.WEB ? "web process" : role.name().toLowerCase(Locale.ROOT);
    }
}
