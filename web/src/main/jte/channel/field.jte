@import io.pingwheel.notifier.channel.Field

@param io.pingwheel.web.channel.ChannelForm editor
@param Field field
@param boolean focus = false
<div>
  @if(field.type() instanceof Field.Choice choice)
    @template.ui.select(form = editor.form(), name = field.name(), label = field.label(), help = field.help(), options = editor.options(field, choice))
  @elseif(field.type() instanceof Field.Lines || field.type() instanceof Field.Headers)
    @template.ui.textarea(form = editor.form(), name = field.name(), label = field.label(), help = field.help(), rows = 2, placeholder = editor.placeholder(field))
  @else
    @template.ui.field(form = editor.form(), name = field.name(), label = field.label(), help = field.help(), placeholder = editor.placeholder(field), focus = focus)
  @endif
  @if(editor.holdsSecret(field) && !field.required())
    @template.ui.checkbox(form = editor.form(), name = "remove", value = field.name(), label = "Remove what is stored")
  @endif
</div>
