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
                        request -> request.show("check/preview", TimingPreview.of(request.form(), clock.millis()))),
                Page.get("/p/:project/checks/new/parents", Page.Needs.MEMBER, request -> names.suggest(
                                request.projectId(), request.form().text("depends_on"))
                        .compose(labels -> request.show("check/parents", labels))),
                Page.get("/checks/:check/edit", Page.Needs.MEMBER, request -> find(request)
                        .compose(check -> showExisting(request, check))),
                Page.post("/checks/:check/edit", Page.Needs.MEMBER, request -> find(request)
                        .compose(check -> update(request, check))));
    }

    private Future<Check> find(PageRequest request) {
        return checks.find(request.projectId(), request.path("check"));
    }

    private Future<Void> showNew(PageRequest request) {
        Form form = CheckForm.filled(CheckSettings.DEFAULT).set("expect_first_ping", true);
        return channels.list(request.projectId()).compose(all -> {
            all.forEach(channel -> form.add("channels", channel.uuid().toString()));
            return show(request, null, form, all);
        });
    }

    private Future<Void> showExisting(PageRequest request, Check check) {
        Form form = CheckForm.filled(check.settings());
        check.channels().forEach(channel -> form.add("channels", channel.toString()));
        UUID parent = check.settings().rules().tuning().dependsOn();
        Future<Optional<String>> label =
                parent == null ? Future.succeededFuture(Optional.empty()) : names.label(request.projectId(), parent);
        return label.compose(found -> show(request, check, form.set("depends_on", found.orElse(""))));
    }

    private Future<Void> show(PageRequest request, @Nullable Check check, Form form) {
        return channels.list(request.projectId()).compose(all -> show(request, check, form, all));
    }

    private Future<Void> show(PageRequest request, @Nullable Check check, Form form, List<Channel> all) {
        return request.show("check/editor", new Editor(check, form, all, TimingPreview.of(form, clock.millis())));
    }

    private Future<Void> create(PageRequest request) {
        if (request.form().text("name").isEmpty()) {
            request.form().fail("name", "Give the check a name.");
        }
        return save(request, null, CheckService.CREATED, edit -> checks.upsert(request.caller(), edit)
                .map(CheckService.Upserted::check));
    }

    private Future<Void> update(PageRequest request, Check check) {
        return save(
                request,
                check,
                CheckService.CHANGED,
                edit -> checks.update(request.caller(), check.uuid(), () -> edit));
    }

    private Future<Void> save(
            PageRequest request, @Nullable Check old, AuditAction action, Function<CheckEdit, Future<Check>> write) {
        Map<CheckField<?>, Object> values = new CheckForm(request.form()).values();
        CheckSettings before = old == null ? CheckSettings.DEFAULT : old.settings();
        return settleSlug(request, old, values)
                .compose(settled -> findParent(request, values))
                .compose(found -> request.submit(
                        () -> {
                            CheckEdit edit = CheckEdit.of(values, request.form().all("channels"));
                            return write.apply(edit)
                                    .recover(failure ->
                                            Future.failedFuture(CheckForm.withLabels(failure, edit.applyTo(before))))
                                    .compose(saved ->
                                            request.done(action, CheckLabels.name(saved), CheckLabels.path(saved)));
                        },
                        () -> show(request, old, request.form())));
    }

    /** A second check with a slug would make the first one's pings by that slug fail, so the editor makes none. */
    private Future<?> settleSlug(PageRequest request, @Nullable Check old, Map<CheckField<?>, Object> values) {
        String typed = String.valueOf(values.get(CheckFields.SLUG));
        String wanted =
                old == null && typed.isEmpty() ? Slugs.fromName(request.form().text("name")) : typed;
        if (wanted.isEmpty() || (old != null && wanted.equals(old.settings().slug()))) {
            return Future.succeededFuture();
        }
        return names.freeSlug(request.projectId(), wanted).onSuccess(free -> {
            if (!typed.isEmpty() && !free.equals(typed)) {
                request.form().fail("slug", "Another check has this slug.");
            }
            values.put(CheckFields.SLUG, free);
        });
    }

    private Future<?> findParent(PageRequest request, Map<CheckField<?>, Object> values) {
        String typed = request.form().text("depends_on");
        if (typed.isEmpty()) {
            return Future.succeededFuture();
        }
        return names.find(request.projectId(), typed).onSuccess(found -> {
            if (found.size() == 1) {
                values.put(CheckFields.DEPENDS_ON, Optional.of(found.get(0)));
            } else if (found.isEmpty()) {
                request.form().fail("depends_on", "No check of this project has this name.");
            } else {
                request.form().fail("depends_on", "Several checks have this name. Pick one from the suggestions.");
            }
        });
    }
}
