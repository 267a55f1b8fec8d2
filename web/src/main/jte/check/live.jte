@import io.pingwheel.web.check.CheckPages
@import io.pingwheel.web.page.Frame

<%-- check.js patches each of these into the element with its id. --%>
@param Frame frame
@param CheckPages.PollView view
@template.check.status(frame = frame, view = view.status())
@template.check.alerts(frame = frame, view = view.status())
@if(view.history() != null)
  <input type="hidden" id="seen" name="seen" value="${view.history().version()}">
  @template.check.hint(frame = frame, check = view.status().check(), hint = view.history().hint())
  @template.check.timeline(frame = frame, view = view.history())
  @template.check.chart(frame = frame, chart = view.history().chart())
  @template.check.log(frame = frame, view = view.history().log())
  @template.check.uptime(frame = frame, view = view.history())
@endif
