package io.pingwheel.control;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.core.SiteRoot;
import java.lang.reflect.Constructor;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The services of one event loop, each built once. */
public final class Control {
    private final ControlContext context;
    private final Map<Class<?>, Object> services = new HashMap<>();

    public Control(ControlContext context) {
        this.context = context;
        services.put(ControlContext.class, context);
    }

    /** A service has one public constructor, which takes the context and other services. */
    public <T> T get(Class<T> type) {
        if (!services.containsKey(type)) {
            Constructor<?> constructor = type.getConstructors()[0];
            try {
                services.put(
                        type,
                        constructor.newInstance(Arrays.stream(constructor.getParameterTypes())
                                .map(this::get)
                                .toArray()));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return type.cast(services.get(type));
    }

    /** For the pages that still query the store. */
    public ControlContext context() {
        return context;
    }

    public ControlOptions options() {
        return context.options();
    }

    public SiteRoot site() {
        return options().site();
    }

    public InstantSource clock() {
        return context.clock();
    }

    public void close() {
        context.close();
    }
}
