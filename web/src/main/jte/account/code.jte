@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.Form view
@template.layout.card(frame = frame, title = "One more step", content = @`
  @template.ui.form(frame = frame, form = view, content = @`
    <input type="hidden" name="next" value="${view.text("next")}">
    @template.account.codeField(form = view, focus = true)
    <button class="primary">Sign in</button>
  `)
  <p class="muted">Lost your phone? Whoever runs this server can switch off two-step sign-in for you.</p>
`)
