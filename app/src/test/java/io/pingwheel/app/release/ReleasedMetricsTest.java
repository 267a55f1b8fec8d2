package io.pingwheel.app.release;

import io.pingwheel.app.support.TestServer;
import io.pingwheel.web.support.Client;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What operators' dashboards and alerting rules select by. */
class ReleasedMetricsTest {
    private static final Pattern TYPE = Pattern.compile("(?m)^# TYPE (\\w+) (\\w+)$");
    private static final Pattern OWN_SERIES = Pattern.compile("(?m)^((?:pingwheel|hc)_\\w+)\\{(.*)} ");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"(.*?)\"");

    private final List<String> entries = new ArrayList<>();

    @Test
    void metricsKeepTheirNamesTypesAndLabels() throws ReflectiveOperationException {
        TestServer.Project project = TestServer.shared().newProject();
        Client client = project.client();
        client.createCheck("{'name': 'Backup', 'tags': 'db'}");
        String projectPath = URI.create(client.get("project/").json().getString("metrics_url"))
                .getPath();

        note("server", client.fetch("/metrics").expect(200).text(), true);
        note(
                "project",
                client.fetch(projectPath + project.readKey()).expect(200).text(),
                false);
        note("agent", agentsPageWithoutProbes(), false);

        Releases.assertKept("metrics.txt", entries);
    }

    /** The server's labels have fixed values. A project's are its users' words. */
    private void note(String source, String page, boolean withLabelValues) {
        TYPE.matcher(page).results().forEach(type -> entries.add(source + " " + type.group(1) + ": " + type.group(2)));
        OWN_SERIES.matcher(page).results().forEach(series -> LABEL.matcher(series.group(2))
                .results()
                .forEach(label -> entries.add(
                        source + " " + series.group(1) + "{" + label.group(withLabelValues ? 0 : 1) + "}")));
    }

    private static String agentsPageWithoutProbes() throws ReflectiveOperationException {
        Method render = Class.forName("io.pingwheel.agent.watch.MetricsPage").getDeclaredMethod("of", List.class);
        render.setAccessible(true);
        return (String) render.invoke(null, List.of());
    }
}
