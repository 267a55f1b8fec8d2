@import io.pingwheel.web.check.CheckPages
@import io.pingwheel.web.page.Frame

<%-- check.js patches each of these into the element with its id. --%>
@param Frame frame
@param CheckPages.Update view
@template.check.status(frame = frame, view = view.present())
@template.check.alerts(frame = frame, view = view.present())
@if(view.past() != null)
  <input type="hidden" id="seen" name="seen" value="${view.past().version()}">
  @template.check.hint(frame = frame, check = view.present().check(), hint = view.past().hint())
  @template.check.timeline(frame = frame, view = view.past())
  @template.check.chart(frame = frame, chart = view.past().chart())
  @template.check.log(frame = frame, view = view.past().log())
  @template.check.uptime(frame = frame, view = view.past())
@endif
