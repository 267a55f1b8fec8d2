package io.pingwheel.core.check;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.ping.LoggedPing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one step of a {@link CheckMachine} leaves behind. All of it is stored together or not at all. */
public record Effects(CheckState state, @Nullable LoggedPing ping, List<Flip> flips, List<Alert> alerts) {}
