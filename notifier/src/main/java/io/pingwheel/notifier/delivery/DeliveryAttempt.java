package io.pingwheel.notifier.delivery;

import io.pingwheel.store.channel.Lanes;

/**
 * A message that has been tried.
 *
 * @param held the channel as it was when the attempt began
 */
record DeliveryAttempt(Outgoing outgoing, Courier.Report report, Lanes.Held held) {}
