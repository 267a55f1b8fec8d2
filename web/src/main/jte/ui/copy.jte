@param String text
@param String label
<div class="copy"><pre tabindex="0"><code>${text}</code></pre><button type="button" class="small" data-copy aria-label="Copy ${label}">Copy</button></div>
