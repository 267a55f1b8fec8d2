@import java.util.List
@import java.util.Map

<%-- Each option is a value and its label. --%>
@param io.pingwheel.web.page.Form form
@param String name
@param String label
@param List<Map.Entry<String, String>> options
@param String help = ""
@template.ui.labelled(form = form, name = name, label = label, help = help, content = @`
  <select id="f-${name}" name="${name}" aria-describedby="f-${name}-note" aria-invalid="${form.error(name) == null ? null : "true"}"
          autofocus="${form.isFirstError(name)}">
    @for(Map.Entry<String, String> option : options)
      <option value="${option.getKey().isEmpty() ? " " : option.getKey()}" selected="${option.getKey().equals(form.text(name))}">${option.getValue()}</option>
    @endfor
  </select>
`)
