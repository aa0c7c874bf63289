// The keys of a live presentation. presenting.py puts this in its throw-away copy of a notebook,
// after the constant NO_NOTES, which is in the teacher's language.

// RISE hears every key, so an arrow would move a slider and turn the slide as well. And a switch
// that was clicked lets go of the keyboard, so that Space goes on.
document.addEventListener("focusin", ({target}) => {
  if (!target.closest(".jupyter-widgets")) return
  let own = target.matches(".noUi-handle") ? /Arrow|Home|End/ : / /
  if (target.matches("input[type=text]")) own = /^(?!Page|Enter)/
  target.dataset.lmSuppressShortcuts = "true"
  target.onkeydown = event => { if (own.test(event.key)) event.stopPropagation() }
  if (target.matches("button, [type=checkbox]"))
    target.onclick = event => { if (event.detail) target.blur() }
})

// Let go of whatever has the keyboard, and give the key to the deck alone.
function pressOnDeck({key, keyCode, shiftKey}) {
  document.activeElement.blur()
  document.body.dispatchEvent(new KeyboardEvent("keydown", {key, keyCode, shiftKey, bubbles: true}))
}

// A clicker sends PageDown and PageUp, which a slider or an editor would obey too. And code that
// is only on show closes at any key that turns the slide.
const CODE = ".jp-CodeCell .jp-Cell-inputWrapper"
addEventListener("keydown", event => {
  const turning = event.target.matches(CODE) ? /^(Page|Arrow| $|Escape)/ : /^Page/
  if (event.target === document.body || !turning.test(event.key)) return
  event.preventDefault()
  event.stopPropagation()
  pressOnDeck(event)
}, true)

// The first click, on </>, only shows the code. A second one, in the code, edits it.
addEventListener("mousedown", event => {
  const code = event.target.closest(CODE)
  if (!code || (code.matches(":focus-within") && event.detail === 1)) return
  if (code.querySelector(".cm-focused")) return
  event.preventDefault()
  event.stopPropagation()
  code.tabIndex = -1
  code.dataset.lmSuppressShortcuts = "true"
  code.onblur = () => delete code.dataset.lmSuppressShortcuts
  code.focus()
}, true)

// JupyterLab would turn the text into raw Markdown.
addEventListener("dblclick", event => {
  if (event.target.closest(".jp-MarkdownCell")) event.stopPropagation()
}, true)

// With the focus on the notebook, JupyterLab's keys would act too, and jump to its active cell.
setInterval(() => {
  if (document.activeElement.matches(".slides, .jp-Cell")) document.activeElement.blur()
}, 100)

// RISE's own F needs that focus, and its window of notes sends the deck back to the first slide.
let notes
function openNotes() {
  notes = open("", "notes", "width=700,height=500")
  if (!notes) return // the browser blocked the window
  notes.onkeydown = event => {
    if (event.ctrlKey || event.metaKey || !/^(Page|Arrow(Left|Right)| $)/.test(event.key)) return
    event.preventDefault()
    pressOnDeck(event)
  }
}
const actions = {
  f: () => document.fullscreenElement
    ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
  s: openNotes,
}
addEventListener("keydown", event => {
  const action = actions[event.key.toLowerCase()]
  const typing = event.target.closest(".cm-editor, input[type=text], .widget-readout")
  if (!action || event.ctrlKey || event.metaKey || typing) return
  event.stopPropagation()
  action()
}, true)

let written
setInterval(() => {
  if (!notes || notes.closed) return written = null
  const cells = document.querySelectorAll(".present > .present aside .jp-RenderedMarkdown")
  const text = [...cells].map(cell => cell.innerHTML).join("") || NO_NOTES
  if (text === written) return
  notes.document.title = "Notes"
  notes.document.body.style.font = "22px/1.4 sans-serif"
  notes.document.body.innerHTML = written = text
  const rules = [...document.querySelectorAll("style")].flatMap(own => [...own.sheet.cssRules])
  const style = notes.document.body.appendChild(notes.document.createElement("style"))
  style.textContent = rules.map(rule => rule.cssText).filter(css => /mjx/i.test(css)).join("\n")
}, 200)

// RISE always opens at the first slide. After a reload, go back to where the talk was.
const talk = `talk ${location.pathname}`
const before = JSON.parse(sessionStorage.getItem(talk))
const opening = setInterval(() => {
  if (!document.querySelector(".reveal.ready")) return
  clearInterval(opening)
  if (before?.place) location.hash = before.place
  if (before?.hadNotes) openNotes()
  addEventListener("pagehide", () => {
    const hadNotes = Boolean(notes && !notes.closed)
    sessionStorage.setItem(talk, JSON.stringify({place: location.hash, hadNotes}))
  })
}, 100)
