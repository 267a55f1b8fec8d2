package io.pingwheel.web.check;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.check.CheckEdit;
import io.pingwheel.control.check.CheckLookup;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form that creates or changes a check, and the parts of it that follow what is typed. */
public final class EditorPages {
    private final InstantSource clock;
    private final ChannelService channels;
    private final CheckService checks;
    private final CheckLookup names;

    /** The editor. A new check is null. */
    public record Editor(@Nullable Check check, Form form, List<Channel> channels, TimingPreview preview) {
        /** A folded group is open if any of its fields has a value or an error. */
        public boolean opens(String... fields) {
            return Stream.of(fields).anyMatch(name -> !form.text(name).isEmpty() || form.error(name) != null);
        }

        public boolean opens(CheckField.Section section) {
            return CheckForm.fieldsIn(section).stream().anyMatch(field -> opens(field.name()));
        }
    }

    public EditorPages(Control control) {
        clock = control.clock();
        channels = control.channels();
        checks = control.checks();
        names = control.checkLookup();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/p/:project/checks/new", Page.Needs.MEMBER, this::showNew),
                Page.post("/p/:project/checks/new", Page.Needs.MEMBER, this::create),
                Page.get(
                        "/p/:project/checks/new/preview",
                        Page.Needs.MEMBER,
                        visit -> visit.show("check/preview", TimingPreview.of(visit.form(), clock.millis()))),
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
        return channels.list(visit.projectId()).compose(all -> {
            all.forEach(channel -> form.add("channels", channel.uuid().toString()));
            return show(visit, null, form, all);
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
        return channels.list(visit.projectId()).compose(all -> show(visit, check, form, all));
    }

    private Future<Void> show(PageRequest visit, @Nullable Check check, Form form, List<Channel> all) {
        return visit.show("check/editor", new Editor(check, form, all, TimingPreview.of(form, clock.millis())));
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
        Map<CheckField<?>, Object> values = new CheckForm(visit.form()).values();
        CheckSettings before = old == null ? CheckSettings.DEFAULT : old.settings();
        return settleSlug(visit, old, values)
                .compose(settled -> findParent(visit, values))
                .compose(found -> visit.submit(
                        () -> {
                            CheckEdit edit = CheckEdit.of(values, visit.form().all("channels"));
                            return write.apply(edit)
                                    .recover(failure ->
                                            Future.failedFuture(CheckForm.withLabels(failure, edit.applyTo(before))))
                                    .compose(saved ->
                                            visit.done(action, CheckLabels.name(saved), CheckLabels.path(saved)));
                        },
                        () -> show(visit, old, visit.form())));
    }

    /** A second check with a slug would make the first one's pings by that slug fail, so the editor makes none. */
    private Future<?> settleSlug(PageRequest visit, @Nullable Check old, Map<CheckField<?>, Object> values) {
        String typed = String.valueOf(values.get(CheckFields.SLUG));
        String wanted =
                old == null && typed.isEmpty() ? Slugs.fromName(visit.form().text("name")) : typed;
        if (wanted.isEmpty() || (old != null && wanted.equals(old.settings().slug()))) {
            return Future.succeededFuture();
        }
        return names.freeSlug(visit.projectId(), wanted).onSuccess(free -> {
            if (!typed.isEmpty() && !free.equals(typed)) {
                visit.form().fail("slug", "Another check has this slug.");
            }
            values.put(CheckFields.SLUG, free);
        });
    }

    private Future<?> findParent(PageRequest visit, Map<CheckField<?>, Object> values) {
        String typed = visit.form().text("depends_on");
        if (typed.isEmpty()) {
            return Future.succeededFuture();
        }
        return names.find(visit.projectId(), typed).onSuccess(found -> {
            if (found.size() == 1) {
                values.put(CheckFields.DEPENDS_ON, Optional.of(found.get(0)));
            } else if (found.isEmpty()) {
                visit.form().fail("depends_on", "No check of this project has this name.");
            } else {
                visit.form().fail("depends_on", "Several checks have this name. Pick one from the suggestions.");
            }
        });
    }
}
