<%-- A password is never sent back, unless keep says that it was typed for a channel and not to sign in. --%>
@param io.pingwheel.web.page.Form form
@param String name
@param String label
@param String help = ""
@param String type = "text"
@param String placeholder = null
@param String autocomplete = "off"
@param String list = null
@param boolean focus = false
@param boolean keep = false
@template.ui.labelled(form = form, name = name, label = label, help = help, content = @`
  <input id="f-${name}" name="${name}" type="${type}" value="${type.equals("password") && !keep ? null : form.raw(name)}"
         placeholder="${placeholder}" autocomplete="${autocomplete}" list="${list}" aria-describedby="f-${name}-note"
         aria-invalid="${form.error(name) == null ? null : "true"}" autofocus="${form.hasErrors() ? form.isFirstError(name) : focus}">
`)
