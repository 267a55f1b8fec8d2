@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.Form view
@template.layout.page(frame = frame, title = "New status page", section = "/status-pages", content = @`
  <h1>New status page</h1>
  <div class="card narrow-page">
    @template.ui.form(frame = frame, form = view, content = @`
      @template.status.fields(frame = frame, form = view, isNew = true)
      <p class="muted">Anyone with the address can see the page. You choose its checks next.</p>
      <div class="row">
        <button class="primary">Create page</button>
        <a class="button" href="${frame.projectUrl("/status-pages")}">Cancel</a>
      </div>
    `)
  </div>
`)
