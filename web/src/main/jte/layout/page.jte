@import gg.jte.Content
@import io.pingwheel.store.account.Membership
@import io.pingwheel.web.page.Frame
@import java.util.List

<%-- A page for someone who is signed in. The section is the path of its tab, such as /checks. --%>
@param Frame frame
@param String title
@param String section = ""
@param List<String> assets = java.util.List.of()
@param Content content
@template.layout.document(frame = frame, title = title, assets = assets, content = @`
  <a class="skip" href="#main">Skip to the content</a>
  <header class="top">
    <div class="bar">
      <a class="brand" href="${frame.url("/")}" aria-label="Pingwheel"><img src="${frame.url("/static/logo.svg")}" alt="" width="24" height="24"><span class="wide-only">Pingwheel</span></a>
      @if(frame.project() != null)
        <details class="menu">
          <summary><span class="clip">${frame.project().projectName()}</span></summary>
          <div class="menu-items">
            @for(Membership membership : frame.memberships())
              <a href="${frame.url(membership.path("/checks"))}" aria-current="${membership.equals(frame.project()) ? "true" : null}">${membership.projectName()}</a>
            @endfor
            <hr>
            <a href="${frame.url("/projects/new")}">New project</a>
          </div>
        </details>
      @endif
      <details class="menu end">
        <summary><span class="clip wide-only">${frame.user().email()}</span><span class="narrow-only">Account</span></summary>
        <div class="menu-items">
          <a href="${frame.url("/account")}">Your account</a>
          @if(frame.user().operator())
            <a href="${frame.url("/operator")}">System</a>
          @endif
          <hr>
          @template.ui.action(frame = frame, url = frame.url("/sign-out"), label = "Sign out", style = "plain")
        </div>
      </details>
    </div>
    @if(frame.project() != null)
      <nav class="bar tabs" aria-label="Project">
        @template.ui.tab(frame = frame, page = "/checks", label = "Checks", current = section)
        @template.ui.tab(frame = frame, page = "/channels", label = "Channels", current = section)
        @template.ui.tab(frame = frame, page = "/maintenance", label = "Maintenance", current = section)
        @template.ui.tab(frame = frame, page = "/status-pages", label = "Status", current = section)
        @template.ui.tab(frame = frame, page = "/settings", label = "Settings", current = section)
      </nav>
    @endif
  </header>
  <main id="main" class="stack">
    <div id="stoppages" hx-get="${frame.url("/stoppages")}" hx-trigger="every 4s" hx-select=".stoppage" hx-sync="this:drop">@template.layout.stoppages(frame = frame)</div>
    <p id="offline" class="notice warning" role="alert" hidden>The server does not answer, so this page may be out of date.</p>
    @if(!frame.notice().isEmpty())
      <p class="notice" role="status">${frame.notice()}</p>
    @endif
    ${content}
  </main>
`)
