@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.badge.BadgePages.View view
@template.layout.settings(frame = frame, title = "Badges", section = "/settings/badges", assets = java.util.List.of("badges.css"), content = @`
  <p class="muted">A badge shows whether all checks, or those with a tag, are up. Anyone with its URL can see it; it gives away no ping URL.</p>
  <form class="row" method="get">
    <input type="search" name="tag" value="${view.form().text("tag")}" placeholder="Find a tag" aria-label="Find a tag">
    @template.ui.checkbox(form = view.form(), name = "late", label = "Also show “late”")
    <button>Apply</button>
  </form>
  @for(var badge : view.badges())
    <details class="card badge" open="${badge.equals(view.badges().get(0))}">
      <summary>${badge.title()} <img src="${badge.picture()}" alt="" height="20"></summary>
      <dl>
        <dt>Markdown</dt><dd>@template.ui.copy(text = badge.markdown(), label = "the Markdown")</dd>
        <dt>HTML</dt><dd>@template.ui.copy(text = badge.html(), label = "the HTML")</dd>
        <dt>Picture</dt><dd>@template.ui.copy(text = badge.svg(), label = "the picture's URL")</dd>
        <dt>JSON</dt><dd>@template.ui.copy(text = badge.json(), label = "the JSON's URL")</dd>
        <dt>Shields.io</dt><dd>@template.ui.copy(text = badge.shields(), label = "the endpoint for Shields.io")</dd>
      </dl>
    </details>
  @else
    <div class="card empty"><p>No tag matches.</p></div>
  @endfor
  @if(view.hasMore())
    <p class="muted">There are more tags. Find one by its name.</p>
  @endif
`)
