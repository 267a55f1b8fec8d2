@param io.pingwheel.web.page.Form form
@param String name
@param String label
@param String value = "on"
@param String help = ""
<div class="choice">
  <label><input type="checkbox" name="${name}" value="${value}" checked="${form.all(name).contains(value)}">${label}</label>
  @if(!help.isEmpty())
    <p class="help">${help}</p>
  @endif
</div>
