@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.account.ResetPages.View view
@template.layout.card(frame = frame, title = "Reset your password", content = @`
  @if(view.hasRelay())
    @template.ui.form(frame = frame, form = view.form(), content = @`
      @template.ui.field(form = view.form(), name = "email", label = "Email address", type = "email", autocomplete = "username", focus = true)
      <button class="primary">Mail me a link</button>
    `)
  @else
    <p>This server sends no mail. Whoever runs it can print a link for you with this command:</p>
    @template.ui.copy(text = "pingwheel reset-password EMAIL", label = "the command")
  @endif
  <p><a href="${frame.url("/sign-in")}">Back to signing in</a></p>
`)
