@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.account.SignInPages.View view
@template.layout.card(frame = frame, title = view.awaitsSetup() ? "Almost there" : "Sign in", content = @`
  @if(view.awaitsSetup())
    <p>There is no account yet. Open the set-up link that the server printed when it started.</p>
  @else
    @template.ui.form(frame = frame, form = view.form(), content = @`
      <input type="hidden" name="next" value="${view.form().text("next")}">
      @template.ui.field(form = view.form(), name = "email", label = "Email address", type = "email", autocomplete = "username", focus = true)
      @template.ui.field(form = view.form(), name = "password", label = "Password", type = "password", autocomplete = "current-password")
      <button class="primary">Sign in</button>
    `)
    @if(view.singleSignOn())
      <a class="button" href="${frame.url(view.singleSignOnPath())}">Use single sign-on</a>
    @endif
    <p class="heading">
      <a href="${frame.url("/reset")}">Forgot your password?</a>
      @if(view.registrationOpen())
        <a href="${frame.url("/sign-up")}">Create an account</a>
      @endif
    </p>
  @endif
`)
