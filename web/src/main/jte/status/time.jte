@param long ms
@param java.time.ZoneId zone
<time datetime="${io.pingwheel.core.ApiTime.seconds(ms)}">${io.pingwheel.web.status.StatusLabels.time(ms, zone)}</time>
