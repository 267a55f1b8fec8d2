@import io.pingwheel.core.check.CheckField
@import io.pingwheel.web.check.CheckForm
@import java.util.Map

<%-- One of a check's fields, as the table of fields describes it. With rows, it takes several lines of text. --%>
@param io.pingwheel.web.page.Form form
@param CheckField<?> field
@param int rows = 0
@param String list = null
@param String placeholder = null
@param boolean focus = false
!{CheckField.Input input = field.input();}
!{String hint = input.placeholder().isEmpty() ? placeholder : input.placeholder();}
@if(CheckForm.isCheckbox(field))
  @template.ui.checkbox(form = form, name = field.name(), label = input.label(), help = input.help())
@elseif(field.type() instanceof CheckField.Choice choice)
  @template.ui.select(form = form, name = field.name(), label = input.label(), help = input.help(), options = choice.choices().stream().map(each -> Map.entry(each, each)).toList())
@elseif(rows > 0)
  @template.ui.textarea(form = form, name = field.name(), label = input.label(), help = input.help(), placeholder = hint, rows = rows)
@else
  @template.ui.field(form = form, name = field.name(), label = input.label(), help = input.help(), placeholder = hint, list = list, focus = focus)
@endif
