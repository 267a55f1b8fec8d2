@import io.pingwheel.core.check.Check
@import io.pingwheel.core.check.ScheduleHint
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.page.Frame

@param Frame frame
@param Check check
@param ScheduleHint hint
<div id="hint" class="notice warning heading" hidden="${hint == null}">
  @if(hint != null)
    <p>${hint.describe(check.settings().rules().timing().zone())}</p>
    @if(hint.zone() != null && frame.mayEdit())
      <form method="post" action="${frame.url(CheckLabels.path(check) + "/zone")}">
        <input type="hidden" name="csrf" value="${frame.csrf()}">
        <button class="small" name="tz" value="${hint.zone().getId()}">Use ${hint.zone().getId()}</button>
      </form>
    @endif
  @endif
</div>
