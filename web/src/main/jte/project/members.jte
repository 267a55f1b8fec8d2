@import io.pingwheel.control.project.RoleNames
@import io.pingwheel.store.account.MemberRole
@import io.pingwheel.web.project.RoleChoice

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.project.MemberPages.View view
!{var roles = RoleChoice.optionsUpTo(frame.project().role());}
@template.layout.settings(frame = frame, title = "Members", section = "/settings/members", assets = java.util.List.of("project.css"), content = @`
  <div class="stack narrow-page">
    @if(view.link().isPresent())
      <section class="card stack">
        <p class="notice warning">Copy the link now: it is not shown again. It works once.</p>
        @template.ui.copy(text = view.link().get(), label = "the invitation link")
      </section>
    @endif
    <ul class="card flush people" aria-label="Members">
      @for(var member : view.members())
        !{boolean own = member.userId() == frame.user().id();}
        <li>
          <span class="who">${member.email()} @if(own)<span class="tag">you</span>@endif</span>
          @if(!own && frame.may(MemberRole.MANAGER) && frame.may(member.role()))
            !{String url = frame.projectUrl("/settings/members/" + member.userId());}
            <div class="row">
              <form class="row" method="post" action="${url}/role">
                <input type="hidden" name="csrf" value="${frame.csrf()}">
                <select name="role" aria-label="Role of ${member.email()}">
                  @for(var role : roles)
                    <option value="${role.getKey()}" selected="${role.getKey().equals(RoleChoice.value(member.role()))}">${role.getValue()}</option>
                  @endfor
                </select>
                <button>Save</button>
              </form>
              @template.ui.action(frame = frame, url = url + "/remove", label = "Remove", style = "danger", confirm = "Remove " + member.email() + " from the project?")
            </div>
          @else
            <span class="muted">${RoleNames.label(member.role())}</span>
          @endif
        </li>
      @endfor
    </ul>
    @if(frame.may(MemberRole.MANAGER))
      @if(!view.invitations().isEmpty())
        <h2>Open invitations</h2>
        <ul class="card flush people" aria-label="Open invitations">
          @for(var invitation : view.invitations())
            <li>
              <div>
                <p class="who">${invitation.email() == null ? "Anyone with the link" : invitation.email()}</p>
                <p class="muted">${RoleNames.label(invitation.offer().role())} · expires @template.ui.time(frame = frame, ms = invitation.expiresMs())</p>
              </div>
              @if(frame.may(invitation.offer().role()))
                @template.ui.action(frame = frame, url = frame.projectUrl("/settings/invitations/" + invitation.id() + "/revoke"), label = "Revoke", style = "danger")
              @endif
            </li>
          @endfor
        </ul>
      @endif
      <section class="card stack">
        <h2>Invite someone</h2>
        @template.ui.form(frame = frame, form = view.form(), content = @`
          <div class="columns">
            @template.ui.field(form = view.form(), name = "email", label = "Email address (optional)", type = "email",
                               help = view.canMail() ? "Leave it empty to get a link to pass on." : "You get a link to pass on. With an address, no other can use it.")
            @template.ui.select(form = view.form(), name = "role", label = "Role", options = roles)
          </div>
          <div class="row"><button class="primary">Invite</button></div>
        `)
      </section>
    @endif
    <dl class="roles">
      @for(MemberRole role : MemberRole.values())
        <dt>${RoleNames.label(role)}</dt><dd class="muted">${RoleChoice.powers(role)}</dd>
      @endfor
    </dl>
  </div>
`)
