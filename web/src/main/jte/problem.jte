@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.ErrorView view
@template.layout.card(frame = frame, title = view.title(), content = @`
  <p>${view.text()}</p>
  <p><a href="${frame.url("/")}">Go to the start page</a></p>
`)
