@import io.pingwheel.core.alert.AlertEvent
@import io.pingwheel.notifier.channel.Field
@import io.pingwheel.web.channel.ChannelForm
@import java.util.List

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.channel.ChannelEditorPages.View view
!{ChannelForm editor = view.editor();}
!{boolean isNew = view.page().isEmpty();}
!{boolean isPush = !view.pushKey().isEmpty();}
!{String title = (isNew ? "New " : "Edit ") + editor.kind().title() + " channel";}
!{List<Field> folded = isPush ? editor.kind().fields() : editor.foldedFields();}
@template.layout.page(frame = frame, title = title, section = "/channels", assets = isPush ? List.of("push.js") : List.<String>of(), content = @`
  <div class="stack narrow-page">
    <h1>${title}</h1>
    @template.ui.form(frame = frame, form = editor.form(), content = @`
      <div class="card stack">
        @if(isPush)
          <p>Alerts appear as notifications on this device, also while Pingwheel is closed. On an iPhone or iPad, add Pingwheel to the home screen first.</p>
          <div class="row">
            <button type="button" data-push-key="${view.pushKey()}">Subscribe this browser</button>
            <span id="push-result" role="status"></span>
          </div>
        @else
          @for(Field field : editor.mainFields())
            @template.channel.field(editor = editor, field = field, focus = isNew && field.equals(editor.mainFields().get(0)))
          @endfor
        @endif
        @template.ui.field(form = editor.form(), name = "name", label = "Name", placeholder = editor.kind().title())
        <fieldset>
          <legend>Send an alert when</legend>
          @for(AlertEvent event : AlertEvent.values())
            @template.ui.checkbox(form = editor.form(), name = "events", value = event.wireName(), label = ChannelForm.label(event))
          @endfor
        </fieldset>
        @if(isNew)
          <hr>
          @template.ui.checkbox(form = editor.form(), name = "all_checks", label = "Use it for all existing checks")
        @endif
      </div>
      @if(!folded.isEmpty())
        <details class="card" open="${isPush ? editor.form().hasErrors() : editor.isInUse(folded)}">
          <summary>${isPush ? "Enter a subscription by hand" : "More settings"}</summary>
          <div class="stack">
            @for(Field field : folded)
              @template.channel.field(editor = editor, field = field)
            @endfor
          </div>
        </details>
      @endif
      <div class="row">
        @if(isNew)
          <button class="primary" name="test" value="on">Add and send a test</button>
          <button>Add without a test</button>
        @else
          <button class="primary">Save</button>
        @endif
        <a href="${frame.projectUrl(isNew ? "/channels" : view.page())}">Cancel</a>
      </div>
    `)
  </div>
`)
