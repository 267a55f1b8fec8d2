@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.check.LogPage
@import io.pingwheel.web.page.Frame
@import java.util.List

@param Frame frame
@param LogPage view
@template.layout.page(frame = frame, title = "Pings of " + CheckLabels.name(view.check()), section = "/checks", assets = List.of("check.css"), content = @`
  <div class="heading">
    <h1>${CheckLabels.name(view.check())}</h1>
    <a class="button" href="${frame.url(CheckLabels.path(view.check()))}">Back to the check</a>
  </div>
  @template.check.log(frame = frame, view = view)
`)
