@import io.pingwheel.core.check.CheckField

@param io.pingwheel.web.page.Form form
@param CheckField.Section section
@for(CheckField<?> field : io.pingwheel.web.check.CheckForm.fieldsIn(section))
  @template.check.field(form = form, field = field)
@endfor
