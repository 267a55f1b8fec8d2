<%-- The label, help and error around a control whose id is f-name. --%>
@param io.pingwheel.web.page.Form form
@param String name
@param String label
@param String help = ""
@param gg.jte.Content content
<div class="field">
  <label for="f-${name}">${label}</label>
  ${content}
  <div id="f-${name}-note">
    @if(form.error(name) != null)
      <p class="error">${form.error(name)}</p>
    @endif
    @if(!help.isEmpty())
      <p class="help">${help}</p>
    @endif
  </div>
</div>
