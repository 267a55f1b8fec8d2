@param io.pingwheel.web.page.Form form
@param String name
@param String label
@param String help = ""
@param int rows = 3
@param String placeholder = null
@template.ui.labelled(form = form, name = name, label = label, help = help, content = @`
  <textarea id="f-${name}" name="${name}" rows="${rows}" placeholder="${placeholder}" aria-describedby="f-${name}-note"
            aria-invalid="${form.error(name) == null ? null : "true"}" autofocus="${form.isFirstError(name)}">${form.raw(name)}</textarea>
`)
