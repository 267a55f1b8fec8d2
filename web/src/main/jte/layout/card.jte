@import gg.jte.Content
@import io.pingwheel.web.page.Frame

<%-- A page for those who are not signed in: one narrow card. --%>
@param Frame frame
@param String title
@param Content content
@template.layout.document(frame = frame, title = title, content = @`
  <main class="lone">
    <a class="brand" href="${frame.url("/")}"><img src="${frame.url("/static/logo.svg")}" alt="" width="24" height="24">Pingwheel</a>
    @template.layout.stoppages(frame = frame)
    @if(!frame.notice().isEmpty())
      <p class="notice" role="status">${frame.notice()}</p>
    @endif
    <div class="card stack">
      <h1>${title}</h1>
      ${content}
    </div>
  </main>
`)
