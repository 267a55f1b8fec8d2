@param io.pingwheel.web.page.Form form
@param boolean focus = false
@template.ui.labelled(form = form, name = "code", label = "Code from your authenticator app", content = @`
  <input id="f-code" name="code" inputmode="numeric" autocomplete="one-time-code" placeholder="6 digits" aria-describedby="f-code-note"
         aria-invalid="${form.error("code") == null ? null : "true"}" autofocus="${form.hasErrors() ? form.isFirstError("code") : focus}">
`)
