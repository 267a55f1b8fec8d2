@import gg.jte.Content
@import io.pingwheel.store.account.MemberRole
@import io.pingwheel.web.page.Frame
@import java.util.List

<%-- A page of a project's settings. The section is its path, such as /settings/keys. --%>
@param Frame frame
@param String title
@param String section
@param List<String> assets = java.util.List.of()
@param Content content
@template.layout.page(frame = frame, title = title, section = "/settings", assets = assets, content = @`
  <div class="with-side">
    <nav class="side" aria-label="Settings">
      @template.ui.tab(frame = frame, page = "/settings", label = "General", current = section)
      @template.ui.tab(frame = frame, page = "/settings/members", label = "Members", current = section)
      @if(frame.may(MemberRole.MANAGER))
        @template.ui.tab(frame = frame, page = "/settings/keys", label = "Keys", current = section)
      @endif
      @template.ui.tab(frame = frame, page = "/settings/badges", label = "Badges", current = section)
      @if(frame.may(MemberRole.MANAGER))
        @template.ui.tab(frame = frame, page = "/settings/audit", label = "Audit log", current = section)
      @endif
    </nav>
    <div class="stack">
      <h1>${title}</h1>
      ${content}
    </div>
  </div>
`)
