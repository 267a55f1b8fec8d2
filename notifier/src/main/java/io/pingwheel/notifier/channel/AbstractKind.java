package io.pingwheel.notifier.channel;

import io.pingwheel.core.alert.Rate;
import java.util.List;

/** A kind of channel that states its names, its rate and its fields in its constructor. */
public abstract class AbstractKind implements ChannelKind {
    private final String name;
    private final String title;
    private final Rate rate;
    private final List<Field> fields;

    protected AbstractKind(String name, String title, Rate rate, Field... fields) {
        this.name = name;
        this.title = title;
        this.rate = rate;
        this.fields = List.of(fields);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String title() {
        return title;
    }

    @Override
    public final List<Field> fields() {
        return fields;
    }

    @Override
    public Rate rate(ChannelConfig config) {
        return rate;
    }
}
