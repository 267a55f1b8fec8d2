@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.account.AccountPages.TotpView view
@template.layout.page(frame = frame, title = "Two-step sign-in", content = @`
  <div class="stack narrow-page">
    <h1>Set up two-step sign-in</h1>
    <section class="card stack">
      <h2>1. Scan this with an authenticator app</h2>
      <svg role="img" aria-label="QR code of the key below" width="225" height="225" viewBox="0 0 ${view.qr().size()} ${view.qr().size()}" shape-rendering="crispEdges">
        <rect width="100%" height="100%" fill="#fff"></rect>
        <path d="${view.qr().path()}" fill="#000"></path>
      </svg>
      <p class="muted">Or enter this key in the app. It is not shown again.</p>
      @template.ui.copy(text = view.offer().secret(), label = "the key")
    </section>
    <section class="card stack">
      <h2>2. Confirm</h2>
      @template.ui.form(frame = frame, form = view.form(), content = @`
        <input type="hidden" name="sealed" value="${view.offer().sealedText()}">
        <div class="columns">
          @template.account.codeField(form = view.form())
          @if(view.factors().hasPassword())
            @template.ui.field(form = view.form(), name = "current", label = "Your password", type = "password", autocomplete = "current-password")
          @endif
        </div>
        <div class="row"><button class="primary">Switch on</button><a class="button" href="${frame.url("/account")}">Cancel</a></div>
      `)
    </section>
  </div>
`)
