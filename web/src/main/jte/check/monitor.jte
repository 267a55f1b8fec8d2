@import io.pingwheel.core.check.Monitor
@import io.pingwheel.web.page.Form
@import java.util.Map
@import java.util.stream.Stream

<%-- The editor's fields for a check that is polled. --%>
@param Form form
<div class="for-monitor stack">
  @template.ui.field(form = form, name = "monitor.url", label = "URL", placeholder = "https://example.org/health", help = "Pingwheel requests it, and each result is a ping.")
  <div class="columns">
    @template.ui.field(form = form, name = "monitor.interval", label = "Poll every", placeholder = "1 minute")
    @template.ui.field(form = form, name = "monitor.timeout", label = "Timeout", placeholder = "10 seconds")
    @template.ui.select(form = form, name = "monitor.method", label = "Method", options = Stream.of(Monitor.Method.values()).map(each -> Map.entry(each.name(), each.name())).toList())
    @template.ui.field(form = form, name = "monitor.statuses", label = "Accepted statuses", placeholder = "2xx", help = "Such as 200, 401 or 200-399.")
    @template.ui.field(form = form, name = "monitor.contains", label = "Text in the body", placeholder = "Any")
    @template.ui.field(form = form, name = "monitor.certificate_days", label = "Days left on the certificate", placeholder = "Any", help = "Fewer is a failure.")
  </div>
</div>
