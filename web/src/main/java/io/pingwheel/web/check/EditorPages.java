package io.pingwheel.web.check;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.check.CheckEdit;
import io.pingwheel.control.check.CheckEditReader;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.check.CheckNames;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form that creates or changes a check, and the parts of it that follow what is typed. */
public final class EditorPages {
    private final Control control;
    private final CheckService checks;
    private final CheckNames names;

    /** The editor. A new check is null. */
    public record Editor(@Nullable Check check, Form form, List<Channel> channels, TimingPreview preview) {
        /** A folded group is open if any of its fields has a value or an error. */
        public boolean opens(String... fields) {
            return Stream.of(fields).anyMatch(name -> !form.text(name).isEmpty() || form.error(name) != null);
        }
    }

    public EditorPages(Control control) {
        this.control = control;
        checks = control.get(CheckService.class);
        names = new CheckNames(control.context().database());
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/p/:project/checks/new", Page.Needs.MEMBER, this::showNew),
                Page.post("/p/:project/checks/new", Page.Needs.MEMBER, this::create),
                Page.get(
                        "/p/:project/checks/new/preview",
                        Page.Needs.MEMBER,
                        visit -> visit.show(
                                "check/preview", TimingPreview.of(visit.form(), System.currentTimeMillis()))),
                Page.get("/p/:project/checks/new/parents", Page.Needs.MEMBER, visit -> names.suggest(
                                visit.projectId(), visit.form().text("depends_on"))
                        .compose(labels -> visit.show("check/parents", labels))),
                Page.get("/checks/:check/edit", Page.Needs.MEMBER, visit -> find(visit)
                        .compose(check -> showExisting(visit, check))),
                Page.post("/checks/:check/edit", Page.Needs.MEMBER, visit -> find(visit)
                        .compose(check -> update(visit, check))));
    }

    private Future<Check> find(PageRequest visit) {
        return checks.find(visit.projectId(), visit.path("check"));
    }

    private Future<Void> showNew(PageRequest visit) {
        Form form = CheckForm.filled(CheckSettings.DEFAULT).set("expect_first_ping", true);
        return control.get(ChannelService.class).list(visit.projectId()).compose(channels -> {
            channels.forEach(channel -> form.add("channels", channel.uuid().toString()));
            return show(visit, null, form, channels);
        });
    }

    private Future<Void> showExisting(PageRequest visit, Check check) {
        Form form = CheckForm.filled(check.settings());
        check.channels().forEach(channel -> form.add("channels", channel.toString()));
        UUID parent = check.settings().rules().tuning().dependsOn();
        Future<Optional<String>> label =
                parent == null ? Future.succeededFuture(Optional.empty()) : names.label(visit.projectId(), parent);
        return label.compose(found -> show(visit, check, form.set("depends_on", found.orElse(""))));
    }

    private Future<Void> show(PageRequest visit, @Nullable Check check, Form form) {
        return control.get(ChannelService.class)
                .list(visit.projectId())
                .compose(channels -> show(visit, check, form, channels));
    }

    private static Future<Void> show(PageRequest visit, @Nullable Check check, Form form, List<Channel> channels) {
        return visit.show(
                "check/editor", new Editor(check, form, channels, TimingPreview.of(form, System.currentTimeMillis())));
    }

    private Future<Void> create(PageRequest visit) {
        if (visit.form().text("name").isEmpty()) {
            visit.form().fail("name", "Give the check a name.");
        }
        return save(visit, null, CheckService.CREATED, request -> checks.upsert(visit.caller(), request)
                .map(CheckService.Upserted::check));
    }

    private Future<Void> update(PageRequest visit, Check check) {
        return save(
                visit,
                check,
                CheckService.CHANGED,
                request -> checks.update(visit.caller(), check.uuid(), () -> request));
    }

    private Future<Void> save(
            PageRequest visit, @Nullable Check old, AuditAction action, Function<CheckEdit, Future<Check>> write) {
        JsonObject request = new CheckForm(visit.form()).request();
        return settleSlug(visit, old, request)
                .compose(settled -> findParent(visit, request))
                .compose(found -> visit.submit(
                        () -> write.apply(CheckEditReader.read(request, false))
                                .recover(failure -> Future.failedFuture(CheckForm.inTheFormsWords(failure)))
                                .compose(saved -> visit.done(action, CheckLabels.name(saved), CheckLabels.path(saved))),
                        () -> show(visit, old, visit.form())));
    }

    /** A second check with a slug would make the first one's pings by that slug fail, so the editor makes none. */
    private Future<?> settleSlug(PageRequest visit, @Nullable Check old, JsonObject request) {
        String typed = request.getString("slug");
        String wanted = old == null && typed.isEmpty() ? Slugs.fromName(request.getString("name")) : typed;
        if (wanted.isEmpty() || (old != null && wanted.equals(old.settings().slug()))) {
            return Future.succeededFuture();
        }
        return names.freeSlug(visit.projectId(), wanted).onSuccess(free -> {
            if (!typed.isEmpty() && !free.equals(typed)) {
                visit.form().fail("slug", "Another check has this slug.");
            }
            request.put("slug", free);
        });
    }

    private Future<?> findParent(PageRequest visit, JsonObject request) {
        String typed = visit.form().text("depends_on");
        request.putNull("depends_on");
        if (typed.isEmpty()) {
            return Future.succeededFuture();
        }
        return names.find(visit.projectId(), typed).onSuccess(found -> {
            if (found.size() == 1) {
                request.put("depends_on", found.get(0).toString());
            } else if (found.isEmpty()) {
                visit.form().fail("depends_on", "No check of this project has this name.");
            } else {
                visit.form().fail("depends_on", "Several checks have this name. Pick one from the suggestions.");
            }
        });
    }
}
