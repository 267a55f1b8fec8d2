@import io.pingwheel.core.check.Check
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.check.CheckPages
@import io.pingwheel.web.page.Frame
@import java.util.List

@param Frame frame
@param CheckPages.PageView view
!{Check check = view.status().check();}
!{boolean isNew = check.state().pingCount() == 0;}
@template.layout.page(frame = frame, title = CheckLabels.name(check), section = "/checks",
                      assets = List.of("uplot.css", "check.css", "uplot.js", "check-chart.js", "check.js"), content = @`
  <div id="poll" hidden hx-get="${frame.url(CheckLabels.path(check) + "/live")}" hx-trigger="every 2s" hx-include="#seen" hx-swap="none" hx-sync="this:drop">
    <input type="hidden" id="seen" name="seen" value="${view.history().version()}">
  </div>
  @template.check.status(frame = frame, view = view.status())
  @template.check.hint(frame = frame, check = check, hint = view.history().hint())
  @if(view.addresses() != null && check.settings().rules().monitor() == null)
    @template.check.addresses(frame = frame, view = view.addresses(), prominent = isNew)
  @endif
  <div class="check-columns">
    <div class="stack">
      @template.check.timeline(frame = frame, view = view.history())
      @template.check.chart(frame = frame, chart = view.history().chart())
      @template.check.log(frame = frame, view = view.history().log())
    </div>
    <div class="stack">
      @template.check.alerts(frame = frame, view = view.status())
      @template.check.uptime(frame = frame, view = view.history())
    </div>
  </div>
`)
