<%-- A check's private name, and the field for its public one. --%>
@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.Form form
@param String uniqueKey
@param String privateName
@param String tags = ""
!{String field = io.pingwheel.web.status.ShownChecksPages.nameField(uniqueKey);}
!{String shown = privateName.isBlank() ? "Unnamed check" : privateName;}
<p><a href="${frame.url("/checks/" + uniqueKey)}">${shown}</a> <span class="muted">${tags}</span></p>
<div class="field">
  <input name="${field}" value="${form.raw(field)}" placeholder="Public name" aria-label="Public name of ${shown}" autocomplete="off"
         aria-invalid="${form.error(field) == null ? null : "true"}" aria-describedby="${form.error(field) == null ? null : "f-" + field + "-note"}"
         autofocus="${form.isFirstError(field)}">
  @if(form.error(field) != null)
    <p id="f-${field}-note" class="error">${form.error(field)}</p>
  @endif
</div>
